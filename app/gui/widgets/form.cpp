#include "app/gui/widgets/form.hpp"

#include <algorithm>
#include <cmath>

#include <wx/checkbox.h>
#include <wx/choice.h>
#include <wx/gbsizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/paragraph.hpp"
#include "base/error.hpp"
#include "base/numbers.hpp"

namespace stanok::gui {

Message NumberField::broken_rule() const {
    const std::optional<double> number = parse_number(to_utf8(input_->GetValue()));
    if (!number) {
        return msg("Type a number.");
    }
    if (*number < rule_.least || *number > rule_.most) {
        return msg("It must be from {0} to {1}.", format_number(rule_.least, 6),
                   format_number(rule_.most, 6));
    }
    return rule_.whole && *number != std::round(*number) ? msg("Type a whole number.") : Message();
}

std::optional<double> NumberField::value() const {
    return broken_rule().empty() ? parse_number(to_utf8(input_->GetValue())) : std::nullopt;
}

void NumberField::set_value(double value) {
    input_->ChangeValue(to_wx(format_number(value, 6)));
    set_fault({});
}

void NumberField::set_fault(const Message& fault) {
    const Message shown = fault.empty() ? broken_rule() : fault;
    fault_->SetLabel(to_wx(shown));
    if (fault_->Show(!shown.empty() && input_->IsShown())) {
        input_->SetBackgroundColour(shown.empty() ? wxNullColour : tint(Ink::bad));
        lay_out_upward(fault_);
    }
}

Form::Form(wxWindow* parent) : wxPanel(parent), grid_(new wxGridBagSizer(0, FromDIP(6))) {
    grid_->SetEmptyCellSize({0, 0});
    grid_->SetCols(3);
    grid_->AddGrowableCol(1);
    SetSizer(grid_);
    const auto relay = [this](wxCommandEvent&) { changed.emit(); };
    Bind(wxEVT_TEXT, relay);
    Bind(wxEVT_CHOICE, relay);
    Bind(wxEVT_CHECKBOX, relay);
}

void Form::add_wide(wxWindow* control, int gap_above) {
    grid_->Add(control, {rows_, 0}, {1, 3}, wxEXPAND | wxTOP, FromDIP(rows_ == 0 ? 0 : gap_above));
    ++rows_;
}

wxWindow* Form::add_heading(const wxString& text) {
    wxWindow* made = heading(this, text, 1);
    add_wide(made, 10);
    return made;
}

void Form::add_row(const wxString& label, wxWindow* control, const wxString& unit) {
    const int flags = wxALIGN_CENTRE_VERTICAL | wxTOP;
    grid_->Add(gui::label(this, label), {rows_, 0}, wxDefaultSpan, flags, FromDIP(3));
    grid_->Add(control, {rows_, 1}, {1, unit.empty() ? 2 : 1}, wxEXPAND | wxTOP, FromDIP(3));
    if (!unit.empty()) {
        grid_->Add(gui::label(this, unit, Ink::soft), {rows_, 2}, wxDefaultSpan, flags, FromDIP(3));
    }
    ++rows_;
}

NumberField& Form::add_number(const std::string& name, const wxString& label, const wxString& unit,
                              double value, NumberRule rule) {
    auto* input = new wxTextCtrl(this, wxID_ANY);
    input->SetName(to_wx(name));
    input->SetMinSize(FromDIP(wxSize(72, -1)));
    add_row(label, input, unit.empty() ? " " : unit);
    auto* fault = new Paragraph(this);
    fault->SetName(to_wx(name + ".fault"));
    fault->SetForegroundColour(colour(Ink::bad));
    fault->Hide();
    add_wide(fault, 1);
    NumberField& field = *numbers_.emplace_back(std::make_unique<NumberField>(input, fault, rule));
    field.set_value(value);
    input->Bind(wxEVT_TEXT, [&field](wxCommandEvent& event) {
        field.set_fault({});
        event.Skip();
    });
    return field;
}

wxTextCtrl* Form::add_text(const std::string& name, const wxString& label, const wxString& value) {
    auto* input = new wxTextCtrl(this, wxID_ANY, value);
    input->SetName(to_wx(name));
    add_row(label, input);
    return input;
}

wxChoice* Form::add_choice(const std::string& name, const wxString& label, const std::vector<wxString>& items,
                           int selected) {
    auto* choice = new wxChoice(this, wxID_ANY, wxDefaultPosition, wxDefaultSize,
                                static_cast<int>(items.size()), items.data());
    choice->SetName(to_wx(name));
    choice->SetSelection(items.empty() ? wxNOT_FOUND : selected);
    add_row(label, choice);
    return choice;
}

wxCheckBox* Form::add_check(const std::string& name, const wxString& label, bool value) {
    auto* check = new wxCheckBox(this, wxID_ANY, label);
    check->SetName(to_wx(name));
    check->SetValue(value);
    add_wide(check, 4);
    return check;
}

void Form::show_row(wxWindow* control, bool shown) {
    if (control->IsShown() == shown) {
        return;
    }
    const int row = grid_->GetItemPosition(control).GetRow();
    for (const int column : {0, 1, 2}) {
        if (wxGBSizerItem* item = grid_->FindItemAtPosition({row, column})) {
            item->Show(shown);
        }
    }
    for (const auto& number : numbers_) {
        if (number->input() == control) {
            number->set_fault({});
        }
    }
    lay_out_upward(this);
}

bool Form::valid() const {
    return std::ranges::all_of(
        numbers_, [](const auto& number) { return !number->input()->IsShown() || number->value(); });
}

FormDialog::FormDialog(wxWindow* parent, const wxString& title)
    : wxDialog(parent, wxID_ANY, title), form_(new Form(this)) {}

bool FormDialog::ask(const wxString& action, const std::function<void()>& accept) {
    auto* refusal = new Paragraph(this);
    refusal->SetName("dialog.refusal");
    refusal->SetForegroundColour(colour(Ink::bad));
    auto* column = new wxBoxSizer(wxVERTICAL);
    column->SetMinSize(FromDIP(wxSize(320, -1)));
    column->Add(form_, wxSizerFlags(1).Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(12)));
    column->Add(refusal, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT, FromDIP(12)));
    column->Add(dialog_buttons(this, action),
                wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxBOTTOM, FromDIP(12)));
    SetSizerAndFit(column);
    CentreOnParent();
    form_->SetFocus();
    form_->changed.connect(refusal, [refusal] { refusal->SetLabel({}); });
    Bind(wxEVT_UPDATE_UI, [this](wxUpdateUIEvent& event) { event.Enable(form_->valid()); }, wxID_OK);
    Bind(
        wxEVT_BUTTON,
        [&](wxCommandEvent& event) {
            try {
                if (form_->valid() && accept) {
                    accept();
                }
                event.Skip(form_->valid());
            } catch (const UserError& error) {
                refusal->SetLabel(to_wx(error.finding().text()));
            }
        },
        wxID_OK);
    return ShowModal() == wxID_OK;
}

}  // namespace stanok::gui
