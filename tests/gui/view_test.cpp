// What the window draws of the workshop, read back from the screen.
#include <cstdlib>

#include <wx/image.h>

#include "app/gui/program/player.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/view/comparison.hpp"
#include "app/gui/view/scene_view.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "base/files.hpp"
#include "lessons/part/cuts.hpp"
#include "sim/run/simulation.hpp"
#include "tests/gui/view_driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using test::is_wood;
using test::ViewDriver;

namespace {

/// A Ø30 hole right through, and a 20 mm groove 4 mm deep; `ending` follows them.
std::string program(const std::string& ending = "") {
    return "(STOCK 120x80x12@0,0)\n(TOOL T1 flat:20)\nT1 M6\nM3 S9000\nG0 X35 Y40 Z5\nG1 Z-12.5 F600\nG2 "
           "I-5\nG0 Z5\n"
           "G0 X85 Y20\nG1 Z-4\nG1 Y60\nG0 Z5\n" +
           ending + "G0 X150 Y110 Z30\nM30\n";
}

double share_changed(const wxImage& before, const wxImage& after) {
    const int bytes = 3 * before.GetWidth() * before.GetHeight();
    int changed = 0;
    for (int index = 0; index < bytes; ++index) {
        changed += std::abs(before.GetData()[index] - after.GetData()[index]) > 20 ? 1 : 0;
    }
    return static_cast<double>(changed) / bytes;
}

/// Sets a variable of the environment for as long as it lives.
struct Variable {
    Variable(const char* its_name, const char* value) : name(its_name) { setenv(name, value, 1); }
    ~Variable() { unsetenv(name); }
    Variable(const Variable&) = delete;
    Variable& operator=(const Variable&) = delete;

    const char* name;
};

}  // namespace

TEST_CASE("The view shows wood, the cut as it plays, and turns, pans and zooms", "[view]") {
    const test::ScratchFolder folder;
    ViewDriver window(folder, program());
    REQUIRE_FALSE(window.canvas().is_flat());
    const wxImage first = window.picture("view.canvas");
    CHECK(test::share_of(first, is_wood) > 0.15);
    window.shoot("view-corner");

    const Vec3 under_the_top(60, 10, 0);
    window.shell().run("view.see-through");
    window.finish();
    window.shoot("view-see-through");
    const unsigned char glassy_red = window.patch(under_the_top).GetRed(3, 3);
    window.shell().run("view.see-through");
    window.finish();
    CHECK(glassy_red + 20 < window.patch(under_the_top).GetRed(3, 3));  // the dark spoilboard showed

    window.point("view.canvas");
    window.xdotool({"mousedown", "1", "mousemove_relative", "60", "10", "mousemove_relative", "60", "10",
                    "mouseup", "1"});
    window.finish();
    CHECK(share_changed(first, window.picture("view.canvas")) > 0.1);
    CHECK(window.canvas().camera().yaw_deg < 0);

    window.press_and_finish("ctrl+2");
    const Vec3 in_hole(23, 31, 0);
    CHECK_FALSE(window.shows_wood_at(in_hole));
    auto& player = window.shared<gui::Player>();
    player.seek(0);
    window.finish();
    CHECK(window.shows_wood_at(in_hole));
    window.press("F5");
    REQUIRE(window.wait_until([&] { return player.time_s() == player.duration_s(); }));
    window.finish();
    CHECK_FALSE(window.shows_wood_at(in_hole));

    const Vec3 spot(100, 70, 0);
    const scenery::Camera before = window.canvas().camera();
    window.click_on(spot);
    window.xdotool({"click", "4"});
    window.finish();
    CHECK(window.canvas().camera().height_mm < before.height_mm);
    CHECK(glm::distance(Vec2(window.canvas().camera().project(spot)), Vec2(before.project(spot))) < 1);
    window.press_and_finish("shift+Right");
    CHECK(window.canvas().camera().project(spot).x > before.project(spot).x + 20);

    int pictures = 0;
    window.canvas().painted.connect(&window.canvas(), [&] { ++pictures; });
    window.wait(0.4);
    CHECK(pictures == 0);
}

TEST_CASE("The part is measured, compared and exported in the window", "[view]") {
    const test::ScratchFolder folder;
    ViewDriver window(folder, program());
    window.click("measure.depth");
    window.click_on({82, 45, -4});
    CHECK(window.comes_to_say("view.canvas", "Depth: 4.000 mm"));
    window.click("measure.caliper");
    window.click_on({82, 45, -4});
    CHECK(window.comes_to_say("view.canvas",
                              "Wall to wall along X: 20.000 mm\nWall to wall along Y: 60.000 mm"));
    window.finish();
    window.shoot("view-caliper");
    window.click("measure.hole");
    window.click_on({30, 40, 0});
    CHECK(window.comes_to_say("view.canvas", "Diameter: 30.000 mm\nCentre: X30.000 Y40.000"));
    window.click("measure.section");
    window.click_on({60, 40, 0});
    CHECK(dynamic_cast<gui::FigureView&>(window.widget("view.section")).figure().dimensions.size() == 3);
    window.finish();
    window.shoot("view-section");
    window.press_and_finish("Escape");
    CHECK_FALSE(window.shows("view.section"));

    const auto is_blue = [](int red, int, int blue) { return blue > red + 80; };
    const std::string fuller = folder.write("fuller.nc", program("G0 X60 Y15\nG1 Z-3\nG0 Z5\n"));
    window.shared<gui::Comparison>().compare_with_program(fuller);
    window.finish();
    CHECK(test::share_of(window.patch({60, 13, 0}), is_blue) > 0.9);
    CHECK(window.shows_wood_at({105, 70, 0}));
    window.shoot("view-left-over");

    sim::Part plain(window.shared<gui::SceneModel>().scene().setup->blank);
    plain.cut({.from = {85, 20, -4}, .to = {85, 60, -4}, .tip = {6}});
    auto& model = window.shared<gui::ViewModel>();
    model.set_target(lessons::target_of_cuts(plain), 0.1, gui::TargetLook::deviation);
    window.finish();
    CHECK(test::share_of(window.patch({77, 45, -4}),
                         [](int red, int green, int) { return red > 2 * green; }) > 0.7);
    window.shoot("view-gouged");
    model.set_target_look(gui::TargetLook::ghost);
    window.finish();
    window.shoot("view-ghost");
    model.set_target_look(gui::TargetLook::alone);
    window.press_and_finish("ctrl+2");
    CHECK(window.shows_wood_at({23, 31, 0}));

    for (const std::string kind : {"png", "stl"}) {
        const std::filesystem::path file = folder.path() / ("out." + kind);
        window.in_dialog([&] { window.shell().run("file.export-" + kind); },
                         [&] {
                             window.press("ctrl+a");
                             window.type(path_to_utf8(file));
                             window.press("Return");
                         });
        REQUIRE(window.wait_until([&] { return std::filesystem::exists(file); }));
        CHECK(read_file(file, 64 * mebibyte).starts_with(kind == "png" ? "\x89PNG" : "Stanok"));
    }
}

TEST_CASE("The path, the markers and the machine's parts answer to clicks", "[view]") {
    const test::ScratchFolder folder;
    ViewDriver window(folder, program("G0 X55 Y10\nG0 Z-2\nG0 Z5\n"), "ru");
    auto& model = window.shared<gui::ProgramModel>();
    std::string picked;
    model.line_picked.connect(&window.canvas(), [&](int line) { picked = std::to_string(line); });
    model.finding_picked.connect(&window.canvas(), [&](const Finding& finding) { picked = finding.code; });
    window.click_on({85, 45, -4});
    CHECK(window.wait_until([&] { return picked == "11"; }, 10));
    window.click_on(model.findings().at(0).place.value(), {0, -17});
    CHECK(window.wait_until([&] { return picked == "rapid-cut"; }, 10));
    window.finish();
    window.shoot("view-marker");

    auto& view = window.shared<gui::ViewModel>();
    const auto run = model.preview()->simulation;
    const auto violet_path = [&] {
        window.finish();
        return test::share_of(window.patch({85, 45, -4}),
                              [](int red, int green, int blue) { return blue > green + 20 && red > green; });
    };
    CHECK(violet_path() == 0);
    view.set_path_colours(std::make_shared<const gui::PathColours>(
        gui::PathColours{run,
                         verbatim("Load"),
                         {{figure::Ink::violet, verbatim("High")}},
                         std::vector<std::uint8_t>(run->moves.size(), 0)}));
    CHECK(violet_path() > 0);
    window.shoot("view-path-colours");

    view.part_clicked.connect(&window.canvas(), [&](const std::string& id) { picked = id; });
    view.set_part_picking(gui::PartPicking::quiz);
    window.finish();
    window.click_on(gui::show_piece(sim::load_machine("beaver-9at")).tool.xyz + Vec3(0, -40, 240));
    CHECK(window.wait_until([&] { return picked == "spindle"; }, 10));
    window.finish();
    window.shoot("view-quiz");
}

TEST_CASE("Without OpenGL 3.3 the window says so and shows the top view, as the trace does", "[view]") {
    const test::ScratchFolder folder;
    const Variable old_driver("STANOK_NO_OPENGL", "1");
    ViewDriver window(folder, program());
    CHECK(window.comes_to_say("view.canvas", "no OpenGL 3.3"));
    window.shoot("view-fallback");
    for (const std::string pane : {"workshop-view", "trace"}) {
        window.shell().reveal(pane);
        window.canvas_name = pane == "trace" ? "trace.canvas" : "view.canvas";
        window.finish();
        CHECK(window.canvas().camera().pitch_deg == 90);
        CHECK(window.shows_wood_at({105, 45, 0}));
        CHECK_FALSE(window.shows_wood_at({21, 45, 0}));
        CHECK(test::share_of(window.patch({85, 45, -4}), [](int red, int, int blue) { return blue > red; }) >
              0.1);
    }
    CHECK(window.text_of("trace.canvas").empty());
    window.shoot("view-trace");
}
