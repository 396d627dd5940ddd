// The student's side of the Class page: what is due, each task, and handing in.
#include <wx/button.h>
#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/classroom/actions.hpp"
#include "app/gui/classroom/fields.hpp"
#include "app/gui/course/students.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "lessons/classroom/calendar.hpp"
#include "lessons/classroom/exchange/desk.hpp"
#include "lessons/classroom/reports/reports.hpp"

namespace stanok::gui {
namespace {

using namespace classroom;

Students& students_of(Shell& shell) {
    return shell.workbench().shared<Students>();
}

Desk desk_of(Shell& shell) {
    return {user_data_folder(), students_of(shell).someone()};
}

TileLook heading_of(const Assignment& assignment) {
    TileLook look{"class-assign", Ink::accent, assignment.title, assignment.pupil.name, true, true};
    if (!assignment.due.empty()) {
        const int late = days_past(assignment.due, unix_now_s());
        const std::string date = shown_date(assignment.due);
        std::string when = tr("Due today");
        if (late != 0) {
            when = late > 0 ? tr_n("Was due {1}, {0} day ago", "Was due {1}, {0} days ago", late, date)
                            : tr_n("Due {1}, in {0} day", "Due {1}, in {0} days", -late, date);
        }
        look.remark += " · " + when;
        look.ink = late >= 0 ? Ink::warning : Ink::accent;
    }
    return look;
}

TileLook look_of(const AssignedTask& assigned, const lessons::Standing& standing) {
    const std::string& title = assigned.task.title.shown();
    if (standing.passed) {
        return {"done", Ink::good, title, tr("Passed on this computer")};
    }
    if (standing.attempts > 0) {
        return {"begun", Ink::warning, title, tr("Best score so far: {0}", standing.best_score)};
    }
    return {"undone", Ink::soft, title, tr("Not checked yet. Click to work on it.")};
}

void hand_in(Shell& shell, const Assignment& assignment) {
    Workbench& workbench = shell.workbench();
    workbench.shared<TaskSession>().close();  // this and the next store the latest edits
    workbench.shared<ProgramModel>().document().keep_safe();
    Students& students = students_of(shell);
    const HandIn work = make_hand_in(assignment, students.store(), students.someone().id);
    if (work.works.empty()) {
        throw UserError("no-answer", msg("There is nothing to hand in yet. Work on a task first."));
    }
    FormDialog dialog(shell.window(), ui("Hand In"));
    const PathField folder = add_folder_field(dialog.form(), "class.folder", msg("Put the file in"),
                                              class_of(shell).folder_for("hand-in"));
    add_remark(dialog.form(),
               ui("Tasks with an answer: {0} of {1}. You may hand in again; your best answer counts.",
                  work.works.size(), assignment.tasks.size()));
    dialog.ask(ui("Hand In"), [&] {
        const std::filesystem::path file = folder() / path_from_utf8(hand_in_file_name(assignment));
        write_file(file, format_hand_in(work));
        class_of(shell).remember_folder("hand-in", folder());
        workbench.notify(Notice{Severity::note, msg("Your work is in {0}. This is the file for your teacher.",
                                                    path_to_utf8(file))});
    });
}

void print_sheets(Shell& shell, const Assignment& assignment) {
    const std::filesystem::path file = user_data_folder() / "task-sheets.html";
    write_file(file, task_sheets({&assignment, 1}));
    offer_file(shell, msg("The task sheets are ready to print from a browser."), msg("Print Task Sheets"),
               file);
}

void put_away(Shell& shell, const Assignment& assignment) {
    if (confirm(shell.window(),
                msg("Take “{0}” off this list? Your work comes back if you open its file again.",
                    assignment.title),
                msg("Put Away"))) {
        desk_of(shell).put_away(assignment);
        class_of(shell).desk_changed.emit();
    }
}

class DeskPage : public Column {
public:
    DeskPage(wxWindow* parent, Shell& shell) : Column(parent, 24, 640), shell_(shell) {
        for (Signal<>* signal : {&students_of(shell).changed, &class_of(shell).desk_changed}) {
            signal->connect(this, [this] { CallAfter([this] { fill(); }); });
        }
        fill();
    }

private:
    std::function<void()> doing(void (*act)(Shell&, const Assignment&), const Assignment& assignment) {
        return [&shell = shell_, act, assignment] { act(shell, assignment); };
    }

    void fill() {
        cut_back();
        add(heading(this, ui("My assignments"), 1.5), 20);
        if (students_of(shell_).current()) {
            for (const Assignment& assignment : desk_of(shell_).assignments()) {
                add_assignment(assignment);
            }
        }
        add(new Tile(
                this, "class.open-assignment.tile",
                {"open", Ink::accent, tr("Open an assignment"),
                 tr("Your teacher gives you a file with your name. You can also drop it on this window."),
                 count() == 1},
                [this] { shell_.run("class.open-assignment"); }),
            16);
        arrange();
    }

    void add_assignment(const Assignment& assignment) {
        add(new Tile(this, "class.assignment", heading_of(assignment)), 16);
        for (const AssignedTask& assigned : assignment.tasks) {
            const std::string record = record_of(assignment, assigned);
            const auto work = [&shell = shell_, assigned, record, title = assignment.title,
                               hints = assignment.hints] {
                open_task(shell, {.task = unpack(assigned.task),
                                  .seed = assigned.seed,
                                  .record = record,
                                  .caption = verbatim(title),
                                  .page = "class",
                                  .hints = hints});
            };
            add(new Tile(this, "class.assigned-task",
                         look_of(assigned, standing_in(students_of(shell_).standings(), record)), work),
                2);
        }
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(emphasised(button(this, "class.hand-in", ui("Hand In…"), doing(hand_in, assignment))));
        row->Add(button(this, "class.sheets", ui("Task sheets"), doing(print_sheets, assignment)),
                 wxSizerFlags().Border(wxLEFT, FromDIP(6)));
        row->AddStretchSpacer();
        row->Add(button(this, "class.put-away", ui("Put Away"), doing(put_away, assignment)));
        add_row(row, 6);
    }

    Shell& shell_;
};

}  // namespace

void open_assignment(Shell& shell, const std::filesystem::path& file) {
    const Assignment assignment = read_assignment(file);
    desk_of(shell).keep(assignment);
    ClassModel& model = class_of(shell);
    model.remember_folder("hand-in", std::filesystem::absolute(file).parent_path());
    model.desk_changed.emit();
    show_class(shell, ClassSide::student);
}

wxWindow* make_desk_page(wxWindow* parent, Shell& shell) {
    return new DeskPage(parent, shell);
}

}  // namespace stanok::gui
