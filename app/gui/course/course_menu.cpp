// The Course and Help menus' ways into the course, the students of this computer, and what greets them.
#include <wx/textctrl.h>

#include "app/gui/course/navigation.hpp"
#include "app/gui/course/students.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/editor/code_view.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/form.hpp"
#include "app/gui/widgets/text.hpp"
#include "interpreter/editing/reference.hpp"
#include "interpreter/editing/tokens.hpp"

namespace stanok::gui {
namespace {

Students& students_of(Shell& shell) {
    return shell.workbench().shared<Students>();
}

std::vector<Choice> student_choices(Shell& shell) {
    Students& students = students_of(shell);
    std::vector<Choice> choices;
    for (const lessons::Student& student : students.all()) {
        const auto choose = [&shell, student] { switch_student(shell, student); };
        choices.push_back(
            {verbatim(student.name), choose, students.current() && students.current()->id == student.id});
    }
    return choices;
}

bool ask_name(Shell& shell, const wxString& title, const wxString& action, const std::string& name,
              const std::function<void(const std::string&)>& accept) {
    FormDialog dialog(shell.window(), title);
    wxTextCtrl* input = dialog.form().add_text("student.name", ui("Your name"), to_wx(name));
    return dialog.ask(action, [&] { accept(to_utf8(input->GetValue())); });
}

void add_student_commands(Shell& shell) {
    Students& students = students_of(shell);
    const auto has_student = [&students] { return students.current().has_value(); };
    const auto add = [&] {
        if (clear_the_desk(shell) && ask_name(shell, ui("New Student"), ui_in("student", "Add"), "",
                                              [&](const std::string& name) { students.add(name); })) {
            begin_course(shell);
        }
    };
    const auto rename = [&] {
        ask_name(shell, ui("Rename the Student"), ui_in("student", "Rename"), students.current()->name,
                 [&](const std::string& name) { students.rename(name); });
    };
    const auto remove = [&] {
        if (confirm(shell.window(),
                    msg("Remove {0}, with all their progress and drafts? This cannot be undone.",
                        students.current()->name),
                    msg_in("student", "Remove")) &&
            clear_the_desk(shell)) {
            students.remove();
            greet_student(shell);
        }
    };
    shell.add_command({.id = "course.switch-student",
                       .label = msg("Switch Student"),
                       .menu = Menu::course,
                       .order = 300,
                       .choices = [&shell] { return student_choices(shell); }});
    shell.add_command({.id = "course.add-student",
                       .label = msg("New Student…"),
                       .menu = Menu::course,
                       .order = 310,
                       .run = add});
    shell.add_command({.id = "course.rename-student",
                       .label = msg("Rename the Student…"),
                       .menu = Menu::course,
                       .order = 320,
                       .run = rename,
                       .enabled = has_student});
    shell.add_command({.id = "course.remove-student",
                       .label = msg("Remove the Student…"),
                       .menu = Menu::course,
                       .order = 330,
                       .run = remove,
                       .enabled = has_student});
}

/// The word at the editor's caret, if the reference has it.
std::string code_at_caret() {
    auto* editor = dynamic_cast<CodeView*>(wxWindow::FindFocus());
    if (editor == nullptr || !editor->IsShownOnScreen()) {
        return {};
    }
    const std::string line = editor->line_text(editor->caret_line());
    const auto caret =
        static_cast<std::size_t>(editor->GetCurrentPos() - editor->position_of(editor->caret_line(), 1));
    for (const gcode::Token& token : gcode::tokenize(line)) {
        std::string word = line.substr(token.begin, token.end - token.begin);
        if (token.begin <= caret && caret <= token.end && gcode::find_reference(word) != nullptr) {
            return word;
        }
    }
    return {};
}

void show_help(Shell& shell) {
    const auto& session = shell.workbench().shared<TaskSession>();
    if (const std::string code = code_at_caret(); !code.empty()) {
        show_course(shell, {CourseSection::codes, code});
    } else if (session.is_open() && session.in_course()) {
        show_course(shell, {CourseSection::lesson, session.request().task.lesson});
    } else {
        show_course(shell, {CourseSection::glossary, {}});
    }
}

void on_start(Shell& shell, bool has_file) {
    Workbench& workbench = shell.workbench();
    const auto& student = students_of(shell).current();
    if (has_file || workbench.shared<ProgramModel>().document().recovered()) {
        return;
    }
    if (!workbench.settings.flag("welcomed", false) || students_of(shell).all().size() > 1) {
        shell.reveal("course");  // on a shared computer, it may be someone else who has sat down
    } else if (student && workbench.settings.flag("course.resume", false)) {
        follow(shell, student->task.empty() ? lessons::Link{lessons::LinkKind::lesson, student->lesson}
                                            : lessons::Link{lessons::LinkKind::task, student->task});
    }
}

void install(Shell& shell) {
    const auto add = [&](const char* id, Message label, Menu menu, int order, const char* key,
                         std::function<void()> run) {
        shell.add_command({.id = id,
                           .label = std::move(label),
                           .key = key,
                           .menu = menu,
                           .order = order,
                           .run = std::move(run)});
    };
    add("course.continue", msg("Continue the Course"), Menu::course, 100, "",
        [&shell] { continue_course(shell); });
    add("course.show-map", msg("Course Map"), Menu::course, 110, "Ctrl+K", [&shell] { show_course(shell); });

    add("help.here", msg("Help on This"), Menu::help, 100, "F1", [&shell] { show_help(shell); });
    add("help.glossary", msg("Glossary"), Menu::help, 110, "",
        [&shell] { show_course(shell, {CourseSection::glossary, {}}); });
    add("help.codes", msg("G and M Codes"), Menu::help, 120, "Shift+F1",
        [&shell] { show_course(shell, {CourseSection::codes, {}}); });
    add_student_commands(shell);
    students_of(shell).follow_language();
    shell.started.connect(shell.window(), [&shell](bool has_file) { on_start(shell, has_file); });
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
