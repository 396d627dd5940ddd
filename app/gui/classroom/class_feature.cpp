// The Class page and the Class menu.
#include "app/gui/classroom/actions.hpp"
#include "app/gui/classroom/fields.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/shell/present_window.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/keyboard.hpp"
#include "app/gui/widgets/tabs.hpp"
#include "app/gui/widgets/text.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "lessons/classroom/exchange/example.hpp"
#include "lessons/classroom/stored.hpp"

namespace stanok::gui {
namespace {

namespace fs = std::filesystem;

wxWindow* make_page(wxWindow* parent, Shell& shell) {
    ClassModel& model = class_of(shell);
    model.reopen();
    auto* tabs = new Tabs(parent);
    wxWindow* desk = make_desk_page(tabs, shell);
    wxWindow* book = make_book_page(tabs, shell);
    tabs->add(desk, ui("I am a student"), "class.side.student");
    tabs->add(book, ui("I am the teacher"), "class.side.teacher");
    const auto follow = [=, &model] { tabs->select(model.side() == ClassSide::teacher ? book : desk); };
    follow();
    model.side_changed.connect(tabs, follow);
    tabs->changed.connect(tabs, [=, &model] {
        if (const ClassSide side = tabs->selected() == book ? ClassSide::teacher : ClassSide::student;
            side != model.side()) {
            model.show_side(side);
        }
    });
    return tabs;
}

void open_book(Shell& shell, const fs::path& file) {
    class_of(shell).open(file);
    show_class(shell, ClassSide::teacher);
}

/// Made afresh each time, so it may be played with.
void open_example(Shell& shell) {
    ClassModel& model = class_of(shell);
    model.idle_job();
    model.close();
    model.idle_job().start(
        msg("Grading the work"),
        [file = user_data_folder() /
                ("example" + std::string(classroom::gradebook_ending))](Progress& progress) {
            classroom::write_example_gradebook(file, &progress);
            return file;
        },
        [&workbench = shell.workbench()](const fs::path& file) {
            open_book(present_shell(workbench), file);
            workbench.notify(Notice{
                Severity::note,
                msg("This class is made up. Try anything: it starts afresh each time that you ask for the "
                    "example."),
                {{msg("New Gradebook…"), [&workbench] { present_shell(workbench).run("class.new-book"); }}}});
        });
}

void ask_book(Shell& shell) {
    if (const auto file = ask_file_to_open(shell.window(), msg("Open a gradebook"), gradebook_kind())) {
        open_book(shell, *file);
    }
}

void ask_assignment(Shell& shell) {
    if (const auto file = ask_file_to_open(shell.window(), msg("Open an assignment"), assignment_kind())) {
        open_assignment(shell, *file);
    }
}

void remove_student(Shell& shell) {
    ClassModel& model = class_of(shell);
    const classroom::Pupil pupil = *model.shown().find_pupil(model.cell().pupil);
    model.idle_job();
    if (confirm(shell.window(),
                msg("Remove {0} from the gradebook, with all their work?", model.everyone().label(pupil)),
                msg_in("student", "Remove"))) {
        model.book().remove_pupil(pupil.id);
        model.reread();
    }
}

void remove_task(Shell& shell) {
    ClassModel& model = class_of(shell);
    const classroom::BookTask task = *model.shown().find_task(model.cell().task);
    model.idle_job();
    if (confirm(shell.window(),
                model.group().empty()
                    ? msg("Remove {0} from the gradebook, with everybody's work on it?", task.title.shown())
                    : msg("Remove {0} from the gradebook, with the work of all groups and not only of {1}?",
                          task.title.shown(), model.group()),
                msg_in("student", "Remove"))) {
        model.book().remove_task(task.id);
        model.reread();
    }
}

void add_commands(Shell& shell) {
    ClassModel& model = class_of(shell);
    const auto has_book = [&model] { return model.is_open(); };
    const auto has_pupil = [&model] { return model.cell().pupil != 0; };
    const auto has_task = [&model] { return model.cell().task != 0; };
    const auto has_cell = [=] { return has_pupil() && has_task(); };
    const auto add = [&](const char* id, Message label, const char* icon, int order, void (*run)(Shell&),
                         std::function<bool()> enabled = nullptr) {
        shell.add_command({.id = std::string("class.") + id,
                           .label = std::move(label),
                           .icon = icon,
                           .menu = order == 0 ? Menu::none : Menu::teaching,
                           .order = order,
                           .run = [&shell, run] { run(shell); },
                           .enabled = std::move(enabled)});
    };
    add("open-assignment", msg("Open an Assignment…"), "", 100, ask_assignment);
    add("show-desk", msg("My assignments"), "", 110, [](Shell& own) { show_class(own, ClassSide::student); });
    add("new-task", msg("Make a Task…"), "target-part", 200, make_task);
    add("add-variant", msg("Add a Variant to a Task…"), "", 210, add_variant);
    add("show-book", msg("Gradebook"), "", 300, [](Shell& own) { show_class(own, ClassSide::teacher); });
    add("new-book", msg("New Gradebook…"), "", 310, start_gradebook);
    add("open-book", msg("Open a Gradebook…"), "", 320, ask_book);
    add("example", msg("Open an Example Class"), "", 325, open_example);
    add(
        "close-book", msg("Close the Gradebook"), "", 330, [](Shell& own) { class_of(own).close(); },
        has_book);
    add("add-students", msg("Add Students…"), "", 400, add_students, has_book);
    add("assign", msg("Assign…"), "class-assign", 410, assign_tasks, has_book);
    add("collect", msg("Collect…"), "class-collect", 420, collect_work, has_book);
    add("choose-scale", msg("Scale of Marks…"), "", 430, choose_scale, has_book);
    add("export-scores", msg("Export the Scores as CSV…"), "", 500, export_scores, has_book);
    add("export-report", msg("Export a Report with Pictures…"), "", 510, export_report, has_book);
    add("backup", msg("Back Up the Gradebook"), "", 520, back_up_gradebook, has_book);
    add("replay", msg("Replay"), "", 0, [](Shell& own) { replay(own); }, has_cell);
    add("mark", msg("Mark and Comment…"), "class-mark", 0, give_mark, has_cell);
    add("change-student", msg("Change the Name or Group…"), "", 0, change_student, has_pupil);
    add("remove-student", msg("Remove the Student…"), "", 0, remove_student, has_pupil);
    add("remove-task", msg("Remove the Task…"), "", 0, remove_task, has_task);
}

void install(Shell& shell) {
    shell.add_pane({"class", Area::page, 500, msg_in("page", "Class"), "class",
                    [&shell](wxWindow* parent) { return make_page(parent, shell); }});
    add_commands(shell);
    shell.add_file_kind(std::string(classroom::gradebook_ending),
                        [&shell](const fs::path& file) { open_book(shell, file); });
    shell.add_file_kind(classroom::assignment_format.ending(),
                        [&shell](const fs::path& file) { open_assignment(shell, file); });
    shell.add_file_kind(classroom::task_format.ending(),
                        [&shell](const fs::path& file) { try_task(shell, file); });
    shell.add_file_kind(classroom::hand_in_format.ending(), [](const fs::path&) {
        throw UserError("foreign-file",
                        msg("This file is a hand-in. The teacher collects it with its folder."));
    });
}

const Feature feature(install);

}  // namespace

ClassModel& class_of(Shell& shell) {
    return shell.workbench().shared<ClassModel>();
}

void show_class(Shell& shell, ClassSide side) {
    class_of(shell).show_side(side);
    shell.reveal("class");
    lead_focus_to(shell.window()->FindWindow("pane.class"));
}

void try_task(Shell& shell, const fs::path& file) {
    open_task(shell, {.task = lessons::load_task(file),
                      .record = "file:" + path_to_utf8(fs::absolute(file)),
                      .caption = verbatim(path_to_utf8(file.filename())),
                      .page = "class"});
}

}  // namespace stanok::gui
