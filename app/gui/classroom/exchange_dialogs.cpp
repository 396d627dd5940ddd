// Handing tasks out, and collecting the work.
#include <algorithm>

#include <wx/button.h>
#include <wx/checkbox.h>
#include <wx/checklst.h>
#include <wx/choice.h>
#include <wx/textctrl.h>

#include "app/gui/classroom/actions.hpp"
#include "app/gui/classroom/fields.hpp"
#include "app/gui/course/course_model.hpp"
#include "app/gui/shell/present_window.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "lessons/classroom/calendar.hpp"
#include "lessons/classroom/exchange/assigning.hpp"
#include "lessons/classroom/exchange/file_name.hpp"
#include "lessons/classroom/reports/reports.hpp"
#include "lessons/task/exercise.hpp"

namespace stanok::gui {
namespace {

using namespace classroom;
namespace fs = std::filesystem;

constexpr std::int64_t week_s = std::int64_t{7} * 24 * 3600;

struct Offer {
    std::string label;
    std::function<lessons::Task()> open;
};

Offer file_offer(const fs::path& file) {
    return {path_to_utf8(file.stem()), [file] { return lessons::load_task(file); }};
}

/// The book's own copy serves once the file is gone.
lessons::Task task_of(const BookTask& stored) {
    const fs::path file = path_from_utf8(stored.origin);
    if (std::error_code ignored; fs::exists(file, ignored)) {
        return lessons::load_task(file);
    }
    lessons::Task task = unpack(stored);
    task.file = stored.origin.empty() ? task.file : file;
    return task;
}

/// The teacher's new files, then the book's tasks, then the course. `chosen` is the likeliest.
struct Offers {
    Offers(Shell& shell, bool new_files_first) {
        const ClassModel& model = class_of(shell);
        const std::vector<BookTask>& tasks = model.everyone().tasks;
        for (const fs::path& file : model.task_files) {
            if (std::ranges::count(tasks, path_to_utf8(fs::weakly_canonical(file)), &BookTask::origin) == 0) {
                all.insert(all.begin(), file_offer(file));
                chosen = 0;
            }
        }
        for (const BookTask& task : tasks) {
            if (task.id == model.cell().task && !new_files_first) {
                chosen = static_cast<int>(all.size());
            }
            all.push_back({task.title.shown(), [task] { return task_of(task); }});
        }
        for (const lessons::Lesson& lesson : shell.workbench().shared<CourseModel>().course().lessons) {
            for (const lessons::Task& task : lesson.tasks) {
                if (std::ranges::count(tasks, task.id, &BookTask::course_id) == 0) {
                    all.push_back(
                        {numbered_title(lesson) + ": " + task.title.shown(), [task] { return task; }});
                }
            }
        }
    }

    std::vector<wxString> labels() const {
        std::vector<wxString> texts;
        for (const Offer& offer : all) {
            texts.push_back(to_wx(offer.label));
        }
        return texts;
    }

    /// Adds a row whose button puts a task file at the top of `list`, and then calls `added`.
    void add_file_button(Form& form, wxItemContainer* list, const std::function<void()>& added) {
        const auto choose = [this, &form, list, added] {
            if (const auto file = ask_file_to_open(&form, msg("Open a Task"), task_kind())) {
                list->Insert(to_wx(all.insert(all.begin(), file_offer(*file))->label), 0);
                added();
            }
        };
        form.add_row({}, button(&form, "class.task-file", ui("A Task from a File…"), choose, "open"));
    }

    std::vector<Offer> all;
    int chosen = wxNOT_FOUND;
};

void hand_out(Shell& shell, const std::vector<lessons::Task>& tasks, const fs::path& folder,
              const AssignOptions& options) {
    ClassModel& model = class_of(shell);
    const std::string name = model.shown().title + ' ' + options.group;
    const fs::path sheets = model.book().file().parent_path() /
                            path_from_utf8(safe_file_name(tr("Task sheets") + " - " + name) + ".html");
    model.remember_folder("assign", folder);
    model.idle_job().start(
        msg("Writing the assignments"),
        [file = model.book().file(), tasks, folder, options, sheets](Progress& progress) {
            Gradebook book(file);
            std::vector<Assignment> assignments;
            for (HandedOut& each : assign(book, tasks, folder, options, &progress)) {
                assignments.push_back(std::move(each.assignment));
            }
            write_file(sheets, task_sheets(assignments, &progress));
            return assignments.size();
        },
        [&workbench = shell.workbench(), &model, folder, sheets](std::size_t count) {
            model.reread();

            const Message written =
                msg_n("{0} assignment is in {1}. Each student opens the one with their name.",
                      "{0} assignments are in {1}. Each student opens the one with their name.", count,
                      path_to_utf8(folder));
            offer_file(present_shell(workbench),
                       msg("{0} The task sheets are beside the gradebook.", written),
                       msg("Print Task Sheets"), sheets);
        });
}

void ask_assignment(Shell& shell) {
    ClassModel& model = class_of(shell);
    Offers offers(shell, true);
    FormDialog dialog(shell.window(),
                      model.group().empty() ? ui("Assign Tasks") : ui("Assign Tasks to {0}", model.group()));
    Form& form = dialog.form();
    const std::vector<wxString> labels = offers.labels();
    auto* list = new wxCheckListBox(&form, wxID_ANY, wxDefaultPosition, form.FromDIP(wxSize(520, 220)),
                                    static_cast<int>(labels.size()), labels.data());
    list->SetName("class.tasks");
    if (offers.chosen == 0) {
        list->Check(0);
    }
    form.add_row(ui("Tasks"), list);
    offers.add_file_button(form, list, [list] { list->Check(0); });
    wxTextCtrl* title = form.add_text("class.title", ui_in("of a work", "Title"), {});
    title->SetHint(ui("As the first task"));
    wxTextCtrl* due =
        form.add_text("class.due", ui("Due date"), to_wx(shown_date(date_of(unix_now_s() + week_s))));
    const PathField folder =
        add_folder_field(form, "class.folder", msg("Put the files in"), model.folder_for("assign"));
    wxCheckBox* variants = form.add_check("class.variants", ui("Give students different variants"), true);
    wxCheckBox* hints = form.add_check("class.hints", ui("Allow hints"), true);
    dialog.ask(ui("Assign"), [&] {
        std::vector<lessons::Task> tasks;
        for (unsigned index = 0; index < list->GetCount(); ++index) {
            if (list->IsChecked(index)) {
                tasks.push_back(offers.all[index].open());
            }
        }
        if (tasks.empty() || tasks.size() > most_tasks_in_assignment) {
            throw UserError("usage", msg("An assignment has from 1 to {0} tasks.", most_tasks_in_assignment));
        }
        hand_out(shell, tasks, folder(),
                 {text_in(title), parse_date(text_in(due)), model.group(), hints->GetValue(),
                  !variants->GetValue()});
    });
}

void ask_collection(Shell& shell) {
    Offers offers(shell, false);
    FormDialog dialog(shell.window(), ui("Collect Work"));
    Form& form = dialog.form();
    const PathField folder =
        add_folder_field(form, "class.folder", msg("The work is in"), class_of(shell).folder_for("collect"));
    wxChoice* task = form.add_choice("class.tasks", ui("Task"), offers.labels(), offers.chosen);
    task->SetMinSize(form.FromDIP(wxSize(420, -1)));
    offers.add_file_button(form, task, [task] { task->SetSelection(0); });
    add_remark(form,
               ui("Hand-ins are graded for all their tasks. Plain programs named after a student count as "
                  "answers to the task chosen here."));
    dialog.ask(ui("Collect"), [&] {
        if (task->GetSelection() == wxNOT_FOUND) {
            throw UserError("usage", msg("Choose a task."));
        }
        collect_from(shell, offers.all[static_cast<std::size_t>(task->GetSelection())].open(), folder());
    });
}

void with_course(Shell& shell, void (*ask)(Shell&)) {
    show_class(shell, ClassSide::teacher);
    shell.workbench().shared<CourseModel>().when_ready(shell.window(), [&shell, ask] {
        shell.window()->CallAfter([&shell, ask] {
            if (class_of(shell).is_open()) {
                ask(shell);
            }
        });
    });
}

}  // namespace

void collect_from(Shell& shell, const lessons::Task& task, const fs::path& folder) {
    ClassModel& model = class_of(shell);
    Workbench& workbench = shell.workbench();
    require_folder(folder);
    model.remember_folder("collect", folder);
    model.idle_job().start(
        msg("Grading the work"),
        [file = model.book().file(), task, folder](Progress& progress) {
            Gradebook book(file);
            lessons::make_exercise(task, lessons::default_seed);  // a broken task gets no column
            return collect(book, folder, {.task = book.put_task(task)}, &progress);
        },
        [&model, &workbench](Collection collection) {
            workbench.notify(Notice{collection.findings.empty() ? Severity::note : Severity::warning,
                                    summary_of(collection)});
            model.collection = std::move(collection);
            model.reread();
            model.collected.emit();
        });
}

void assign_tasks(Shell& shell) {
    with_course(shell, ask_assignment);
}

void collect_work(Shell& shell) {
    with_course(shell, ask_collection);
}

}  // namespace stanok::gui
