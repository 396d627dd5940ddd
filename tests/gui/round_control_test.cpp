// The lathe and the rotary table, worked with real keys and clicks.
#include <wx/choice.h>

#include "app/gui/control/control_model.hpp"
#include "app/gui/program/player.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/view/measuring.hpp"
#include "base/folders.hpp"
#include "sim/run/simulation.hpp"
#include "sim/stock/round_measure.hpp"
#include "tests/gui/control_driver.hpp"
#include "tests/gui/view_driver.hpp"

using namespace stanok;
using namespace stanok::test;
using control::Mode;

namespace {

/// By the keyboard: the list opens, and the arrows walk to the machine.
void choose_machine(Driver& window, const std::string& id) {
    const std::vector<sim::MachineProfile> machines = sim::available_machines();
    window.click("tab.setup");
    window.click("control.machine");
    window.wait(0.3);
    window.press("Home");
    for (auto each = machines.begin(); each->id != id; ++each) {
        window.press("Down");
    }
    window.press("Return");
    REQUIRE(window.wait_until([&] { return model(window).control().profile().id == id; }, 10));
}

const sim::RoundPart& part_of(Driver& window) {
    return *model(window).control().workshop().part().round();
}

void type_block(Driver& window, const std::string& block) {
    window.fill("control.mdi", block);
    window.press("Return");
    window.wait(0.1);
    REQUIRE(comes_to(window, Mode::idle));
}

}  // namespace

TEST_CASE("A turner chucks a blank, zeroes by a trial cut, and turns a diameter", "[control][lathe]") {
    const std::string language = GENERATE("en", "ru");
    Driver window({"--lang", language});
    choose_machine(window, "bench-lathe");
    home(window);
    CHECK_FALSE(window.shows("control.machine.y"));
    fill_dialog(window, "control.place-blank", {{"blank.diameter", "51"}, {"blank.length", "202"}});
    window.in_dialog([&] { window.click("control.fit-cutter"); },
                     [&] {
                         window.fill("cutter.nose", "0,8");
                         window.shoot("lathe-tool-" + language);
                         window.click("dialog.ok");
                     });
    window.shoot("lathe-setup-" + language);

    // The axis is 105 mm from machine zero, and the face 200 mm.
    window.click("tab.workshop-view");
    window.click("tab.manual");
    window.click("control.spindle");
    step(window, "10", "Up", 16);
    step(window, "10", "Left", 20);
    CHECK(window.text_of("control.machine.x") == "-160.000");
    window.click("control.face-zero");
    step(window, "5", "KP_4", 2);
    step(window, "5", "Right", 3);
    window.click("control.spindle");
    REQUIRE(window.comes_to_say("control.micrometer", "Ø50.000"));
    window.settle();
    window.wait(0.5);
    window.shoot("lathe-manual-" + language);
    fill_dialog(window, "control.zero.x", {{"coordinate", "50"}});
    CHECK(window.comes_to_say("control.zero.x", "50.000"));

    window.click("tab.mdi");
    type_block(window, "G96 S120 M3");
    type_block(window, "G0 X46");
    type_block(window, "G95 G1 Z-30 F0.2");
    CHECK(sim::diameter_at(part_of(window), now(window).work_zero.z - 20) == near(46, 0.0005));
    CHECK(window.text_of("control.turning-rates").find(" 120 ") != std::string::npos);
    window.fill("control.mdi", "G0 Z-60");
    window.press("Return");
    REQUIRE(comes_to(window, Mode::alarm));
    CHECK(now(window).alarm->code == "rapid-cut");
    window.settle();
    window.wait(0.5);
    window.shoot("lathe-crash-" + language);
}

TEST_CASE("The lathe example is previewed, set up in one click, and run", "[control][lathe]") {
    const test::ScratchFolder folder;
    ViewDriver window(
        folder, gcode::load_program(content_folder() / "examples" / "lathe-threaded-knob.nc").text, "ru");
    REQUIRE(window.comes_to_say("preview.setup", "Ø40×90"));
    window.shoot("lathe-preview");
    window.press_and_finish("ctrl+8");
    window.click_on({13.4, -13.4, -28});
    window.finish();
    const auto& reading = window.shared<gui::Measuring>().reading();
    REQUIRE((reading && reading->section));
    CHECK(std::ranges::count(reading->section->labels, "Ø38", &figure::Label::text) == 1);
    window.shoot("lathe-section");
    window.press_and_finish("ctrl+8");
    window.in_dialog([&] { window.press("ctrl+b"); },
                     [&] {
                         window.fill("blank.length", "95");
                         window.shoot("lathe-preview-setup");
                         window.click("dialog.ok");
                     });
    REQUIRE(window.comes_to_say("preview.setup", "Ø40×95"));
    window.settle();
    CHECK_FALSE(has_errors(window.shared<gui::ProgramModel>().preview()->simulation->findings));
    window.shared<gui::Player>().set_speed(100);
    window.click("tab.setup");
    window.click("control.quick-setup");
    REQUIRE(window.comes_to_say("control.live", "Bench Lathe"));
    REQUIRE(comes_to(window, Mode::idle));
    window.press("F9");
    REQUIRE(comes_to(window, Mode::running));
    window.press("F10");
    REQUIRE(comes_to(window, Mode::paused));
    window.press("F8");
    REQUIRE(window.wait_until([&] { return now(window).mode == Mode::idle || now(window).alarm; }));
    CHECK(sim::diameter_at(part_of(window), now(window).work_zero.z - 28) == near(38, 0.001));
    window.shell().run("view.whole-machine");
    window.finish();
    window.shoot("lathe-whole");
    choose_machine(window, "lathe-1525");
    fill_dialog(window, "control.place-blank", {{"blank.diameter", "900"}, {"blank.length", "500"}});
    window.shoot("lathe-1525-setup");
    window.shell().run("view.whole-machine");
    window.finish();
    window.shoot("lathe-1525");
}

TEST_CASE("A miller chucks a bar, and jogs and zeroes A", "[control][rotary]") {
    const std::string language = GENERATE("en", "ru");
    Driver window({"--lang", language});
    choose_machine(window, "rotary-mill");
    home(window);
    fill_dialog(window, "control.place-bar", {{"blank.diameter", "50"}, {"blank.length", "160"}});
    window.click("control.tailstock");
    fill_dialog(window, "control.fit-cutter", {{"cutter.diameter", "6"}});
    CHECK(model(window).control().workshop().setup().tailstock);
    window.shoot("rotary-setup-" + language);
    window.click("tab.workshop-view");
    window.click("tab.manual");
    step(window, "10", "Home", 9);
    step(window, "5", "3", 1);
    CHECK(window.text_of("control.machine.a") == "85.000");
    window.click("control.zero.a");
    window.click("control.jog.a-");
    CHECK(window.comes_to_say("control.zero.a", "-5.000"));
    window.settle();
    window.wait(0.5);
    window.shoot("rotary-manual-" + language);
}

TEST_CASE("Each lathe program of the corpus shows a turned part as soon as it is opened",
          "[control][lathe]") {
    const std::string name = GENERATE("pawn", "g71-g70", "g72-facing", "g76", "g33-threading", "g95");
    if (const auto file = shared_path("corpus/gcode/lathe-" + name + ".nc")) {
        const ScratchFolder folder;
        ViewDriver window(folder, gcode::load_program(*file).text);
        CAPTURE(name);
        REQUIRE(window.comes_to_say("preview.setup", "Ø"));
        window.finish();
        CHECK(window.shared<gui::ProgramModel>().preview()->simulation->part.size() > 0);
        CHECK(share_of(window.picture("view.canvas"), is_wood) > 0.01);
        window.shoot("corpus-" + name);
    }
}
