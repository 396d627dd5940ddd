// A board on a pseudo-terminal, driven from the window.
#include <wx/window.h>

#include "app/gui/control/control_model.hpp"
#include "base/files.hpp"
#include "tests/gui/driver.hpp"
#include "tests/serial/bench/board.hpp"
#include "tests/serial/bench/sleep_guard.hpp"
#include "tests/support/catch.hpp"

namespace stanok::test {
namespace {

using control::Mode;

constexpr const char* crashing_ring =
    "(STOCK 80x60x10)\nG21 G90 M3 S900\nG0 X20 Y30 Z5\nZ-1\nG1 Z-3 F600\nG2 I20 J0\nG0 Z15\nM30\n";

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
    window.in_dialog([&] { window.shell().run("machine.connect"); },
                     [&] {
                         window.fill("link.port", board.device());
                         window.shoot("link-connect-" + language);
                         window.click("dialog.ok");
                     });
    REQUIRE(window.comes_to_say("link.band", board.device()));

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

}  // namespace
}  // namespace stanok::test
