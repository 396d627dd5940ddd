// The calculators, the library, the load meter and lesson 8, as a student meets them.
#include "app/gui/control/control_model.hpp"
#include "app/gui/cutting/cutting_model.hpp"
#include "app/gui/program/player.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/view/markers.hpp"
#include "app/gui/view/view_model.hpp"
#include "tests/gui/course_driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;

namespace {

bool finds(test::Driver& window, const std::string& code) {
    window.settle();
    return std::ranges::count(window.shared<gui::ProgramModel>().findings(), code, &Finding::code) > 0;
}

}  // namespace

TEST_CASE("The calculators follow the keys, and their mode goes into the program", "[cutting]") {
    const std::string language = GENERATE("en", "ru");
    test::Driver window({"--lang=" + language});
    window.click("tab.calculators");
    CHECK(window.comes_to_say("calc.wood.steps", "33.94"));
    window.settle();
    window.shoot("cutting-wood-" + language);

    window.fill("calc.wood.depth", "12");
    CHECK(window.comes_to_say("calc.wood.depth.fault", "10"));
    CHECK_FALSE(window.widget("calc.wood.insert").IsEnabled());
    window.shoot("cutting-fault-" + language);
    window.fill("calc.wood.depth", "2,5");
    CHECK(window.comes_to_say("calc.wood.steps", "1.047"));  // an exit angle of 60 degrees
    CHECK_FALSE(window.shows("calc.wood.depth.fault"));

    for (const char* id : {"boards", "mode", "roughness", "cusp", "drill", "arc", "library", "speeds"}) {
        window.click(std::string("calc.") + id);
        window.settle();
        window.shoot("cutting-" + std::string(id) + "-" + language);
    }
    window.fill("calc.speeds.teeth", "0");
    CHECK(window.comes_to_say("calc.speeds.teeth.fault", "100"));
    window.click("calc.speeds.find");
    window.press("Down");
    window.press("Return");
    window.fill("calc.speeds.feed", "2700");
    window.shoot("cutting-find-" + language);
    CHECK_FALSE(window.shows("calc.speeds.rpm"));
    window.fill("calc.speeds.teeth", "2");
    REQUIRE(window.comes_to_say("calc.speeds.block", "F2700 S9000"));
    window.click("calc.speeds.insert");
    CHECK(window.wait_until(
        [&] { return window.shared<gui::ProgramModel>().text().starts_with("F2700 S9000"); }));
}

TEST_CASE("Forces show when they are switched on, and follow the library", "[cutting]") {
    const test::ScratchFolder folder;
    test::Driver window(
        {folder.write("slot.nc",
                      "(STOCK 100x60x20@0,0)\n(MATERIAL ash)\nS10000 M3\nG0 X10 Y20\nG1 Z-2 F300\nX90 "
                      "F3200\nY40\nZ-6 F300\nX10 F3200\nG0 Z5\nM30\n")});
    CHECK_FALSE(finds(window, "tool-overload"));
    CHECK_FALSE(window.shows("load.meter"));
    window.click("tab.loads");
    window.click("load.switch");
    CHECK(window.comes_to_say("load.words", "Line 9"));
    CHECK(finds(window, "tool-overload"));
    CHECK(window.shared<gui::ViewModel>().path_colours() != nullptr);
    CHECK(window.comes_to_say("load.meter", "Peak"));
    window.click("load.plot", 0.62, 0.5);
    CHECK(window.comes_to_say("load.words", "Line 6"));
    CHECK(window.comes_to_say("load.meter", "Load 5"));  // a third of the 159 % that the 6 mm pass takes
    window.shoot("cutting-plot");

    window.click("tab.calculators");
    window.click("calc.library");
    window.in_dialog([&] { window.click("library.materials.edit"); },
                     [&] {
                         window.fill("library.factor", "0,9");
                         window.shoot("cutting-material");
                         window.click("dialog.ok");
                     });
    CHECK(window.comes_to_say("library.materials.details", "0.9"));
    CHECK_FALSE(finds(window, "tool-overload"));
    window.in_dialog([&] { window.click("library.cutters.add"); },
                     [&] {
                         window.fill("library.name", "Mine");
                         window.shoot("cutting-cutter");
                         window.click("dialog.ok");
                     });
    CHECK(window.shared<gui::CuttingModel>().library().cutter("mine").own);

    window.click("tab.workshop");
    window.click("load.switch");
    CHECK(window.wait_until([&] { return !window.shows("load.meter"); }));
    CHECK(window.shared<gui::ViewModel>().path_colours() == nullptr);
}

TEST_CASE("A task about forces shows them by itself, and the zones can be played with", "[cutting]") {
    test::Driver window({"--lang=ru"});
    test::enrol(window);
    gui::open_course_task(window.shell(), "cutting.broken-cutter");
    CHECK(window.comes_to_say("load.meter", "%"));
    CHECK(window.wait_until([&] { return finds(window, "tool-overload"); }));
    window.wait(1);
    window.shoot("cutting-task");
    window.click("tab.loads");
    window.settle();
    window.shoot("cutting-task-plot");

    gui::open_course_task(window.shell(), "cutting.along-the-grain");
    CHECK(window.wait_until([&] { return !window.shows("load.meter"); }));
    window.settle();
    window.shoot("cutting-steps");
    test::click_in_column(window, "zones");
    window.click("zones.figure", 0.5, 0.9);
    CHECK(window.comes_to_say("zones.words", "Попутная"));
    window.shoot("cutting-zones");
    window.click("tab.calculators");
    window.settle();
    window.shoot("cutting-beside-task");
}

TEST_CASE("A run on the machine is warned of an overload, if forces are on", "[cutting]") {
    const test::ScratchFolder folder;
    test::Driver window({folder.write(
        "deep.nc", "(STOCK 100x60x20@0,0)\nS10000 M3\nG0 X10 Y20 Z5\nG1 Z-12 F20\nX90 F3200\nG0 Z5\nM30\n")});
    window.shared<gui::Player>().set_speed(1);
    gui::ControlModel& machine = window.shared<gui::ControlModel>();
    window.press("F9");
    window.click("notice.choice.0");
    REQUIRE(window.wait_until([&] { return machine.now().line == 4; }));
    CHECK_FALSE(window.shows("notice"));

    window.shell().run("view.forces");
    CHECK(window.comes_to_say("notice", "Line 5 overloads"));
    window.settle();
    window.click("notice.choice.0");
    REQUIRE(window.wait_until([&] { return machine.now().resume_line == 4; }, 15));
    window.settle();
    const auto markers = window.shared<gui::Markers>().shown();
    REQUIRE_FALSE(markers.empty());
    CHECK(markers.back()->finding.code == "tool-overload");
    CHECK(markers.back()->scene == gui::Showing::preview);
    CHECK_FALSE(window.shows("notice"));
    window.press("F8");
    CHECK(window.comes_to_say("notice", "Line 5 overloads"));

    window.press("F11");
    REQUIRE(window.wait_until([&] { return machine.now().mode == control::Mode::idle; }));
    const gui::CuttingModel& forces = window.shared<gui::CuttingModel>();
    CHECK(forces.material().id == "pine");
    const sim::Blank oak{.box = {{300, 300, 0}, {400, 360, 20}}, .material = "oak"};
    machine.demand(control::PlaceBlank{oak, 10});
    CHECK(window.wait_until([&] { return forces.material().id == "oak"; }));
}
