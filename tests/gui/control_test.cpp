// The operator's control, worked with real keys and clicks.
#include <cmath>

#include <wx/dialog.h>

#include "app/gui/control/control_model.hpp"
#include "app/gui/program/player.hpp"
#include "app/gui/program/program_model.hpp"
#include "sim/stock/measure.hpp"
#include "sim/stock/stock.hpp"
#include "tests/gui/control_driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using control::Mode;
using namespace stanok::test;

namespace {

/// Rounds the far left corner of a sheet to R150. Work zero is its near right corner.
constexpr const char* curved_edge = R"(%
O0002 (ROUNDED CORNER)
N1 G21 G40 G49 G54 G80 G90
N2 G00 Z20
N3 X-140 Y412 S9000 M03
N4 G01 Z-6 F400
N5 Y401.5
N6 X-150
N7 G03 X-301.5 Y250 R151.5
N8 G01 X-312
N9 G00 Z20
N10 M30
%
)";

constexpr const char* groove =
    "(STOCK 120x80x16)\nG21 G90 M3 S9000\nG0 X20 Y40 Z5\nG1 Z-4 F300\nX100\nG0 Z5\nM30\n";

}  // namespace

TEST_CASE("An operator homes, clamps, zeroes, loads, simulates, runs and measures a curved edge",
          "[control]") {
    const test::ScratchFolder folder;
    const std::string program = folder.write("edge.nc", curved_edge);
    Driver window;
    window.shared<gui::Player>().set_speed(30);
    CHECK(window.text_of("control.machine.x") == "?.???");
    window.click("control.machine.x");
    for (const std::string axis : {"x", "y", "z"}) {
        window.click("control.home." + axis);
        REQUIRE(window.comes_to_say("control.machine." + axis, "0.000"));
    }

    window.click("tab.setup");
    fill_dialog(window, "control.place-blank",
                {{"blank.length", "300"},
                 {"blank.width", "400"},
                 {"blank.thickness", "5"},
                 {"blank.x", "30"},
                 {"blank.y", "20"}});
    window.click("control.hold-blank");
    fill_dialog(window, "control.fit-cutter", {{"cutter.diameter", "3"}});
    REQUIRE(window.comes_to_say("control.advice", "Jog the cutter"));

    window.click("tab.manual");
    step(window, "10", "KP_Right", 33);
    step(window, "10", "Up", 2);
    CHECK(window.comes_to_say("control.by-eye", "near right corner: X0.0 Y0.0"));
    window.click("control.zero.x");
    window.click("control.zero.y");
    step(window, "10", "4", 3);
    step(window, "10", "8", 2);
    window.click("control.place-gauge");
    window.click("control.touch-off");
    REQUIRE(window.comes_to_say("control.advice", "Take the plate away"));
    CHECK(window.text_of("control.zero.z") == "9.000");
    window.click("control.advice.1");

    window.in_dialog([&] { window.press("ctrl+o"); },
                     [&] {
                         window.type(program);
                         window.wait(0.5);
                         window.press("Return");
                     });
    REQUIRE(window.comes_to_say("control.advice", "Ready"));
    window.click("control.simulate");
    CHECK(window.comes_to_say("notice", "runs clear"));
    CHECK(model(window).control().workshop().part().size() == 0);
    window.press("F9");
    REQUIRE(window.comes_to_say("control.advice", "The part is cut"));
    window.settle();
    window.shoot("curved-edge");

    // Measured on the wood that the window shows, from the arc's centre outward.
    const sim::Part& part = window.shared<gui::SceneModel>().scene().stock->part();
    const Vec3 centre{330 - 150, 20 + 250, part.blank().top() - 2.5};
    for (const double degrees : {110.0, 135.0, 160.0}) {
        const auto across =
            sim::caliper(part, centre, {std::cos(to_radians(degrees)), std::sin(to_radians(degrees))});
        REQUIRE(across);
        CHECK(glm::distance(centre, across->to) == near(150, 0.002));
    }

    window.restart();
    CHECK(window.text_of("control.machine.x") == "?.???");
    home(window);
    CHECK(window.text_of("control.zero.x") == "-330.000");
    CHECK(model(window).control().workshop().rigging().clamps.size() == 4);
}

TEST_CASE("A held jog ends with its key, its button or the focus, and typing never jogs", "[control]") {
    Driver window;
    home(window);
    window.click("editor");
    window.type("X4688");
    window.press("Right");
    window.click("tab.mdi");
    window.fill("control.mdi", "G0 Y68");
    CHECK(now(window).machine.xyz == Vec3(0));
    window.press("Return");
    CHECK(window.comes_to_say("control.zero.y", "68.000"));
    window.press("Up");
    CHECK(window.text_of("control.mdi") == "G0 Y68");

    window.click("tab.auto");
    window.click("editor");
    window.click("tab.manual");
    const auto holds = [&](const std::vector<std::string>& down, const std::function<void()>& end) {
        const double from = now(window).machine.xyz.x;
        window.xdotool(down);
        CHECK(window.wait_until([&] { return now(window).machine.xyz.x > from + 50; }, 10));
        end();
        CHECK(comes_to(window, Mode::idle));
        CHECK(now(window).machine.xyz.x < from + 200);
    };
    holds({"keydown", "Right"}, [&] { window.xdotool({"keyup", "Right"}); });
    window.point("control.jog.x+");
    holds({"mousedown", "1"}, [&] { window.xdotool({"mouseup", "1"}); });
    wxDialog other(nullptr, wxID_ANY, "Another window");
    holds({"keydown", "Right"}, [&] { other.Show(); });
    window.xdotool({"keyup", "Right"});
}

TEST_CASE("Start with nothing set up offers to do it all, and the function keys work the run", "[control]") {
    const test::ScratchFolder folder;
    Driver window({folder.write("groove.nc", groove)});
    window.shared<gui::Player>().set_speed(1);
    window.press("F9");
    CHECK(window.comes_to_say("notice", "not homed"));
    window.shoot("not-set-up");
    window.click("notice.choice.0");
    REQUIRE(window.wait_until([&] { return now(window).line == 5; }));
    CHECK(window.shared<gui::ProgramModel>().locked());
    window.press("F10");
    CHECK(window.comes_to_say("control.mode", "PAUSED"));
    window.press("F8");
    CHECK(comes_to(window, Mode::running));
    window.press("F11");
    CHECK(window.comes_to_say("control.advice", "stopped at line 5"));
    window.press("F8");
    REQUIRE(window.wait_until([&] { return now(window).feed_mm_min > 0; }));
    window.press("F12");
    CHECK(window.comes_to_say("control.mode", "E-STOP"));
    CHECK_FALSE(now(window).spindle_on);
    window.press("ctrl+F12");
    CHECK(window.comes_to_say("control.advice", "Home the machine"));
    window.point("control.emergency-stop");
    window.xdotool({"click", "--repeat", "2", "--delay", "50", "1"});
    CHECK(now(window).mode == Mode::emergency_stop);
}

TEST_CASE("A crash names its line and cause, and can be rewound", "[control]") {
    const test::ScratchFolder folder;
    Driver window({folder.write("crash.nc", "(STOCK 120x80x16)\nM3 S9000\nG0 X20 Y40 Z5\nZ-10\nM30\n")});
    window.click("control.advice.2");
    window.click("control.start");
    CHECK(window.comes_to_say("control.advice",
                              "Crash! Line 4: The cutter enters the wood 10 mm deep at rapid"));
    window.settle();
    window.shoot("crash");
    window.click("control.advice.1");
    CHECK(window.comes_to_say("control.zero.z", "5.000"));
    window.click("tab.log");
    CHECK(window.comes_to_say("control.log", "Rewound"));
}

TEST_CASE("Offsets, tools and clamps are edited in place, and a slip changes nothing", "[control]") {
    Driver window;
    home(window);
    window.click("tab.setup");
    window.in_dialog([&] { window.click("control.offsets"); },
                     [&] {
                         window.fill("offset.g54.x", "12,5");
                         window.fill("offset.g55.y", "abc");
                         window.click("dialog.ok");
                         CHECK(window.comes_to_say("dialog.refusal", "Y of G55"));
                         CHECK(now(window).work.xyz.x == 0);
                         window.fill("offset.g55.y", "7");
                         window.click("dialog.ok");
                     });
    CHECK(window.text_of("control.zero.x") == "-12.500");

    fill_dialog(window, "control.place-blank",
                {{"blank.length", "300"}, {"blank.width", "300"}, {"blank.x", "300"}, {"blank.y", "200"}});
    const control::Rigging& rigging = model(window).control().workshop().rigging();
    window.click("control.plan", 0.45, 0.5);
    REQUIRE(rigging.clamps.size() == 1);
    CHECK(rigging.clamps[0].box.max.x == 306);
    window.point("control.plan");
    window.xdotool({"mousedown", "1", "mousemove_relative", "--", "30", "0", "sleep", "0.1", "mouseup", "1"});
    CHECK(rigging.blank->box.min.x > 300);
    CHECK(rigging.clamps.at(0).box.max.x == rigging.blank->box.min.x + 6);
}
