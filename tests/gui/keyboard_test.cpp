// The window with no mouse at all.
#include <set>

#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/text.hpp"
#include "tests/gui/course_driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using test::Driver;

namespace {

std::string focused() {
    const wxWindow* focus = gui::whole_control(wxWindow::FindFocus());
    return focus == nullptr ? "" : gui::to_utf8(focus->GetName());
}

bool focus_comes_to(Driver& window, const std::string& name) {
    return window.wait_until([&] { return focused() == name; }, 10);
}

bool press_until(Driver& window, const std::string& key, const std::function<bool()>& there) {
    for (int presses = 0; presses < 12 && !there(); ++presses) {
        window.press(key);
        window.settle();
    }
    return there();
}

}  // namespace

TEST_CASE("A newcomer passes a program, looks a term up and makes a choice, by keys alone", "[keyboard]") {
    Driver window({}, true);
    REQUIRE(focus_comes_to(window, "welcome.name"));
    window.type("Ada\n");
    REQUIRE(focus_comes_to(window, "editor"));
    CHECK(window.shows("focus.ring"));
    window.press("ctrl+r");
    CHECK(window.comes_to_say("task.verdict", "Now change the program"));

    const std::string statement = window.text_of("task.statement");
    const std::size_t x = statement.find('X');
    window.xdotool(
        {"key", "Down", "Down", "Down", "Right", "Right", "Right", "Right", "Delete", "Delete", "Delete"});
    window.type(statement.substr(x, statement.find('.', x) - x));
    window.press("ctrl+Return");
    REQUIRE(window.comes_to_say("task.verdict", "Passed"));

    const std::string program = window.text_of("editor");
    window.xdotool({"key", "ctrl+t", "ctrl+d", "shift+Tab"});  // none of them may edit
    CHECK(focused() != "editor");
    CHECK(window.text_of("editor") == program);
    REQUIRE(press_until(window, "ctrl+Tab", [] { return focused() == "task.column"; }));
    REQUIRE(press_until(window, "Tab", [] { return focused() == "task.next"; }));
    window.press("Return");

    REQUIRE(focus_comes_to(window, "lesson.column"));
    window.xdotool({"key", "Tab", "Tab", "Return"});
    CHECK(window.comes_to_say("definition", "Blank"));
    window.shoot("keyboard-definition");
    window.press("Escape");
    CHECK(window.wait_until([&] { return !window.shows("definition") && focused() == "lesson.text"; }, 10));

    window.press("ctrl+Tab");
    REQUIRE(focus_comes_to(window, "lesson.task.terms.words"));
    window.press("Return");
    REQUIRE(focus_comes_to(window, "task.column"));
    window.press("Tab");
    window.press("Down");
    REQUIRE(focus_comes_to(window, "task.choice.1"));
    REQUIRE(press_until(window, "Down", [&] { return window.text_of(focused()).starts_with('F'); }));
    window.xdotool({"key", "space", "ctrl+Return"});
    CHECK(window.comes_to_say("task.verdict", "Passed"));
}

TEST_CASE("Every page has a key, and Tab goes all round it", "[keyboard]") {
    Driver window;
    const std::vector<std::pair<std::string, std::string>> pages{{"workshop", "editor"},
                                                                 {"course", "welcome.skip"},
                                                                 {"calculators", "calc.wood.figure.0"},
                                                                 {"cam", "cam.view"},
                                                                 {"laboratories", "tab.laboratory.shaft"},
                                                                 {"class", "class.open-assignment.tile"}};
    for (int number = 0; const auto& [page, far_stop] : pages) {
        CAPTURE(page);
        window.press("alt+" + std::to_string(++number));
        window.settle();
        wxWindow& holder = window.widget("pane." + page);
        REQUIRE(window.wait_until([&] { return holder.IsDescendant(wxWindow::FindFocus()); }, 10));
        const wxWindow* start = wxWindow::FindFocus();
        std::set<std::string> met;
        int steps = 0;
        do {
            gui::move_focus(window.shell().window(), wxWindow::FindFocus(), true);
            met.insert(focused());
        } while (wxWindow::FindFocus() != start && ++steps < 300);
        CHECK(steps < 300);
        CHECK(met.contains("tab.workshop"));
        CHECK(met.contains(far_stop));
    }
    window.press("ctrl+Next");
    CHECK(window.wait_until([&] { return window.shows("class.example.tile"); }, 10));
}
