// The Edit menu, and the Auto tab that it works on.
#include <wx/dialog.h>
#include <wx/sizer.h>
#include <wx/textentry.h>

#include "app/gui/editor/code_help.hpp"
#include "app/gui/editor/code_view.hpp"
#include "app/gui/editor/editor_pane.hpp"
#include "app/gui/editor/find_bar.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/program/scene_model.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/form.hpp"
#include "interpreter/editing/edits.hpp"

namespace stanok::gui {
namespace {

/// The menu's keys are the same as every text box's, so they go to the box that has the focus.
wxTextEntryBase& focused_text(Shell& shell) {
    auto* entry = dynamic_cast<wxTextEntryBase*>(wxWindow::FindFocus());
    return entry != nullptr ? *entry : EditorPane::of(shell).view();
}

void add_text_commands(Shell& shell) {
    const auto add = [&shell](const char* id, Message label, const char* icon, const char* key, int order,
                              void (wxTextEntryBase::*act)()) {
        shell.add_command({.id = id,
                           .label = std::move(label),
                           .icon = icon,
                           .key = key,
                           .menu = Menu::edit,
                           .order = order,
                           .run = [&shell, act] { (focused_text(shell).*act)(); }});
    };
    add("edit.undo", msg("Undo"), "undo", "Ctrl+Z", 100, &wxTextEntryBase::Undo);
    add("edit.redo", msg("Redo"), "redo", "Ctrl+Y", 110, &wxTextEntryBase::Redo);
    add("edit.cut", msg_in("text", "Cut"), "", "Ctrl+X", 200, &wxTextEntryBase::Cut);
    add("edit.copy", msg("Copy"), "", "Ctrl+C", 210, &wxTextEntryBase::Copy);
    add("edit.paste", msg("Paste"), "", "Ctrl+V", 220, &wxTextEntryBase::Paste);
    add("edit.select-all", msg("Select All"), "", "Ctrl+A", 230, &wxTextEntryBase::SelectAll);
}

void go_to_line(EditorPane& editor) {
    FormDialog dialog(&editor, ui("Go to Line"));
    const NumberField& line =
        dialog.form().add_number("line", ui("Line"), {}, editor.view().caret_line(),
                                 {1, static_cast<double>(editor.view().GetLineCount()), true});
    if (dialog.ask(ui("Go"))) {
        editor.view().go_to(static_cast<int>(*line.value()));
        editor.view().SetFocus();
    }
}

void renumber(EditorPane& editor) {
    FormDialog dialog(&editor, ui("Renumber Blocks"));
    const NumberField& first =
        dialog.form().add_number("first", ui("First number"), {}, 10, {0, 99999, true});
    const NumberField& step =
        dialog.form().add_number("step", ui_in("numbering", "Step"), {}, 10, {1, 100, true});
    if (dialog.ask(ui("Renumber"))) {
        editor.replace_text(gcode::renumber(editor.view().text(), static_cast<int>(*first.value()),
                                            static_cast<int>(*step.value())));
    }
}

void show_caret_line(Shell& shell, EditorPane& editor) {
    shell.workbench().shared<SceneModel>().show(Showing::preview);
    shell.workbench().shared<ProgramModel>().line_picked.emit(editor.view().caret_line());
}

void install(Shell& shell) {
    shell.add_pane({.id = "auto",
                    .area = Area::program_tabs,
                    .order = 0,
                    .title = msg_in("mode", "Auto"),
                    .create = [&shell](wxWindow* parent) { return new EditorPane(parent, shell); }});
    add_text_commands(shell);
    const auto add = [&shell](const char* id, Message label, const char* key, int order,
                              std::function<void(EditorPane&)> act) {
        shell.add_command({.id = id,
                           .label = std::move(label),
                           .key = key,
                           .menu = Menu::edit,
                           .order = order,
                           .run = [&shell, act = std::move(act)] { act(EditorPane::of(shell)); }});
    };
    add("edit.find", msg("Find…"), "Ctrl+F", 300, [](EditorPane& editor) { editor.find_bar().open(false); });
    add("edit.find-next", msg("Find Next"), "F3", 310,
        [](EditorPane& editor) { editor.find_bar().find(true); });
    add("edit.find-previous", msg("Find Previous"), "Shift+F3", 320,
        [](EditorPane& editor) { editor.find_bar().find(false); });
    add("edit.replace", msg("Replace…"), "Ctrl+H", 330,
        [](EditorPane& editor) { editor.find_bar().open(true); });
    add("edit.go-to", msg("Go to Line…"), "Ctrl+G", 340, go_to_line);
    add("edit.mend", msg("Mend This Line"), "Ctrl+M", 410,
        [](EditorPane& editor) { editor.mend_caret_line(); });
    add("edit.show-line", msg("Show the Cut up to This Line"), "Ctrl+T", 420,
        [&shell](EditorPane& editor) { show_caret_line(shell, editor); });
    add("edit.complete", msg("Insert a Code"), "Ctrl+Space", 430, [](EditorPane& editor) {
        editor.view().SetFocus();
        offer_codes(editor.view());
    });
    add("edit.renumber", msg("Renumber Blocks…"), "", 500, renumber);
    add("edit.unnumber", msg("Remove Block Numbers"), "", 510,
        [](EditorPane& editor) { editor.replace_text(gcode::remove_numbers(editor.view().text())); });
    add("edit.focus", msg("Go to the Editor"), "F2", 600,
        [](EditorPane& editor) { editor.view().SetFocus(); });
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
