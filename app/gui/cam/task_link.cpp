// Ties the CAM page to the course's tasks of the kind "cam".
#include <wx/window.h>

#include "app/gui/cam/panes.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/program/program_files.hpp"
#include "app/gui/shell/shell.hpp"
#include "lessons/kinds/cam.hpp"

namespace stanok::gui {
namespace {

bool is_cam_task(const TaskSession& session) {
    return session.is_open() && session.exercise()->kind == "cam";
}

}  // namespace

void follow_tasks(Shell& shell) {
    auto& session = shell.workbench().shared<TaskSession>();
    session.opened.connect(shell.window(), [&workbench = shell.workbench(), &session] {
        if (!is_cam_task(session)) {
            workbench.shared<CamModel>().switch_desk({});
            return;
        }
        const lessons::Exercise& exercise = *session.exercise();
        workbench.shared<CamModel>().switch_desk(std::to_string(exercise.seed) + '-' + exercise.task_id,
                                                 lessons::starting_job(session.request().task, exercise));
    });
}

bool hand_over_program(Shell& shell, const std::string& title, const std::string& program) {
    auto& session = shell.workbench().shared<TaskSession>();
    if (!is_cam_task(session)) {
        return open_program_text(shell, title, program);
    }
    session.replace_answer(program, false);
    return shell.reveal("auto");
}

}  // namespace stanok::gui
