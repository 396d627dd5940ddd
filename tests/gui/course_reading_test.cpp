// The map, the theory with its links and figures, the glossary and the reference.
#include <cstdlib>

#include "app/gui/course/pages/course_map.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "interpreter/editing/reference.hpp"
#include "sim/run/simulation.hpp"
#include "tests/gui/course_driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using gui::CourseSection;
using test::Driver;

namespace {

/// As a lesson that the user has added.
void write_lesson(Driver& window, const std::string& theory) {
    std::filesystem::create_directories(lessons::user_lessons_folder() / "trial" / "tasks");
    window.data().write("lessons/trial/theory.en.md", "# A trial\n\n" + theory);
    window.data().write("lessons/trial/glossary.en.md",
                        "## Whittling {#whittling}\n\nCutting with a knife.\n");
}

void point_in_figure(Driver& window, const std::string& name, Vec2 at) {
    const auto& view = dynamic_cast<gui::FigureView&>(window.widget(name));
    const Vec2 pixel = view.sheet().to_page(at);
    window.point(name, pixel.x / view.GetSize().x, pixel.y / view.GetSize().y);
}

}  // namespace

TEST_CASE("A lesson's links define words, and its examples run", "[course]") {
    Driver window;
    write_lesson(window,
                 "Try [whittling](term:whittling) <b>now</b>.\n\n```gcode stock=60x40x10 tool=flat:6\n"
                 "M03 S9000\nG00 X10 Y20 Z5\nG01 Z-3 F300\nX50\n```\n");
    window.data().write("lessons/trial/tasks/01-broken.lua",
                        "return task {\n  title = 'x',\n  oops oops\n}\n");
    test::enrol(window);
    window.click("tab.course");
    CHECK(window.comes_to_say("course.broken", "01-broken.lua, line 3"));
    auto& map = dynamic_cast<gui::CourseMap&>(window.widget("course.map"));
    const wxRect station = map.place_of(1);
    window.click("course.map", (station.x + 40.0) / map.GetSize().x, (station.y + 70.0) / map.GetSize().y);
    CHECK(window.comes_to_say("lesson.text",
                              window.shared<gui::CourseModel>().course().lessons[1].title.shown()));

    const auto& column = dynamic_cast<gui::Column&>(window.widget("lesson.column"));
    window.point("lesson.column");
    window.xdotool({"click", "5"});
    CHECK(window.wait_until([&] { return column.GetViewStart().y > 0; }, 5));
    const int wheeled = column.GetViewStart().y;
    window.press("Page_Down");
    CHECK(window.wait_until([&] { return column.GetViewStart().y > wheeled + 20; }, 5));

    gui::show_course(window.shell(), {CourseSection::lesson, "trial"});
    REQUIRE(window.comes_to_say("lesson.text", "<b>now</b>"));
    test::click_link(window, "lesson.text", "term:whittling");
    CHECK(window.comes_to_say("definition", "with a knife"));
    window.shoot("course-definition");
    window.click("definition.more");
    CHECK(window.comes_to_say("glossary.text", "with a knife"));
    window.fill("glossary.search", "zzzz");
    CHECK(window.comes_to_say("glossary.text", "Nothing is found"));
    window.fill("glossary.search", "WHITT");
    CHECK(window.comes_to_say("glossary.text", "with a knife"));

    window.click("course.tab.lesson");
    test::click_link(window, "lesson.text", "example:0");
    REQUIRE(window.comes_to_say("editor", "G01 Z-3"));
    window.settle();
    CHECK(window.shared<gui::ProgramModel>().preview()->simulation->setup.blank.box.size() ==
          Vec3(60, 40, 10));
}

TEST_CASE("F1 explains the code at the caret, and the reference's example runs", "[course]") {
    Driver window;
    window.fill("editor", "g2 ");
    window.press("Left");
    window.press("F1");
    REQUIRE(window.comes_to_say("codes.text", "G02"));
    window.shoot("course-codes");
    window.fill("codes.search", "m3");
    CHECK(window.comes_to_say("codes.text", "M03"));
    window.fill("codes.search", "g3");
    REQUIRE(window.comes_to_say("codes.text", "G03"));
    window.shared<gui::ProgramModel>().document().abandon();
    test::click_link(window, "codes.text", "example:0");
    REQUIRE(window.comes_to_say("editor", std::string(gcode::find_reference("G03")->example)));
    window.settle();
    CHECK(!has_errors(window.shared<gui::ProgramModel>().findings()));
}

TEST_CASE("The arc explorer follows buttons, typing and dragging", "[course]") {
    Driver window;
    write_lesson(window, "![Arcs](interactive:arc-explorer)\n");
    gui::show_course(window.shell(), {CourseSection::lesson, "trial"});
    window.click("arc.flip");
    CHECK(window.comes_to_say("arc.formula", "G02 X70 Y30 R-17"));
    window.shoot("course-arc-r");
    window.click("arc.direction.1");
    window.click("arc.form.1");
    CHECK(window.comes_to_say("arc.formula", "G03 X70 Y30 I15 J-8"));
    point_in_figure(window, "arc.figure", {55, 22});
    window.xdotool({"mousedown", "1"});
    point_in_figure(window, "arc.figure", {55, 40});
    window.xdotool({"mouseup", "1"});
    CHECK(window.comes_to_say("arc.formula", "I15 J10"));
    window.shoot("course-arc-ij");
    window.fill("arc.J", "-20");
    CHECK(window.comes_to_say("arc.words", "The radius is 25 mm"));
}

TEST_CASE("The interpolator shows the reason for each step", "[course]") {
    Driver window;
    write_lesson(window, "![Steps](interactive:interpolator)\n");
    gui::show_course(window.shell(), {CourseSection::lesson, "trial"});
    window.click("interpolator.step");
    CHECK(window.comes_to_say("interpolator.formula", "0·8 − 1·5 = -5"));
    CHECK(window.comes_to_say("interpolator.words", "along +Y"));
    window.click("interpolator.path.1");
    window.click("interpolator.size.1");
    window.click("interpolator.play");
    window.wait(1.5);
    window.shoot("course-interpolator");
    CHECK(window.comes_to_say("interpolator.words", "The end is reached"));
}

// Slow, so it runs only when named. With STANOK_SHOTS it leaves a picture of every page to look through.
TEST_CASE("Every lesson opens, and every task can be passed in the window", "[.tour]") {
    const char* wish = std::getenv("STANOK_TOUR_LANGUAGE");
    Driver window({"--lang", wish != nullptr ? wish : "en"});
    test::enrol(window);
    gui::show_course(window.shell());
    window.widget("course.map");
    auto& session = window.shared<gui::TaskSession>();
    for (const lessons::Lesson& lesson : window.shared<gui::CourseModel>().course().lessons) {
        const std::string prefix = "tour-" + std::to_string(lesson.number) + "-";
        gui::go_to(window.shell(), {&lesson});
        window.settle();
        CHECK(!window.shows("lesson.broken"));
        CHECK(!window.shows("figure.missing"));
        auto& column = dynamic_cast<gui::Column&>(window.widget("lesson.column"));
        for (int page = 10, was = -1; std::exchange(was, column.GetViewStart().y) != column.GetViewStart().y;
             ++page) {
            window.shoot(prefix + "theory-" + std::to_string(page));
            column.ScrollPages(1);
        }
        for (const lessons::Task& task : lesson.tasks) {
            INFO(task.id);
            gui::go_to(window.shell(), {&lesson, &task});
            window.settle();
            REQUIRE((session.is_open() && session.request().task.id == task.id));
            window.shoot(prefix + "task-" + task.id);
            session.replace_answer(session.exercise()->solution.shown(), false);
            session.check();
            window.settle();
            CHECK(session.standing().passed);
        }
        gui::show_course(window.shell());
        window.shoot(prefix + "map");
    }
    CHECK(window.shows("course.finished"));
}
