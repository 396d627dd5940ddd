// From the first start on: names, languages, progress and what survives a restart.
#include "app/gui/program/program_model.hpp"
#include "app/gui/view/view_model.hpp"
#include "base/files.hpp"
#include "tests/gui/course_driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using test::Driver;

TEST_CASE("A newcomer is led to a passed task, which is still passed after a restart", "[course]") {
    Driver window({}, true);
    window.click("welcome.start");
    CHECK(window.comes_to_say("welcome.remark", "name"));
    window.fill("welcome.name", "Ada");
    window.click("welcome.language.ru");
    CHECK(window.comes_to_say("welcome.start", "первый рез"));
    CHECK(window.text_of("welcome.name") == "Ada");
    window.shoot("course-welcome-ru");
    window.click("welcome.language.en");
    REQUIRE(window.comes_to_say("welcome.start", "First Cut"));
    window.shoot("course-welcome");
    window.click("welcome.start");

    REQUIRE(window.comes_to_say("task.verdict", "Press Run"));
    window.settle();
    window.shoot("course-first-task");
    window.click("task.run");
    CHECK(window.comes_to_say("task.verdict", "change the program"));
    window.click("task.check");
    REQUIRE(window.comes_to_say("task.verdict", "Not yet"));
    CHECK(window.shared<gui::ViewModel>().target_look() == gui::TargetLook::deviation);
    window.settle();
    window.shoot("course-not-yet");
    window.click("task.hint");
    CHECK(window.comes_to_say("task.hint.0", "Hint 1 of"));
    CHECK(!window.shows("task.hint.1"));
    window.shoot("course-hint");

    const std::string solution = window.shared<gui::TaskSession>().exercise()->solution.original;
    window.fill("editor", solution);
    CHECK(window.comes_to_say("task.verdict", "has changed"));
    window.press("ctrl+Return");
    REQUIRE(window.comes_to_say("task.verdict", "Passed: 100"));
    window.settle();
    window.shoot("course-passed");

    window.restart();
    REQUIRE(window.comes_to_say("task.verdict", "Passed: 100"));
    CHECK(window.text_of("editor") == solution);
    CHECK(window.shows("task.hint.0"));
    CHECK(!window.shows("task.attempt.3"));
    test::click_in_column(window, "task.attempt.1");
    CHECK(window.comes_to_say("task.verdict", "Not yet"));
    test::click_in_column(window, "task.attempt.2");
    window.click("task.next");
    window.settle();
    window.press("ctrl+k");
    CHECK(window.comes_to_say("course.progress", "Tasks passed: 1 of"));
    window.shoot("course-map");
}

TEST_CASE("The course can be skipped for good", "[course]") {
    Driver window({}, true);
    window.click("welcome.skip");
    CHECK(window.wait_until([&] { return window.shows("editor"); }));
    window.restart();
    CHECK(window.shows("editor"));
    CHECK(!std::filesystem::exists(lessons::progress_file()));
}

TEST_CASE("Students who share a computer each find their own draft and language", "[course]") {
    Driver window;
    test::enrol(window);
    gui::open_course_task(window.shell(), "first-groove");
    window.widget("task.title");
    window.fill("editor", "(by Ada)");
    CHECK(window.wait_until([&] {  // with no closing to help, as when the program is killed
        const lessons::Student ada = *window.shared<gui::Students>().current();
        return lessons::ProgressStore().draft(ada.id, ada.task) == "(by Ada)";
    }));
    window.type("(!)");

    window.in_dialog([&] { window.shell().run("course.add-student"); },
                     [&] {
                         window.fill("student.name", "Boris");
                         window.click("dialog.ok");
                     });
    REQUIRE(window.comes_to_say("editor", "M03"));
    window.shell().switch_language("ru");
    REQUIRE(window.comes_to_say("task.check", "Проверить"));

    window.restart({"--lang=ru"});
    REQUIRE(window.comes_to_say("course.student", "Boris"));
    window.click("course.student.Ada");
    REQUIRE(window.comes_to_say("course.student", "Ada"));
    CHECK(window.comes_to_say("course.go-on", "Continue"));
    window.click("course.go-on");
    CHECK(window.comes_to_say("editor", "(by Ada)(!)"));

    window.in_dialog([&] { window.shell().run("course.rename-student"); },
                     [&] {
                         window.fill("student.name", "Ada & <b>");
                         window.click("dialog.ok");
                     });
    CHECK(window.shared<gui::Students>().current()->name == "Ada & <b>");
    window.press("ctrl+k");
    window.click("course.student.Boris");
    CHECK(window.comes_to_say("course.go-on", "Продолжить"));
    CHECK(window.shared<gui::ProgramModel>().text().empty());
}

TEST_CASE("A damaged progress file is left alone, and the student can still work", "[course]") {
    Driver window;
    const std::string rubbish(5000, 'x');
    window.data().write("progress.sqlite", rubbish);
    window.restart();
    gui::open_course_task(window.shell(), "first-groove");
    window.click("task.check");
    CHECK(window.comes_to_say("task.attempt.1", "Attempt 1"));
    CHECK(read_file(lessons::progress_file(), mebibyte) == rubbish);
}
