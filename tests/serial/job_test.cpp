// Programs on a board: the check before the start, streaming, pauses, and every way in which a job fails.
#include <cmath>

#include "app/serial/lowering.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "tests/serial/bench/operator.hpp"
#include "tests/support/files.hpp"

namespace stanok::test {
namespace {

using namespace control;

constexpr const char* pocket =
    "(STOCK 60x40x10)\nG21 G90\nT1 M6\nM3 S900\nG0 X10 Y20 Z5\nG1 Z-2 F600\nG2 I10 J0\nG0 Z5\n"
    "G81 X50 Y5 Z-4 R1\nY35\nG80\nG0 Z8\nM30\n";
constexpr const char* crash = "(STOCK 60x40x10)\nG21 G90 M3 S900\nG0 X10 Y10 Z5\nZ-3\nG1 X20 F600\nM30\n";

auto at_speed(double speed) {
    return [speed](Firmware& firmware) { firmware.speed = speed; };
}

TEST_CASE("A job is sent as post prints it, from the stored zero, and cuts the wood in the view", "[job]") {
    Board board([](Firmware& firmware) {
        firmware.speed = 100;
        firmware.offsets[0] = {7, 3, -10};
    });
    LinkOperator op(options_for(board));
    op.start_program(pocket);
    op.rest();
    CHECK(op.logged("finished"));

    serial::Post post;
    post.finish(gcode::interpret(pocket, {}, [&](const gcode::Move& move) { post.add(move); }));
    const Firmware after = board.firmware();
    std::string sent;
    std::for_each(after.lines.begin() + 4, after.lines.end(),
                  [&](const std::string& line) { sent += line + '\n'; });
    CHECK(sent == post.text());
    CHECK(close_to(after.position, {57, 38, -2}));
    CHECK(close_to(op.now().work.xyz, {50, 35, 8}));
    CHECK_FALSE(after.spindle);

    const sim::Part& wood = op.control.workshop().part();
    CHECK(std::abs(wood.height_at({27, 33}) - -12) < 0.01);  // on the circle
    CHECK(std::abs(wood.height_at({27, 23}) - -10) < 0.01);  // its centre, which a chord would cross
    CHECK(std::abs(wood.height_at({57, 8}) - -14) < 0.01);
    CHECK(op.refused(Start{}) == "check-first");  // each start is checked anew
}

TEST_CASE("A simulated crash blocks the start, unless it is overruled on the record", "[job]") {
    const ScratchFolder folder;
    Board board(at_speed(100));
    serial::LinkOptions options = options_for(board);
    options.log = folder.path() / "log";
    options.allow_regardless = GENERATE(false, true);
    LinkOperator op(options);
    op.press(Load{"a", "G21 G1 A90 F100\nM30\n"});
    CHECK(op.start(Start{}, true) == "cannot-lower");
    op.press(Load{"crash", crash});
    CHECK(op.start() == "rapid-cut");
    CHECK(board.firmware().lines.size() == 4);
    CHECK(op.start(Start{}, true) == (options.allow_regardless ? "" : "rapid-cut"));
    op.rest();
    CHECK(op.logged("started-regardless") == options.allow_regardless);
    CHECK((exists(options.log) && read_file(options.log, mebibyte).find("\t4\trapid-cut\t") !=
                                      std::string::npos) == options.allow_regardless);
}

TEST_CASE("The check starts where the cutter really is, and holds only for that place", "[job]") {
    Board board(at_speed(100));
    LinkOperator op(options_for(board));
    op.press(Load{"a", pocket});
    CHECK(op.refused(Start{}) == "check-first");
    const serial::Check clear = serial::check_job(op.link->checks().take_wanted().value());
    CHECK_FALSE(has_errors(clear.findings));
    op.run(JogStep{Axis::z, -2});
    op.link->checks().approve(clear, false);
    CHECK(op.start() == "rapid-cut");
}

TEST_CASE("An air cut stays above the blank", "[job]") {
    Board board(at_speed(200));
    LinkOperator op(options_for(board));
    op.press(Load{"a", pocket});
    const double lift_mm = serial::check_job(op.control.job()).air_lift_mm;
    CHECK(lift_mm == 9);
    require_accepted(op.start(Start{.lift_mm = lift_mm}));
    op.rest();
    CHECK(std::ranges::min(board.firmware().path, {}, [](const Vec3& point) { return point.z; }).z == 5);
}

TEST_CASE("Short segments keep the planner full while the window is busy", "[job]") {
    Board board(at_speed(100));
    LinkOperator op(options_for(board));
    op.start_program(zigzag(600, 600));
    op.control.advance(0.05);
    std::size_t fullest_plan = 0;
    for (int turn = 0; turn < 6000 && board.firmware().position.x < 600;
         ++turn) {  // and no tick all this while
        fullest_plan = std::max(fullest_plan, board.firmware().planned());
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    const Firmware after = board.firmware();
    CHECK(after.position.x == 600);
    CHECK(fullest_plan == 15);
    CHECK((after.fullest > 115 && after.fullest <= 127));
    CHECK(std::ranges::count(after.lines, "G4P0") <= 1);
}

TEST_CASE("Pause, Stop and Resume lose neither the place nor the spindle", "[job]") {
    Board board(at_speed(10));
    LinkOperator op(options_for(board));
    op.start_program(zigzag(120, 600));
    op.until([&] { return op.now().line > 8; });
    op.press(Pause{});
    op.press(Resume{});  // too soon for the controller to hear
    op.until([&] { return board.firmware().signals.ends_with('~'); });
    op.run(Pause{});
    CHECK((board.firmware().state == "Hold:0" && board.firmware().spindle));
    CHECK(close_to(op.now().machine.xyz, board.firmware().position));
    CHECK(std::abs(op.now().line - std::ceil(board.firmware().position.x)) <= 1);
    op.press(Resume{});
    op.until([&] { return board.firmware().state == "Run"; });
    board.change([](Firmware& firmware) { firmware.run("!", 0); });  // the machine's own button
    op.until([&] { return op.now().mode == Mode::paused; });
    op.press(Resume{});
    op.until([&] { return board.firmware().state == "Run"; });
    op.run(Stop{});
    CHECK((op.now().mode == Mode::idle && board.firmware().state == "Idle" && !board.firmware().spindle));
    const int line = op.now().resume_line;
    CHECK((line > 8 && line <= std::ceil(board.firmware().position.x)));

    board.change([](Firmware& firmware) {
        firmware.lines.clear();
        firmware.path.clear();
        firmware.speed = 200;
    });
    require_accepted(op.start(Resume{}));
    op.rest();
    const Firmware after = board.firmware();
    CHECK(after.lines.front() == "G17G21G40G49G54G90G94");
    CHECK(std::ranges::count(after.lines, "M3S900") == 1);
    CHECK(after.path.front().z == 5);
    CHECK(close_to(after.position, {120, 1, 5}));
}

TEST_CASE("Single blocks and tool changes wait for the operator, and a new Z zero is followed", "[job]") {
    Board board(at_speed(200));
    LinkOperator op(options_for(board));
    op.press(Load{
        "a", "G21 G90 T1 M6\nG0 X0 Y0 Z9\nM3 S500\nG1 Z-1 F900\nG0 Z9\nT2 M6\nM3\nG0 X5\nG1 Z-2\nM30\n"});
    require_accepted(op.start(StepBlock{}));
    op.rest();
    CHECK((op.now().mode == Mode::paused && board.firmware().position.z == 0));
    op.run(Start{});
    CHECK((op.now().wanted_tool == 2 && !board.firmware().spindle));
    op.run(Zero{Axis::z, 6});
    require_accepted(op.start(Resume{}));
    op.rest();
    CHECK(close_to(board.firmware().position, {5, 0, 1}));
    op.run(JogStep{Axis::z, 4, 6000});
    require_accepted(op.start());
    op.rest();
    CHECK(op.now().wanted_tool == 1);  // T2 is still in the spindle
}

struct Mishap {
    const char* code;
    std::function<void(Board&)> cause;
    bool link_survives = true;
};

Mishap by_firmware(const char* code, const std::function<void(Firmware&)>& edit) {
    return {code, [edit](Board& board) { board.change(edit); }};
}

TEST_CASE("Every mishap stops the job, keeps the line, and nothing goes on by itself", "[job]") {
    const Mishap mishap = GENERATE(
        values<Mishap>({by_firmware("grbl-error", [](Firmware& firmware) { firmware.refused = "Y1"; }),
                        by_firmware("grbl-alarm", &Firmware::hit_limit),
                        by_firmware("controller-restarted", &Firmware::power_up),
                        by_firmware("line-noise", [](Firmware& firmware) { firmware.say("o\xFF\x80\r\n"); }),
                        {"link-lost", &Board::unplug, false},
                        {"controller-silent", [](Board& board) { board.replace_answers(""); }, false}}));
    INFO(mishap.code);
    Board board(at_speed(5));
    serial::LinkOptions options = options_for(board);
    options.timing.silence_s = mishap.link_survives ? 10 : serial::Timing{}.silence_s;
    LinkOperator op(options);
    op.start_program(zigzag(400, 600));
    op.until([&] { return op.now().line > 8; });
    mishap.cause(board);
    op.until([&] { return op.now().mode == Mode::alarm; });
    op.rest();
    CHECK(op.alarm() == mishap.code);
    const Firmware after = board.firmware();
    const int line = op.now().resume_line;
    CHECK((line > 8 &&
           line <= std::ranges::max(after.path, {}, [](const Vec3& point) { return point.x; }).x + 1));
    CHECK(after.signals.find('~') == std::string::npos);
    CHECK(std::ranges::count(after.lines, "$X") == 0);
    CHECK(op.refused(Start{}) == "alarm");
    CHECK(op.link->alive() == mishap.link_survives);
    if (mishap.link_survives) {
        CHECK((!after.spindle && after.planned() == 0 && after.path.size() < 200));
        op.run(Reset{});
        CHECK((op.now().mode == Mode::idle && board.firmware().state == "Idle"));
        CHECK(close_to(op.now().machine.xyz, board.firmware().position));
    } else {
        Board again;
        op.connect(options_for(again));
    }
    CHECK(op.now().resume_line == line);
}

TEST_CASE("An emergency stop in motion costs the home position, and releasing it unlocks nothing", "[job]") {
    Board board([](Firmware& firmware) { firmware.settings[22] = "1"; });
    LinkOperator op(options_for(board));
    op.run(Home{});
    op.press(Mdi{"G1 X-150 F300"});
    op.until([&] { return board.firmware().state == "Run"; });
    op.run(EmergencyStop{});
    op.run(ReleaseEmergencyStop{});
    CHECK(op.now().alarm.value().what.text("en").starts_with("ALARM:3"));
    CHECK((!op.now().all_homed && board.firmware().state == "Alarm"));
}

TEST_CASE("Disconnecting in the middle of a job brakes first", "[job]") {
    Board board(at_speed(10));
    LinkOperator op(options_for(board));
    op.start_program(zigzag(400, 600));
    op.until([&] { return op.now().line > 4; });
    op.control.attach(nullptr);
    CHECK((board.firmware().state == "Idle" && !board.firmware().spindle));
}

}  // namespace
}  // namespace stanok::test
