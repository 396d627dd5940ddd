// The Course menu's commands for the open task, which are also the task pane's buttons.
#include <wx/window.h>

#include "app/gui/course/demonstration.hpp"
#include "app/gui/course/navigation.hpp"
#include "app/gui/course/students.hpp"
#include "app/gui/course/task/answer_source.hpp"
#include "app/gui/course/task/task_feedback.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/view/view_model.hpp"
#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/tabs.hpp"
#include "app/gui/widgets/text.hpp"

namespace stanok::gui {
namespace {

void run_program(Shell& shell, TaskSession& session) {
    if (session.exercise()->input != lessons::Input::program) {
        return;
    }
    if (session.source().displaced()) {
        session.replace_answer(session.source().answer(), false);
    }
    auto& view = shell.workbench().shared<ViewModel>();
    view.set_target_look(view.target_look() == TargetLook::hidden ? TargetLook::hidden : TargetLook::ghost);
    session.show_workplace();
    shell.workbench().shared<Demonstration>().play();
}

void go_back(Shell& shell, TaskSession& session) {
    if (session.in_course()) {
        show_course(shell, {CourseSection::lesson, session.request().task.lesson});
    } else {
        shell.reveal(session.request().page);
    }
}

void go_on(Shell& shell, TaskSession& session) {
    Workbench& workbench = shell.workbench();
    if (session.in_course()) {
        go_to(shell, stop_after(workbench.shared<CourseModel>().course(),
                                workbench.shared<Students>().standings(), session.request().task.id));
    } else {
        go_back(shell, session);
        session.close();
    }
}

/// For the keyboard: uncovers the button that blinks, and gives it the focus. It presses nothing.
void go_to_step(Shell& shell, TaskSession& session) {
    const std::vector<lessons::Step>& steps = session.exercise()->steps;
    const std::size_t done = session.source().steps_done();
    wxWindow* target = done < steps.size() && !steps[done].points_at.empty()
                           ? shell.window()->FindWindow(to_wx(steps[done].points_at))
                           : nullptr;
    for (wxWindow* window = target; window != nullptr; window = window->GetParent()) {
        if (auto* tabs = dynamic_cast<Tabs*>(window->GetParent())) {
            tabs->select(window);
        }
    }
    if (target != nullptr && target->AcceptsFocusFromKeyboard()) {
        give_focus(target);
    }
}

void start_over(Shell& shell, TaskSession& session) {
    replace_with_care(shell.window(), session, session.exercise()->starter.shown(), false);
}

void close_task(Shell& shell, TaskSession& session) {
    session.close();
    shell.workbench().settings.set_flag("course.resume", false);
}

void install(Shell& shell) {
    auto& session = shell.workbench().shared<TaskSession>();
    session.attach(shell);
    const auto add = [&](const char* id, Message label, const char* key, int order,
                         void (*act)(Shell&, TaskSession&)) {
        const auto run = [&shell, &session, act] {
            shell.window()->CallAfter([&shell, &session, act] {  // after the editor's last keystrokes
                if (session.is_open()) {
                    act(shell, session);
                }
            });
        };
        shell.add_command({.id = id,
                           .label = std::move(label),
                           .key = key,
                           .menu = order == 0 ? Menu::none : Menu::course,
                           .order = order,
                           .run = run,
                           .enabled = [&session] { return session.is_open(); }});
    };
    add("course.run", msg("Watch the Program Cut"), "Ctrl+R", 200, run_program);
    add("course.check", msg("Check the Answer"), "Ctrl+Enter", 205,
        [](Shell&, TaskSession& own) { own.check(); });
    add("course.hint", msg("Hint"), "Ctrl+I", 210, [](Shell&, TaskSession& own) { own.take_hint(); });
    add("course.step", msg("Go to the Button That Blinks"), "Ctrl+J", 212, go_to_step);
    add("course.next", msg("On to the Next Task"), "Ctrl+Shift+Enter", 215, go_on);
    add("course.start-over", msg("Start the Task Over"), "", 220, start_over);
    add("course.close", msg("Close the Task"), "", 230, close_task);
    add("course.back", msg("Theory"), "", 0, go_back);
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
