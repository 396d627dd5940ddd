// A board on a pseudo-terminal, driven from the window.
#include <wx/window.h>

#include "app/gui/control/control_model.hpp"
#include "app/gui/course/task/answer_source.hpp"
#include "base/files.hpp"
#include "tests/gui/course_driver.hpp"
#include "tests/serial/bench/board.hpp"
#include "tests/serial/bench/sleep_guard.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {
namespace {

using control::Mode;

constexpr const char* crashing_ring =
    "(STOCK 80x60x10)\nG21 G90 M3 S900\nG0 X20 Y30 Z5\nZ-1\nG1 Z-3 F600\nG2 I20 J0\nG0 Z15\nM30\n";

void connect(Driver& window, const Board& board, const std::string& language) {
    window.in_dialog([&] { window.shell().run("machine.connect"); },
                     [&] {
                         window.fill("link.port", board.device());
                         window.shoot("link-connect-" + language);
                         window.click("dialog.ok");
                     });
    REQUIRE(window.comes_to_say("link.band", board.device()));
}

TEST_CASE("A real machine is connected, checked before each start, and its loss is told", "[link]") {
    const std::string language = GENERATE("en", "ru");
    const SleepGuard sleep;
    const ScratchFolder folder;
    Board board([](Firmware& firmware) { firmware.speed = 10; });
    Driver window({"--lang", language, folder.write("ring.nc", crashing_ring)});
    const auto now = [&]() -> const control::Snapshot& { return window.shared<gui::ControlModel>().now(); };
    const auto runs_to_its_end = [&] {
        return window.wait_until([&] { return now().mode == Mode::running; }) &&
               window.wait_until([&] { return now().mode == Mode::idle; });
    };
    window.settle();
    CHECK_FALSE(window.shows("link.band"));
    connect(window, board, language);

    window.in_dialog([&] { window.press("F9"); },
                     [&] {
                         CHECK_FALSE(window.widget("dialog.ok").IsEnabled());
                         window.shoot("link-blocked-" + language);
                         window.click("link.air");
                     });
    REQUIRE(runs_to_its_end());
    CHECK(board.firmware().position == Vec3(20, 30, 23));
    CHECK(window.shared<gui::ControlModel>().control().workshop().part().height_at({40, 50}) == 0);

    window.in_dialog([&] { window.press("F9"); },
                     [&] {
                         window.click("link.regardless");
                         window.click("dialog.ok");
                     });
    REQUIRE(runs_to_its_end());
    CHECK(window.shared<gui::ControlModel>().control().workshop().part().height_at({40, 50}) ==
          near(-3, 0.01));
    CHECK(read_file(window.data().path() / "real-machine.log", mebibyte).find("rapid-cut") !=
          std::string::npos);
    CHECK(sleep.was_asked());
    window.settle();
    window.shoot("link-done-" + language);

    window.click("link.console");
    window.fill("link.console.input", "$g");
    window.press("Return");
    CHECK(window.comes_to_say("link.console.lines", "> $G\n  [GC:G0 G54 G17 G21 G90 G94 M5 M9 T0 F600"));
    board.unplug();
    CHECK(window.wait_until([&] { return now().alarm && now().alarm->code == "link-lost"; }));
    window.widget("link.connect-again");
    window.shoot("link-lost-" + language);
    window.click("link.disconnect");
    CHECK(window.wait_until([&] { return !now().abilities.real && !window.shows("link.band"); }));
}

TEST_CASE("A task of the course is done on the real machine, which nothing moves but the student", "[link]") {
    const std::string language = GENERATE("en", "ru");
    Board board([](Firmware& firmware) {
        firmware.speed = 50;
        firmware.settings[22] = "1";
    });
    Driver window({"--lang", language});
    enrol(window);
    auto& model = window.shared<gui::ControlModel>();
    auto& session = window.shared<gui::TaskSession>();
    const auto rest = [&] { REQUIRE(window.wait_until([&] { return !model.control().busy(); })); };
    const auto give = [&](const control::Command& command) {
        REQUIRE(model.perform(command));
        rest();
    };
    const auto type = [&](const std::string& block) {
        window.shell().reveal("mdi");
        window.fill("control.mdi", block);
        window.press("Return");
    };
    const auto open = [&](const std::string& id) {
        gui::open_course_task(window.shell(), id);
        REQUIRE(window.wait_until([&] { return session.is_open() && session.request().task.id == id; }));
        window.widget("task.real-machine");
        window.settle();
    };
    connect(window, board, language);
    const std::size_t questions = board.firmware().lines.size();

    // This one needs the simulator, where its set-up and its keys move nothing real.
    open("coordinates.paper");
    CHECK_FALSE(model.now().abilities.real);
    give(control::JogStep{control::Axis::z, 1});
    window.shoot("link-task-simulated-" + language);

    open("control.cut-by-hand");
    CHECK(model.is_live());
    window.wait(0.3);
    CHECK(board.firmware().lines.size() == questions);
    window.shoot("link-task-prepare-" + language);
    window.shell().run("machine.home-all");
    rest();
    give(control::Mdi{"G0 X30 Y10 Z-150"});
    window.click("control.zero.x");
    window.click("control.zero.y");
    window.click("control.zero.z");
    type("G0 Z5");
    REQUIRE(window.wait_until([&] { return model.now().work.xyz.z == 5 && !model.control().busy(); }));
    type("X20 Y40");
    REQUIRE(window.wait_until([&] { return !session.source().real_machine_note()->preparing; }));
    window.in_dialog(
        [&] { type("G1 Z-2 F300"); },
        [&] {
            CHECK_FALSE(window.widget("dialog.ok").IsEnabled());
            const wxWindow& dialog = *window.widget("dialog.ok").GetParent();
            CHECK(dialog.GetClientSize().y - window.widget("dialog.ok").GetRect().GetBottom() < 40);
            window.shoot("link-block-" + language);
            window.click("dialog.cancel");
        });
    CHECK(board.firmware().position == Vec3(-150, -150, -145));

    window.shell().run("machine.spindle");
    rest();
    give(control::JogStep{control::Axis::z, -7});
    give(control::JogStep{control::Axis::x, 50});
    CHECK(session.source().steps_done() == 3);
    window.shell().reveal("manual");
    window.settle();
    window.shoot("link-task-cutting-" + language);
    give(control::JogStep{control::Axis::z, 5});
    give(control::SetSpindle{false});
    window.click("task.check");
    REQUIRE(window.wait_until([&] { return session.grade().has_value(); }));
    CHECK(session.grade()->passed);
    window.settle();
    window.shoot("link-task-passed-" + language);

    // Neither the solution nor the student's own answer is ever played on the machine.
    const Firmware before = board.firmware();
    const std::string answer = session.source().answer();
    session.replace_answer(session.exercise()->solution.original, false);
    CHECK_FALSE(model.now().abilities.real);
    session.replace_answer(answer, true);
    CHECK((model.now().abilities.recorded && session.source().steps_done() == 4));
    window.settle();
    window.shoot("link-task-recorded-" + language);
    window.shell().run("course.close");
    window.wait(0.3);
    CHECK(model.is_live());
    CHECK(board.firmware().lines == before.lines);
    CHECK(board.firmware().offsets[0] == Vec3(0));

    // Disconnecting inside a task lets go of the port, and connecting there takes the task to the machine.
    open("control.cut-by-hand");
    window.click("link.disconnect");
    CHECK(window.wait_until([&] { return !model.is_live() && !window.shows("link.band"); }));
    connect(window, board, language);
    CHECK(window.wait_until([&] { return model.is_live() && model.in_exercise(); }));
}

}  // namespace
}  // namespace stanok::test
