// The course's machine tasks, done on a board.
#include "lessons/task/task.hpp"

#include "base/folders.hpp"
#include "base/strings.hpp"
#include "lessons/task/checklist.hpp"
#include "lessons/task/exercise.hpp"
#include "tests/serial/bench/operator.hpp"

namespace stanok::test {
namespace {

using namespace control;

/// 300 x 180 x 80 mm, with a zero of the owner's in it.
void bench_router(Firmware& firmware) {
    firmware.speed = 200;
    firmware.settings[22] = "1";
    firmware.settings[30] = "12000";
    firmware.settings[130] = "300";
    firmware.settings[131] = "180";
    firmware.settings[132] = "80";
    firmware.offsets[0] = {-7, -8, -9};
}

std::shared_ptr<const lessons::Exercise> course_task(const std::string& name) {
    const std::string file = "course/" + replace_all(name, "/", "/tasks/") + ".lua";
    return lessons::make_exercise(lessons::load_task(content_folder() / file), lessons::default_seed);
}

class Student : public LinkOperator {
public:
    Student(const Board& board, const std::string& task)
        : LinkOperator(options_for(board)),
          exercise(course_task(task)),
          checklist(exercise->start_checklist()) {
        own_ = std::move(control);
        INFO(checklist->obstacle(own_.profile(), own_.snapshot().abilities.homing).text());
        REQUIRE(checklist->obstacle(own_.profile(), own_.snapshot().abilities.homing).empty());
        control = checklist->start_on(own_.lend());
        in_task = [this] { done = checklist->observe(control); };
        rest();
    }

    std::string left() const { return checklist->preparation_left().text("en"); }
    /// Homes, and sets X and Y at machine X30 Y10.
    void zero_xy() {
        run(Home{});
        run(Mdi{"G0 X30 Y10"});
        run(Zero{Axis::x});
        run(Zero{Axis::y});
    }
    /// The top of the blank is at machine Z-50.
    void zero_z() {
        run(Mdi{"G0 Z-45"});
        run(Zero{Axis::z, 5});
    }
    /// From the stored answer alone, which must tick the steps that were ticked at the machine.
    lessons::Grade grade() const {
        const lessons::Grade given = lessons::grade(*exercise, format_recording(control.recording()));
        for (std::size_t step = 0; step < exercise->steps.size(); ++step) {
            CHECK(given.marks.at(step).passed == (step < done));
        }
        for (const Finding& finding : given.findings) {
            UNSCOPED_INFO(finding.code << ' ' << finding.text());
        }
        return given;
    }

    std::shared_ptr<const lessons::Exercise> exercise;
    std::unique_ptr<lessons::Checklist> checklist;
    std::size_t done = 0;

private:
    Control own_;
};

TEST_CASE("A groove cut by hand is graded on the wood that follows the reported position", "[task]") {
    const double length_mm = GENERATE(50, 53);
    Board board(bench_router);
    Student student(board, "03-control/07-cut-by-hand");
    student.wait(0.1);
    CHECK(board.firmware().lines.size() == 4);  // the questions on connecting: the set-up has sent nothing
    CHECK(student.left() == "Home the machine.");
    student.zero_xy();
    CHECK(close_to(board.firmware().position, {-270, -170, -1}));
    CHECK(student.left().starts_with("Set Z"));
    student.zero_z();
    CHECK(student.left() == "Bring the cutter to work X20 Y40 Z5.");
    student.run(Mdi{"G0 X20 Y40"});
    CHECK((student.left().empty() && student.done == 0));

    CHECK(student.start(Mdi{"G1 Z-2 F300"}) == "spindle-off-cut");
    student.run(SetSpindle{});
    student.run(JogStep{Axis::z, -7});
    CHECK(student.done == 2);
    student.run(Mdi{"G91 G1 F900 X" + std::to_string(static_cast<int>(length_mm))});
    student.run(JogStep{Axis::z, 3});
    student.run(SetSpindle{false});
    CHECK(student.done == 4);
    const lessons::Grade grade = student.grade();
    CHECK(grade.passed == (length_mm == 50));
    CHECK(std::ranges::count(grade.findings, "gouge", &Finding::code) == (length_mm == 50 ? 0 : 1));
    CHECK(board.firmware().offsets[0] == Vec3(-7, -8, -9));

    // The answer plays back with no machine, and takes no further command.
    const std::size_t lines = board.firmware().lines.size();
    Control again = replay(parse_recording(format_recording(student.control.recording())));
    CHECK(again.workshop().part().size() == student.control.workshop().part().size());
    CHECK(close_to(again.snapshot().work.xyz, {20 + length_mm, 40, 1}));
    CHECK(again.execute(Home{}).value().finding.code == "recorded");
    student.control.let_go();
    CHECK(student.refused(JogStep{}) == "recorded");
    CHECK(student.grade().passed == grade.passed);
    CHECK(board.firmware().lines.size() == lines);
}

TEST_CASE("The whole job is set up, touched off and cut on the real machine", "[task]") {
    Board board([](Firmware& firmware) {
        bench_router(firmware);
        firmware.plate_z = -46;
    });
    Student student(board, "06-writing/11-whole-job");
    CHECK(student.left().empty());
    student.run(Home{});
    student.press(PlaceBlank{{.box = {{100, 50, 0}, {260, 150, 18}}}});
    student.press(HoldBlank{.tape = true});
    student.run(FitCutter{sim::parse_cutter("flat:6")});
    CHECK(student.done == 3);
    student.zero_xy();
    CHECK(student.done == 4);
    student.run(Mdi{"G0 X80 Y50"});
    student.prove_probe(board);
    student.press(PlaceGauge{});
    student.run(TouchOff{});
    student.run(Simulate{});
    require_accepted(student.start());
    student.rest();
    CHECK(student.done == 7);
    CHECK(student.grade().passed);
    CHECK(std::ranges::min(board.firmware().path, {}, [](const Vec3& point) { return point.z; }).z ==
          near(-52, 0.001));
}

TEST_CASE("Start, pause and the emergency stop tick their steps", "[task]") {
    Board board(bench_router);
    Student student(board, "03-control/06-run-and-stop");
    student.zero_xy();
    student.zero_z();
    board.change([](Firmware& firmware) { firmware.speed = 10; });
    require_accepted(student.start());
    student.until([&] { return student.now().line == 4; });
    student.run(Pause{});
    student.press(Resume{});
    student.until([&] { return board.firmware().state == "Run"; });
    student.run(EmergencyStop{});
    student.run(ReleaseEmergencyStop{});
    student.run(Reset{});
    CHECK(student.done == 5);
    CHECK_FALSE(student.grade().passed);
    CHECK(student.refused(JogStep{Axis::y, 10}) == "spindle-off-cut");
    student.run(JogStep{Axis::z, 5});
    student.run(Home{});
    CHECK(student.grade().passed);
}

TEST_CASE("Exact steps, typed orders and the two zeroing tasks are passed on the real machine", "[task]") {
    const std::string task = GENERATE("03-control/03-exact-steps", "03-control/04-typed-blocks",
                                      "04-coordinates/03-zero-the-corner", "04-coordinates/04-touch-plate");
    INFO(task);
    const std::map<std::string, std::vector<Command>> work{
        {"03-control/03-exact-steps", {Mdi{"G0 X32.5 Y21.2 Z-12"}, JogStep{Axis::z, -0.05}}},
        {"03-control/04-typed-blocks", {Mdi{"G0 X215 Y135"}, Mdi{"M3 S9000"}, Mdi{"M5"}}},
        {"04-coordinates/03-zero-the-corner",
         {Mdi{"G0 X62 Y41"}, Zero{Axis::x}, Zero{Axis::y}, Mdi{"G0 X80 Y50"}}},
        {"04-coordinates/04-touch-plate",
         {Mdi{"G0 X100 Y60"}, Zero{Axis::x, 80}, Zero{Axis::y, 50}, PlaceGauge{}, TouchOff{}}}};
    Board board([](Firmware& firmware) {
        bench_router(firmware);
        firmware.plate_z = -30;
    });
    Student student(board, task);
    student.prove_probe(board);
    student.run(Home{});
    for (const Command& command : work.at(task)) {
        CHECK(student.done < student.exercise->steps.size());
        student.run(command);
    }
    CHECK(student.grade().passed);
}

TEST_CASE("A task that cannot be done on the machine says why", "[task]") {
    const auto why = [](const lessons::Exercise& exercise, const Vec3& travel, double rpm, bool homes) {
        const sim::MachineProfile machine{.travel = {-travel, Vec3(0)},
                                          .table = {-travel - Vec3(0, 0, 20), {0, 0, -travel.z}},
                                          .max_rpm = rpm};
        return exercise.start_checklist()->obstacle(machine, homes).text("en");
    };
    const Vec3 bench{300, 180, 45};
    CHECK(why(*course_task("03-control/01-wake-up"), bench, 1000, true).empty());
    CHECK(why(*course_task("03-control/01-wake-up"), {300, 150, 45}, 1000, true).starts_with("Step 3 needs"));
    CHECK(why(*course_task("03-control/01-wake-up"), bench, 1000, false).ends_with("no switches."));
    CHECK(why(*course_task("03-control/04-typed-blocks"), bench, 1000, true).starts_with("Step 2 needs"));
    CHECK(why(*course_task("03-control/07-cut-by-hand"), bench, 1000, false).empty());
    CHECK(why(*course_task("03-control/06-run-and-stop"), {200, 200, 45}, 1000, true)
              .starts_with("Its blank is 240 × 160 × 16 mm"));
    CHECK(why(*course_task("04-coordinates/05-paper"), bench, 1000, true).find("paper") != std::string::npos);
    CHECK(why(*course_task("07-compensation/07-worn-cutter"), bench, 1000, true).find("worn") !=
          std::string::npos);
    lessons::Task crash{.source = R"(return task { kind = "operate", title = "Crash", may_crash = true,
        steps = { step { "Crash.", done = function(m) return m.did.crash ~= nil end } }, solution = { "home" } })"};
    lessons::read_heading(crash);
    CHECK(why(*lessons::make_exercise(crash, 0), bench, 1000, true).starts_with("It is about a crash"));
}

TEST_CASE("Spoilt reports fail the answer, and a long wait in one costs no time", "[task]") {
    const auto exercise = course_task("03-control/01-wake-up");
    Recording recording{.commands = {{0, Home{}}},
                        .end_ms = 900'000'000'000,
                        .real = RealSession{.travel = {{0, 0, -45}, {300, 180, 0}},
                                            .table = {{0, 0, -65}, {300, 180, -45}},
                                            .max_rpm = 1000}};
    recording.real->reports = {"0 0 0 0 0 0 0 0 0 0 0 0 0", "0 1 0 0 0 1 0 0 0 0 0 0 0",
                               "500 1 299 179 -1 0 1 0 0 0 0 0 0"};
    CHECK(lessons::grade(*exercise, format_recording(recording)).passed);
    recording.real->reports.back() =
        GENERATE("500 1 299", "500 1 299 179 -1 7 1 0 0 0 0 0 0", "500 1 x 179 -1 0 1 0 0 0 0 0 0", "");
    CHECK(lessons::grade(*exercise, format_recording(recording)).findings.at(0).code == "bad-workshop");
}

}  // namespace
}  // namespace stanok::test
