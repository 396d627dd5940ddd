#include "app/gui/course/navigation.hpp"

#include <algorithm>

#include <wx/window.h>

#include "app/gui/course/demonstration.hpp"
#include "app/gui/course/students.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/program/program_files.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/keyboard.hpp"
#include "base/language.hpp"

namespace stanok::gui {
namespace {

CourseModel& course_of(Shell& shell) {
    return shell.workbench().shared<CourseModel>();
}

void report_missing(Shell& shell, const std::string& target) {
    shell.workbench().notify(
        Notice{Severity::warning, msg("This link leads to “{0}”, which is not here.", target)});
}

}  // namespace

void show_course(Shell& shell, CoursePlace place) {
    course_of(shell).when_ready(shell.window(), [&shell, place = std::move(place)] {
        Workbench& workbench = shell.workbench();
        if (place.section == CourseSection::lesson) {
            if (course_of(shell).course().find_lesson(place.id) == nullptr) {
                report_missing(shell, place.id);
                return;
            }
            // Looking something up for the open task is no reason to forget that task.
            if (!workbench.shared<TaskSession>().is_open()) {
                workbench.shared<Students>().remember_place(place.id, "");
                workbench.settings.set_flag("course.resume", true);
            }
        }
        course_of(shell).go_to(place);
        shell.reveal("course");
        lead_focus_to(shell.window()->FindWindow("pane.course"));
    });
}

void open_course_task(Shell& shell, const std::string& id) {
    course_of(shell).when_ready(shell.window(), [&shell, id] {
        if (const lessons::Task* task = course_of(shell).course().find_task(id)) {
            open_task(shell, {.task = *task});
        } else {
            report_missing(shell, id);
        }
    });
}

void go_to(Shell& shell, const lessons::Stop& stop) {
    if (stop.task != nullptr) {
        open_task(shell, {.task = *stop.task});
    } else {
        shell.workbench().shared<TaskSession>().close();
        show_course(shell, stop.lesson != nullptr ? CoursePlace{CourseSection::lesson, stop.lesson->id}
                                                  : CoursePlace());
    }
}

void begin_course(Shell& shell) {
    course_of(shell).when_ready(shell.window(), [&shell] {
        lessons::Stop first = stop_after(course_of(shell).course(), {}, "");
        first.task = first.lesson != nullptr ? &first.lesson->tasks.front() : nullptr;
        go_to(shell, first);
    });
}

void continue_course(Shell& shell) {
    course_of(shell).when_ready(shell.window(), [&shell] {
        const Students& students = shell.workbench().shared<Students>();
        go_to(shell, students.current() ? stop_to_resume(course_of(shell).course(), students.standings(),
                                                         *students.current())
                                        : lessons::Stop());
    });
}

void follow(Shell& shell, const lessons::Link& link) {
    using lessons::LinkKind;
    if (link.kind == LinkKind::term || link.kind == LinkKind::code) {
        show_course(shell, {link.kind == LinkKind::term ? CourseSection::glossary : CourseSection::codes,
                            link.target});
    } else if (link.kind == LinkKind::lesson) {
        show_course(shell, {CourseSection::lesson, link.target});
    } else if (link.kind == LinkKind::task) {
        open_course_task(shell, link.target);
    } else if (!shell.reveal(link.target)) {
        report_missing(shell, link.target);
    }
}

void run_example(Shell& shell, const std::string& title, const lessons::Example& example) {
    // An example is for trying things out, so changes to it are dropped without a question.
    const std::string name = title.empty() ? tr("Example") : tr("Example: {0}", title);
    const bool from_reading = shell.is_shown("course");
    if (!open_program_text(shell, name, example.program, [](const std::string&) {})) {
        return;
    }
    Workbench& workbench = shell.workbench();
    workbench.shared<ProgramModel>().set_workplace(example.workplace);
    shell.reveal(example.workplace.has_blank ? "workshop-view" : "trace");
    workbench.shared<Demonstration>().play();
    if (from_reading) {
        workbench.notify(
            Notice{Severity::note,
                   msg("This is an example. Change a number in the program, and see what happens."),
                   {{msg("Back to the Text"), [&shell] { shell.reveal("course"); }}}});
    }
}

bool clear_the_desk(Shell& shell) {
    shell.workbench().shared<TaskSession>().close();
    const bool running = shell.workbench().shared<ProgramModel>().locked();
    if (running) {
        shell.workbench().notify(
            Notice{Severity::warning, msg("The machine is running this program. Press Stop first.")});
    }
    return !running;
}

void greet_student(Shell& shell) {
    course_of(shell).go_to({});
    shell.reveal("course");
    if (const auto& student = shell.workbench().shared<Students>().current();
        student && std::ranges::count(available_languages(), student->language) > 0) {
        shell.switch_language(student->language);
    }
}

void switch_student(Shell& shell, const lessons::Student& student) {
    if (clear_the_desk(shell)) {
        shell.workbench().shared<Students>().choose(student);
        greet_student(shell);
    }
}

}  // namespace stanok::gui
