#include "app/gui/editor/editor_pane.hpp"

#include <algorithm>

#include <wx/scrolwin.h>
#include <wx/sizer.h>

#include "app/gui/editor/code_help.hpp"
#include "app/gui/editor/code_view.hpp"
#include "app/gui/editor/find_bar.hpp"
#include "app/gui/editor/preview_setup.hpp"
#include "app/gui/program/program_files.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/program/scene_model.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "interpreter/editing/explain.hpp"

namespace stanok::gui {

EditorPane::EditorPane(wxWindow* parent, Shell& shell)
    : wxPanel(parent),
      shell_(shell),
      program_(shell.workbench().shared<ProgramModel>()),
      view_(new CodeView(this)),
      find_bar_(new FindBar(this, *view_)),
      explain_job_(shell.workbench().activity) {
    SetName("editor.pane");
    view_->SetName("editor");
    set_role(view_, FocusRole::entrance);
    view_->UsePopUp(wxSTC_POPUP_NEVER);
    add_code_help(*view_, program_);
    accept_dropped_files(view_, [&shell](const std::filesystem::path& path) { open_program(shell, path); });
    SetSizer(new wxBoxSizer(wxVERTICAL));
    GetSizer()->Add(make_tools(), wxSizerFlags().Expand());
    GetSizer()->Add(find_bar_, wxSizerFlags().Expand());
    GetSizer()->Add(view_, wxSizerFlags(1).Expand());
    GetSizer()->Add(make_explanation(), wxSizerFlags().Expand());
    follow_model();
    follow_user();
}

EditorPane& EditorPane::of(Shell& shell) {
    shell.reveal("auto");
    return dynamic_cast<EditorPane&>(*shell.window()->FindWindow("editor.pane"));
}

wxSizer* EditorPane::make_tools() {
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    for (const char* command : {"file.open", "file.save", "edit.undo"}) {
        row->Add(shell_.make_button(this, command, ButtonLook::icon), wxSizerFlags().CentreVertical());
    }
    row->Add(make_setup_button(this, shell_), wxSizerFlags(1).CentreVertical());
    return row;
}

// Of a fixed height, so that the text above does not jump as the caret moves.
wxWindow* EditorPane::make_explanation() {
    auto* box = new wxScrolledWindow(this);
    box->SetBackgroundColour(tint(Ink::accent, 0.07));
    box->SetScrollRate(0, FromDIP(8));
    explanation_ = new Paragraph(box);
    explanation_->SetName("editor.explanation");
    explanation_->SetForegroundColour(colour(Ink::strong));
    modes_ = new Paragraph(box);
    modes_->SetFont(fixed_font(0.85));
    modes_->SetForegroundColour(colour(Ink::soft));
    box->SetSizer(new wxBoxSizer(wxVERTICAL));
    box->GetSizer()->Add(explanation_, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(6)));
    box->GetSizer()->Add(modes_, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT, FromDIP(6)));
    box->SetMinSize({-1, 4 * (GetCharHeight() + FromDIP(1)) + FromDIP(10)});
    return box;
}

void EditorPane::follow_model() {
    const auto take_text = [this] {
        view_->set_text(program_.text());
        explain(1);
    };
    const auto take_findings = [this] { view_->mark_findings(program_.findings()); };
    const auto take_lock = [this] { view_->SetReadOnly(program_.locked()); };
    take_text();
    take_findings();
    take_lock();
    program_.opened.connect(this, take_text);
    program_.findings_changed.connect(this, take_findings);
    program_.state_changed.connect(this, take_lock);
    program_.previewed.connect(this, [this] { explain(view_->caret_line()); });
    program_.mend_wanted.connect(this, [this](const TextEdit& edit) { mend(edit); });
    program_.line_picked.connect(this, [this](int line) {
        if (line != view_->caret_line()) {
            view_->go_to(line);
        }
    });
    program_.finding_picked.connect(this, [this](const Finding& finding) {
        if (finding.line > 0 && finding.file.empty()) {
            shell_.reveal("auto");
            view_->go_to(finding.line, std::max(finding.column, 1), finding.length);
        }
    });
    SceneModel& scenes = shell_.workbench().shared<SceneModel>();
    scenes.changed.connect(this, [this, &scenes, shown = std::make_shared<int>(0)] {
        const int line = scenes.scene().line;
        view_->mark_running(line);
        if (std::exchange(*shown, line) != line && line > 0) {
            explain(line);
        }
    });
}

void EditorPane::follow_user() {
    view_->Bind(wxEVT_STC_CHANGE, [this](wxStyledTextEvent&) {
        if (!std::exchange(edit_pending_, true)) {  // one copy of the text for a whole Replace All
            CallAfter([this] { take_edit(); });
        }
    });
    view_->Bind(wxEVT_STC_UPDATEUI, [this, shown = 1](wxStyledTextEvent& event) mutable {
        if (std::exchange(shown, view_->caret_line()) != view_->caret_line()) {
            explain(view_->caret_line());
        }
        event.Skip();
    });
    // The margin links a line to its moment; the caret alone does not, so that the whole part stays in view.
    view_->SetMarginSensitive(0, true);
    view_->SetMarginSensitive(1, true);
    view_->Bind(wxEVT_STC_MARGINCLICK, [this](wxStyledTextEvent& event) {
        program_.line_picked.emit(view_->LineFromPosition(event.GetPosition()) + 1);
    });
    view_->Bind(wxEVT_STC_ROMODIFYATTEMPT, [this](wxStyledTextEvent&) {
        shell_.workbench().notify(
            Notice{Severity::warning, msg("The machine is running this program. Press Stop first.")});
    });
    view_->Bind(wxEVT_CONTEXT_MENU, [this](wxContextMenuEvent&) {
        shell_.pop_up({"edit.show-line", "edit.mend", "", "edit.cut", "edit.copy", "edit.paste", "",
                       "file.open", "file.unload", "file.new", "file.open-edit", "file.edit-loaded",
                       "file.load", "file.recent-loaded", "file.recent-edited"});
    });
}

void EditorPane::take_edit() {
    edit_pending_ = false;
    if (view_->text() != program_.text()) {
        program_.edit(std::string(view_->text()));
    }
}

void EditorPane::replace_text(const std::string& text) {
    const int line = view_->caret_line();
    view_->BeginUndoAction();
    view_->ClearAll();
    view_->AppendTextRaw(text.data(), static_cast<int>(text.size()));
    view_->EndUndoAction();
    view_->go_to(line);
}

void EditorPane::mend(const TextEdit& edit) {
    if (edit_pending_ || !program_.preview_is_current()) {  // the edit's columns are of an older text
        return;
    }
    view_->go_to(edit.line, edit.column, edit.length);
    view_->ReplaceSelection(to_wx(edit.replacement));
    view_->SetFocus();
}

void EditorPane::mend_caret_line() {
    for (const Finding& finding : program_.findings()) {
        if (finding.edit && finding.line == view_->caret_line()) {
            mend(*finding.edit);
            return;
        }
    }
    shell_.workbench().notify(Notice{
        Severity::note, msg("Line {0} has nothing that can be mended at a click.", view_->caret_line())});
}

// One at a time, each for the latest line, so that a program playing fast still gets answers.
void EditorPane::explain(int line) {
    line_to_explain_ = line;
    if (explain_job_.running()) {
        return;
    }
    explain_job_.start(
        {},
        [text = program_.document().text(), line, options = program_.options()](Progress& progress) mutable {
            options.progress = &progress;
            return gcode::explain(*text, line, options);
        },
        [this, line, text = program_.document().text()](const gcode::Explanation& explanation) {
            explanation_->SetLabel(explanation.sentences.empty()
                                       ? ui("Put the caret on a block to see what it does.")
                                       : ui("Line {0}:", line) + " " + to_wx(explanation.text()));
            modes_->SetLabel(to_wx(explanation.modes));
            if (line != line_to_explain_ || text != program_.document().text()) {
                explain(line_to_explain_);
            }
        });
}

}  // namespace stanok::gui
