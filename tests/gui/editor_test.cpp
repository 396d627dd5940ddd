#include <wx/image.h>

#include "app/gui/editor/code_view.hpp"
#include "app/gui/program/player.hpp"
#include "app/gui/program/program_model.hpp"
#include "base/files.hpp"
#include "sim/run/simulation.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using test::Driver;

namespace {

const std::string groove =
    "(STOCK 120x80x16)\nG21 G90 M3 S9000\nG0 X20 Y40 Z5\nG1 Z-4 F300\nX100\nG0 Z5\nM30\n";

gui::CodeView& editor(Driver& window) {
    return dynamic_cast<gui::CodeView&>(window.widget("editor"));
}

double floor_at(Driver& window, Vec2 place) {
    window.settle();
    return window.shared<gui::SceneModel>().scene().stock->part().height_at(place);
}

}  // namespace

TEST_CASE("A file opens highlighted, and picking a finding goes to its line", "[editor]") {
    const test::ScratchFolder folder;
    Driver window({folder.write("паз.nc", "G21 G90 M3 S9000\nG0 X20 Y40 Z5\nG1 Z-4 F300\nX10,5\nM30\n")});
    CHECK(window.shell().window()->GetLabel().utf8_string() == "паз.nc — Stanok");
    CHECK(window.wait_until([&] {
        return test::share_of(window.picture("editor"),
                              [](int red, int, int blue) { return blue > 170 && red < 60; }) > 0.0005;
    }));
    REQUIRE(window.comes_to_say("findings", "4 "));
    window.click("findings", 0.5, 0.1);
    CHECK(window.wait_until([&] { return editor(window).caret_line() == 4; }));
    window.shoot("finding");

    window.press("ctrl+m");
    CHECK(window.comes_to_say("editor", "X10.5\n"));
    CHECK(window.comes_to_say("findings", "No faults found"));
    CHECK(window.comes_to_say("editor.explanation", "X10.5"));
    window.press("ctrl+z");
    CHECK(window.comes_to_say("editor", "X10,5\n"));
}

TEST_CASE("A program longer than the pane is highlighted from its first line", "[editor]") {
    const test::ScratchFolder folder;
    Driver window({folder.write("long.nc", "G0\n" + std::string(300, '\n') + "M2\n")});
    CHECK(window.wait_until([&] { return editor(window).GetStyleAt(0) != 0; }, 10));
}

TEST_CASE("Typing completes codes, keeps Enter for a new line, and cuts the part", "[editor]") {
    Driver window;
    window.click("editor");
    window.type("(STOCK 50x50x10)\nS9000 M3\nG0 X10 Y10\ng1");
    CHECK(window.wait_until([&] { return editor(window).AutoCompActive(); }));
    window.shoot("completion");
    window.press("Tab");
    window.type("Z-2 F100\nM30\n");
    CHECK(window.comes_to_say("editor", "G0 X10 Y10\nG01 Z-2 F100\nM30\n"));
    CHECK(floor_at(window, {10, 10}) == near(-2));
}

TEST_CASE("Replacing and renumbering save in the file's own encoding", "[editor]") {
    const test::ScratchFolder folder;
    const std::string file =
        folder.write("old.nc", "(\xcf\xe0\xe7 \xe2 \xe4\xee\xf1\xea\xe5)\r\nG0 X1\r\nG0 x1 Y1\r\n");
    Driver window({file});
    CHECK(window.comes_to_say("editor", "(Паз в доске)"));
    window.press("ctrl+h");
    window.type("x1");
    window.fill("find.replacement", "X2");
    window.click("find.replace-all");
    CHECK(window.comes_to_say("find.outcome", "2"));
    window.in_dialog([&] { window.shell().run("edit.renumber"); },
                     [&] {
                         window.fill("step", "5");
                         window.click("dialog.ok");
                     });
    window.press("ctrl+s");
    const std::string expected = "(\xcf\xe0\xe7 \xe2 \xe4\xee\xf1\xea\xe5)\r\nN10 G0 X2\r\nN15 G0 X2 Y1\r\n";
    window.wait_until([&] { return read_file(file, mebibyte) == expected; }, 10);
    CHECK(read_file(file, mebibyte) == expected);
}

TEST_CASE("Unsaved text is asked about, and comes back after the program is killed", "[editor]") {
    Driver window;
    window.click("editor");
    window.type("G0 X123");
    window.in_dialog([&] { window.press("ctrl+n"); }, [&] { window.press("Escape"); });
    CHECK(window.text_of("editor") == "G0 X123");
    window.wait(0.7);
    window.restart();
    CHECK(window.text_of("editor") == "G0 X123");
    CHECK(window.comes_to_say("notice", "unsaved program is back"));
    window.in_dialog([&] { window.press("ctrl+n"); }, [&] { window.press("alt+d"); });
    CHECK(window.text_of("editor").empty());
    window.restart();
    CHECK(window.text_of("editor").empty());
}

TEST_CASE("A missing, empty or binary file is refused with its cause", "[editor]") {
    const test::ScratchFolder folder;
    Driver window({(folder.path() / "absent.nc").string()});
    CHECK(window.comes_to_say("notice", "no such file"));
    window.restart({folder.write("empty.nc", "")});
    CHECK(window.comes_to_say("notice", "empty"));
    window.restart({folder.write("part.nc", std::string("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16))});
    CHECK(window.comes_to_say("notice", "a picture"));
}

TEST_CASE("The preview steps, scrubs and plays both ways", "[timeline]") {
    const test::ScratchFolder folder;
    Driver window({folder.write("groove.nc", groove)});
    auto& scenes = window.shared<gui::SceneModel>();
    CHECK(floor_at(window, {90, 40}) == near(-4));
    window.click("preview.back");
    window.click("preview.back");
    CHECK(window.wait_until([&] { return scenes.scene().line == 4; }));
    CHECK(floor_at(window, {90, 40}) == near(0));
    CHECK(floor_at(window, {20, 40}) == near(-4));
    window.press("F6");
    CHECK(floor_at(window, {90, 40}) == near(-4));
    window.click("timeline", 0.001);
    CHECK(floor_at(window, {20, 40}) == near(0));
    window.press("F5");
    auto& player = window.shared<gui::Player>();
    CHECK(window.wait_until([&] { return player.time_s() == player.duration_s(); }));
    CHECK(floor_at(window, {90, 40}) == near(-4));
}

TEST_CASE("The window changes language without losing the program", "[language]") {
    const test::ScratchFolder folder;
    Driver window({folder.write("groove.nc", groove)});
    window.shell().switch_language("ru");
    CHECK(window.comes_to_say("findings", "Ошибок не найдено"));
    CHECK(window.comes_to_say("tab.auto", "Авто"));
    CHECK(window.text_of("editor") == groove);
    window.shoot("russian");
}
