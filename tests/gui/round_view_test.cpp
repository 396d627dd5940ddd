// Round work in the view: a bar on the A axis, and a blank in a lathe.
#include "app/gui/program/player.hpp"
#include "app/gui/program/program_model.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "sim/run/simulation.hpp"
#include "tests/gui/view_driver.hpp"

using namespace stanok;

TEST_CASE("The view turns a bar with A, and measures it", "[round-view]") {
    const test::ScratchFolder folder;
    test::ViewDriver window(folder, read_file(content_folder() / "examples" / "twisted-leg.nc", 10000));
    window.shoot("bar-corner");
    window.press_and_finish("ctrl+9");
    window.shoot("bar-machine");

    window.press_and_finish("ctrl+0");
    window.press_and_finish("ctrl+2");
    window.shell().run("view.show-machine");
    window.press_and_finish("ctrl+5");
    window.click_on({15, 0, 19});
    CHECK(window.comes_to_say("view.canvas", "From the axis: 19.0"));
    window.press_and_finish("ctrl+7");
    window.click_on({215, 10, 23});
    CHECK(window.comes_to_say("view.canvas", "Diameter: 50.000 mm"));
    window.press_and_finish("ctrl+1");
    window.press_and_finish("ctrl+8");
    window.click_on({49, 0, 23});
    CHECK(window.comes_to_say("view.canvas", "Section along the axis at A"));
    window.finish();
    window.shoot("bar-section");
    window.point("view.canvas", 0.5, 0.3);
    window.xdotool(
        {"mousedown", "1", "mousemove_relative", "0", "40", "mousemove_relative", "0", "40", "mouseup", "1"});
    CHECK(window.comes_to_say("view.canvas", "Section across the axis at X"));
    window.finish();
    window.shoot("bar-across");
    window.press_and_finish("Escape");

    // Midway along the first pass of the twist, at A420, its groove is on top one lead back, and not yet one
    // lead on.
    const sim::Simulation& run = *window.shared<gui::ProgramModel>().preview()->simulation;
    const auto helix = std::ranges::find_if(run.moves, [](const gcode::Move& move) {
        return move.motion() != nullptr && move.motion()->to.a_deg == 840;
    });
    window.shell().run("view.show-machine");
    window.shared<gui::Player>().seek(
        run.timeline.time_at(static_cast<std::size_t>(helix - run.moves.begin()), 0.5));
    window.finish();
    window.shoot("bar-playing");
    window.press_and_finish("ctrl+3");
    window.shell().run("view.show-machine");
    window.shell().run("view.show-path");
    window.finish();
    CHECK_FALSE(window.shows_wood_at({65, 0, 24}));
    CHECK(window.shows_wood_at({95, 0, 22}));
    CHECK(window.shows_wood_at({183, 0, 22}));
    window.shell().reveal("trace");
    window.canvas_name = "trace.canvas";
    window.finish();
    window.shoot("bar-trace");
    CHECK(test::share_of(window.picture("trace.canvas"), test::is_wood) > 0.05);
}

TEST_CASE("The view lays a lathe on its side, and cuts its blank open", "[round-view]") {
    const test::ScratchFolder folder;
    test::ViewDriver window(
        folder,
        "(STOCK turned:50x90/16)\n(MATERIAL steel)\n(TOOL T1 turning:0.8)\nG18 G7 G21 G90\nT1 M6\nM3 S900\n"
        "G0 X44 Z2\nG1 Z-50 F200\nX54\nG0 Z2\nX36\nG1 Z-25\nX44 Z-35\nX54\nG0 X80 Z10\nM2\n",
        "ru");
    CHECK(window.canvas().camera().zenith() == Vec3(0, -1, 0));
    window.shoot("lathe-corner");
    window.press_and_finish("ctrl+9");
    window.shoot("lathe-machine");
    window.press_and_finish("ctrl+0");
    window.press_and_finish("ctrl+6");
    window.click_on({12.7, -12.7, -12});
    CHECK(window.comes_to_say("view.canvas", "36"));
    window.finish();
    window.shoot("lathe-caliper");
    window.press_and_finish("ctrl+8");
    window.click_on({12.7, -12.7, -12});
    window.widget("view.section");
    window.finish();
    window.shoot("lathe-section");
    window.press_and_finish("Escape");

    window.press_and_finish("ctrl+2");
    const int whole = window.patch({15, 0, -70}).GetRed(3, 3);
    window.shell().run("view.cut-open");
    window.finish();
    CHECK(test::share_of(window.patch({15, 0, -70}), [&](int red, int, int) { return red > whole + 15; }) >
          0.5);
    window.press_and_finish("ctrl+1");
    window.shoot("lathe-open");
    window.shell().reveal("trace");
    window.canvas_name = "trace.canvas";
    window.finish();
    window.shoot("lathe-trace");
}
