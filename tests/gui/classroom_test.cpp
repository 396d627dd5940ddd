// A week of a class in the window: a task, a gradebook, an assignment, a hand-in, collecting and a replay.
#include <wx/window.h>

#include "app/gui/classroom/actions.hpp"
#include "app/gui/control/control_model.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/view/view_model.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "lessons/classroom/exchange/parcels.hpp"
#include "lessons/classroom/reports/reports.hpp"
#include "lessons/course/course.hpp"
#include "lessons/task/exercise.hpp"
#include "tests/gui/driver.hpp"
#include "tests/support/catch.hpp"

using namespace stanok;
using test::Driver;

namespace {

const std::string tray =
    "(STOCK 120x80x16)\nG21 G90 M3 S9000\nG0 X20 Y20 Z5\nG1 Z-3 "
    "F600\nX60\nY25\nX20\nY30\nX60\nY20\nX20\nY30\n"
    "G0 Z5\nX20 Y60\nG1 Z-4\nX70\nG0 Z5\nX98 Y40\nG1 Z-17\nG2 I2 J0\nG0 Z5\nM30\n";

/// Runs a command that asks something, and accepts its dialog once `fill` has filled it in.
void ask(Driver& window, const std::string& command, const std::function<void()>& fill) {
    window.in_dialog([&] { window.shell().run(command); },
                     [&] {
                         fill();
                         window.shoot(command);
                         window.click("dialog.ok");
                     });
    window.settle();
}

}  // namespace

TEST_CASE("A task goes from the teacher to a student and back", "[classroom]") {
    const test::ScratchFolder drive;
    const test::ScratchFolder back;
    Driver window({drive.write("tray.nc", tray)});
    for (const char* purpose : {"task", "book", "assign"}) {
        gui::class_of(window.shell()).remember_folder(purpose, drive.path());
    }
    ask(window, "class.new-task", [&] { window.fill("class.task.within", "0,2"); });
    REQUIRE(std::filesystem::exists(drive.path() / "tray.stanok-task"));

    window.shell().run("class.show-book");
    window.shoot("class-welcome");
    ask(window, "class.new-book", [&] {
        window.click("class.names");
        for (const char* name : {"Ann Lee", "Bob Ray", "<b>&Cat Fox", "Dan Orr"}) {
            window.type(name);
            window.press("Return");
        }
    });
    ask(window, "class.assign", [&] { window.fill("class.due", "2001-01-10"); });
    CHECK(std::filesystem::exists(drive.path() / "Task sheets - My class.html"));
    REQUIRE(window.comes_to_say("class.grid", "Ann Lee|—\nBob Ray|—\n<b>&Cat Fox|—\n"));

    gui::open_assignment(window.shell(), drive.path() / "Ann Lee - tray.stanok-assignment");
    CHECK(window.comes_to_say("class.assignment", "Was due 2001-01-10"));
    window.click("class.assigned-task");
    window.widget("task.drawing");
    window.click("editor");
    window.type("M3 S9000\nG0 X20 Y60 Z5\nG1 Z-4 F600\nX70\nM30\n");
    window.click("task.check");
    window.settle();
    window.shoot("class-task");
    window.shell().run("class.show-desk");
    CHECK(window.comes_to_say("class.assigned-task", "33"));
    window.shoot("class-desk");
    window.in_dialog([&] { window.click("class.hand-in"); },
                     [&] {
                         window.fill("class.folder", path_to_utf8(back.path()));
                         window.click("dialog.ok");
                     });

    back.write("ray_bob.nc", tray);
    back.write("Fox.nc", replace_all(tray, "F600", "F500"));
    back.write("Nobody.nc", tray);
    gui::class_of(window.shell()).remember_folder("collect", back.path());
    ask(window, "class.collect", [&] { window.widget("class.folder"); });
    CHECK(window.comes_to_say("class.grid", "Ann Lee|33  +"));
    CHECK(window.comes_to_say("class.grid", "Bob Ray|✓ 100"));
    CHECK(window.comes_to_say("class.file", "Nobody.nc"));
    window.click("class.tab.work");
    ask(window, "class.mark", [&] {
        window.fill("class.mark.score", "60");
        window.fill("class.mark.comment", "Finish the pocket");
    });
    CHECK(window.comes_to_say("class.grid", "Ann Lee|60"));
    window.shoot("class-book");

    window.click("class.replay");
    CHECK(window.comes_to_say("class.review.student", "Ann Lee"));
    CHECK(window.shared<gui::ViewModel>().target() != nullptr);
    window.click("class.review.next");
    CHECK(window.comes_to_say("class.review.student", "Bob Ray"));
    CHECK(window.shared<gui::ProgramModel>().text() == tray);
    window.wait(1);
    window.shoot("class-replay");

    const lessons::Task drill = lessons::open_task("control.exact-steps");
    const test::ScratchFolder recorded;
    gui::ClassModel& model = gui::class_of(window.shell());
    const std::string actions = lessons::make_exercise(drill, 0)->solution.original;
    recorded.write("work", lessons::classroom::format_hand_in(
                               {model.shown().key, model.shown().pupils.at(3), {{drill.id, {actions}}}}));
    const auto column = model.book().put_task(drill);
    CHECK(collect(model.book(), recorded.path(), {.task = column}).findings.empty());
    model.reread();
    model.select({4, column});
    window.shell().run("class.replay");
    CHECK(window.comes_to_say("class.verdict", "Score 100"));
    const auto commands = control::parse_recording(actions).commands;
    CHECK(window.wait_until([&] {
        return window.shared<gui::ControlModel>().control().recording().commands.size() >= commands.size();
    }));
    window.shoot("class-replay-machine");

    window.restart({"--lang", "ru"});
    window.shell().run("class.show-book");
    gui::class_of(window.shell()).select({1, 1});
    CHECK(window.comes_to_say("class.comment", "Finish the pocket"));
    window.shoot("class-book-ru");
    CHECK(scores_csv(gui::class_of(window.shell()).shown(), {';', true, true})
              .find("Студент;Номер в журнале;Группа;tray: балл;tray: оценка;") != std::string::npos);
    window.click("class.tab.mistakes");
    CHECK(window.comes_to_say("class.mistake", "Элемент не обработан"));
}
