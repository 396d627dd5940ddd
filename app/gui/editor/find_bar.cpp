#include "app/gui/editor/find_bar.hpp"

#include <wx/button.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/editor/code_view.hpp"
#include "app/gui/widgets/controls.hpp"

namespace stanok::gui {
namespace {

wxTextCtrl* make_input(wxWindow* parent, const wxString& name, const wxString& hint) {
    auto* input = new wxTextCtrl(parent, wxID_ANY, {}, wxDefaultPosition, wxDefaultSize, wxTE_PROCESS_ENTER);
    input->SetName(name);
    input->SetHint(hint);
    input->SetMinSize(parent->FromDIP(wxSize(60, -1)));
    return input;
}

}  // namespace

FindBar::FindBar(wxWindow* parent, CodeView& view)
    : wxPanel(parent),
      view_(view),
      wanted_(make_input(this, "find.text", ui("Find"))),
      replacement_(make_input(this, "find.replacement", ui("Replace with"))),
      outcome_(label(this, {}, Ink::soft)),
      replace_row_(new wxBoxSizer(wxHORIZONTAL)) {
    Hide();
    outcome_->SetName("find.outcome");
    const wxSizerFlags centred = wxSizerFlags().CentreVertical().Border(wxLEFT, FromDIP(3));
    auto* find_row = new wxBoxSizer(wxHORIZONTAL);
    find_row->Add(wanted_, wxSizerFlags(centred).Proportion(1));
    find_row->Add(outcome_, centred);
    find_row->Add(icon_button(this, "find.previous", "up", ui("Find Previous"), [this] { find(false); }),
                  centred);
    find_row->Add(icon_button(this, "find.next", "down", ui("Find Next"), [this] { find(true); }), centred);
    find_row->Add(icon_button(this, "find.close", "close", ui("Close"), [this] { close(); }), centred);
    replace_row_->Add(replacement_, wxSizerFlags(centred).Proportion(1));
    replace_row_->Add(button(this, "find.replace", ui("Replace"), [this] { replace_one(); }), centred);
    replace_row_->Add(button(this, "find.replace-all", ui("Replace All"), [this] { replace_every(); }),
                      centred);
    SetSizer(new wxBoxSizer(wxVERTICAL));
    GetSizer()->Add(find_row, wxSizerFlags().Expand().Border(wxBOTTOM | wxRIGHT, FromDIP(3)));
    GetSizer()->Add(replace_row_, wxSizerFlags().Expand().Border(wxBOTTOM | wxRIGHT, FromDIP(3)));

    wanted_->Bind(wxEVT_TEXT, [this](wxCommandEvent&) { find_from(view_.GetSelectionStart(), true); });
    wanted_->Bind(wxEVT_TEXT_ENTER, [this](wxCommandEvent&) { find(true); });
    replacement_->Bind(wxEVT_TEXT_ENTER, [this](wxCommandEvent&) { replace_one(); });
    Bind(wxEVT_CHAR_HOOK, [this](wxKeyEvent& event) {
        if (event.GetKeyCode() == WXK_ESCAPE) {
            close();
        } else {
            event.Skip();
        }
    });
}

void FindBar::open(bool with_replace) {
    if (!view_.GetSelectionEmpty() && view_.LineFromPosition(view_.GetSelectionStart()) ==
                                          view_.LineFromPosition(view_.GetSelectionEnd())) {
        wanted_->ChangeValue(view_.GetSelectedText());
    }
    replace_row_->ShowItems(with_replace);
    Show();
    InvalidateBestSize();
    GetParent()->Layout();
    wanted_->SetFocus();
    wanted_->SelectAll();
}

void FindBar::close() {
    Hide();
    GetParent()->Layout();
    view_.SetFocus();
}

bool FindBar::search(int from, int to) {
    view_.SetTargetRange(from, to);
    return !wanted_->IsEmpty() && view_.SearchInTarget(wanted_->GetValue()) >= 0;
}

void FindBar::find(bool forward) {
    if (wanted_->IsEmpty()) {
        open(false);
    }
    find_from(forward ? view_.GetSelectionEnd() : view_.GetSelectionStart(), forward);
}

void FindBar::find_from(int position, bool forward) {
    const int far_end = forward ? view_.GetLength() : 0;
    const bool found = search(position, far_end) || search(view_.GetLength() - far_end, far_end);
    if (found) {
        view_.SetSelection(view_.GetTargetStart(), view_.GetTargetEnd());
        view_.EnsureCaretVisible();
    }
    outcome_->SetLabelText(found || wanted_->IsEmpty() ? wxString() : ui("Not found"));
    Layout();
}

void FindBar::replace_one() {
    if (search(view_.GetSelectionStart(), view_.GetSelectionEnd())) {
        view_.ReplaceTarget(replacement_->GetValue());
        view_.GotoPos(view_.GetTargetEnd());
    }
    find(true);
}

void FindBar::replace_every() {
    int count = 0;
    view_.BeginUndoAction();
    for (int from = 0; !view_.GetReadOnly() && search(from, view_.GetLength()); from = view_.GetTargetEnd()) {
        view_.ReplaceTarget(replacement_->GetValue());
        ++count;
    }
    view_.EndUndoAction();
    outcome_->SetLabelText(ui("Replaced: {0}", count));
    Layout();
}

}  // namespace stanok::gui
