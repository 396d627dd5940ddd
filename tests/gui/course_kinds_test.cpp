// One task of each kind, answered as a student would.
#include "app/gui/course/task/answer_source.hpp"
#include "app/gui/editor/code_view.hpp"
#include "app/gui/program/program_files.hpp"
#include "app/gui/view/view_model.hpp"
#include "app/gui/widgets/theme.hpp"
#include "tests/gui/course_driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using test::Driver;

namespace {

const std::string fault_task = R"lua(return task {
  kind = "fault", title = "Too deep", hints = { "Look at Z." },
  stock = board { 120, 80, 16 }, tools = { flat(6) },
  part = { groove { from = { 20, 40 }, to = { 100, 40 }, width = 6, depth = 4 } },
  solution = "M03 S9000\nG00 X20 Y40 Z5\nG01 Z-4 F300\nX100\nG00 Z5\nM30",
  starter = mistake { replace = { "G01 Z", "G00 Z", "X100", "G01 X100 F300" }, finding = "rapid-cut" },
})lua";

bool check_says(Driver& window, const std::string& verdict) {
    window.click("task.check");
    return window.comes_to_say("task.verdict", verdict);
}

}  // namespace

TEST_CASE("Feedback on a fault leads to its line, and the answer outlives another program", "[course]") {
    Driver window;
    std::vector<bool> handed_in;
    test::open_source(window, fault_task,
                      {.hints = false, .graded = [&](const std::string&, const lessons::Grade& grade) {
                           handed_in.push_back(grade.passed);
                       }});
    CHECK(!window.shows("task.hint"));
    REQUIRE(check_says(window, "Not yet"));
    CHECK(window.comes_to_say("task.finding.0", "Line 3."));
    test::click_in_column(window, "task.finding.0");
    CHECK(window.wait_until(
        [&] { return dynamic_cast<gui::CodeView&>(window.widget("editor")).caret_line() == 3; }));

    test::click_in_column(window, "task.target");
    CHECK(window.wait_until(
        [&] { return window.shared<gui::ViewModel>().target_look() == gui::TargetLook::alone; }, 5));
    test::click_in_column(window, "task.enlarge");
    CHECK(window.widget("task.drawing.large").GetSize().x > 2 * window.widget("task.drawing").GetSize().x);
    window.wait(0.3);
    window.shoot("course-drawing");
    window.widget("task.drawing.window").Close();

    gui::open_program_text(window.shell(), "other", "G00 X1\n");
    CHECK(window.shared<gui::ViewModel>().target() == nullptr);
    test::click_in_column(window, "task.resume");
    CHECK(window.comes_to_say("editor", "G00 Z-4"));
    gui::open_program_text(window.shell(), "mended",
                           window.shared<gui::TaskSession>().exercise()->solution.original);
    test::click_in_column(window, "task.adopt");
    CHECK(check_says(window, "Passed"));
    CHECK(handed_in == std::vector{false, true});
    window.click("task.restart");
    CHECK(window.comes_to_say("editor", "G00 Z-4"));
}

TEST_CASE("Numbers are typed, with a decimal comma too", "[course]") {
    Driver window;
    test::open_source(window, R"lua(return task { kind = "predict", title = "Where", axes = "XY",
        listing = "G90 G00 X10 Y5\nG91 X2.5\nM30" })lua");
    window.fill("task.field.0", "2.5");
    window.press("Return");
    window.type("5\n");
    CHECK(window.comes_to_say("task.verdict", "Not yet"));
    window.fill("task.field.0", "12,5");
    CHECK(check_says(window, "Passed"));

    test::open_source(window, R"lua(return task { kind = "numeric", title = "Feed",
        fields = { quantity { label = "Feed", unit = "mm/min", value = 600 } } })lua");
    REQUIRE(window.comes_to_say("task.title", "Feed"));
    window.fill("task.field.0", "600");
    CHECK(check_says(window, "Passed"));
}

TEST_CASE("Choices are ticked, and a wrong one is explained", "[course]") {
    Driver window;
    test::open_source(window, R"lua(return task { kind = "choice", title = "Arcs", shuffle = false,
        explanation = "Both turn.", choices = { right("G02"), wrong("G01", "It is straight."), right("G03") } })lua");
    window.click("task.choice.0");
    window.click("task.choice.1");
    REQUIRE(check_says(window, "Not yet"));
    CHECK(window.comes_to_say("task.finding.0", "It is straight."));
    window.click("task.choice.1");
    window.click("task.choice.2");
    CHECK(check_says(window, "Passed"));
    CHECK(window.comes_to_say("task.explanation", "Both turn."));
}

TEST_CASE("A part of the machine is picked in the view", "[course]") {
    Driver window;
    test::open_source(window,
                      R"lua(return task { kind = "click", title = "Find it", answer = "spindle" })lua");
    auto& view = window.shared<gui::ViewModel>();
    REQUIRE(view.part_picking() == gui::PartPicking::quiz);
    window.wait(0.5);
    window.click("view.canvas", 0.5, 0.62);  // the table, or what lies on it
    CHECK(window.comes_to_say("task.part", "is lit"));
    REQUIRE(check_says(window, "Not yet"));
    CHECK(window.comes_to_say("task.part", "You chose"));
    view.part_clicked.emit("spindle");
    CHECK(check_says(window, "Passed"));
    window.click("task.close");
    CHECK(window.wait_until([&] { return view.part_picking() == gui::PartPicking::off; }));
    CHECK(!window.shows("task.title"));
}

TEST_CASE("Steps tick off as the machine is worked, and are still ticked after a restart", "[course]") {
    const std::string source = R"lua(return task { kind = "operate", title = "Home and zero",
        steps = { step { "Home it.", done = function(m) return m.homed.all end, point_at = "control.home" },
                  step { "Zero X.", done = function(m) return m.did.zero ~= nil end, point_at = "control.zero.x" } },
        solution = { "home", { "zero", axis = "x" } } })lua";
    Driver window;
    test::open_source(window, source);
    const auto steps_done = [&] { return window.shared<gui::TaskSession>().source().steps_done(); };
    window.shell().reveal("manual");
    CHECK(window.wait_until(
        [&] { return window.widget("control.home").GetBackgroundColour() == gui::pointer_colour(); }, 5));
    window.click("control.home");
    REQUIRE(window.wait_until([&] { return steps_done() == 1; }));
    window.wait(0.7);
    window.shoot("course-steps");

    window.restart();
    test::open_source(window, source);
    CHECK(steps_done() == 1);
    CHECK(check_says(window, "Not yet"));
    window.shell().reveal("manual");
    window.click("control.zero.x");
    CHECK(window.comes_to_say("task.verdict", "All the steps are done"));
    CHECK(check_says(window, "Passed"));
    window.click("task.restart");
    CHECK(window.wait_until([&] { return steps_done() == 0; }));
}
