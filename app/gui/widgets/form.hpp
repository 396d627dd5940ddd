// Rows of "label, input, unit". A number is checked as it is typed, takes a decimal comma, and has
// its fault written under its own field.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <wx/dialog.h>
#include <wx/panel.h>

#include "app/gui/shell/signal.hpp"
#include "base/message.hpp"

class wxCheckBox;
class wxChoice;
class wxGridBagSizer;
class wxTextCtrl;

namespace stanok::gui {

class Paragraph;

struct NumberRule {
    double least = -1e6;
    double most = 1e6;
    bool whole = false;
};

class NumberField {
public:
    NumberField(wxTextCtrl* input, Paragraph* fault, NumberRule rule)
        : input_(input), fault_(fault), rule_(rule) {}

    /// Empty while the text is not a number within the rule.
    std::optional<double> value() const;
    /// Does not count as a change.
    void set_value(double value);
    /// Marks a fault that only the caller can see, until the next edit; an empty message checks the rule
    /// again.
    void set_fault(const Message& fault);
    wxTextCtrl* input() const { return input_; }

private:
    Message broken_rule() const;

    wxTextCtrl* input_;
    Paragraph* fault_;
    NumberRule rule_;
};

class Form : public wxPanel {
public:
    explicit Form(wxWindow* parent);

    wxWindow* add_heading(const wxString& text);
    NumberField& add_number(const std::string& name, const wxString& label, const wxString& unit,
                            double value, NumberRule rule = {});
    wxTextCtrl* add_text(const std::string& name, const wxString& label, const wxString& value);
    wxChoice* add_choice(const std::string& name, const wxString& label, const std::vector<wxString>& items,
                         int selected = 0);
    wxCheckBox* add_check(const std::string& name, const wxString& label, bool value);
    /// Any control whose parent is this form.
    void add_row(const wxString& label, wxWindow* control, const wxString& unit = {});
    /// Shows or hides the row that holds `control`.
    void show_row(wxWindow* control, bool shown);

    /// True if every number that shows has a value.
    bool valid() const;

    Signal<> changed;  ///< By the user.

private:
    void add_wide(wxWindow* control, int gap_above);

    wxGridBagSizer* grid_;
    int rows_ = 0;
    std::vector<std::unique_ptr<NumberField>> numbers_;
};

/// A form in a dialog, which can be accepted only while the form is valid.
class FormDialog : public wxDialog {
public:
    FormDialog(wxWindow* parent, const wxString& title);

    Form& form() { return *form_; }
    /// `action` names the accepting button. If `accept` throws UserError, that is shown and the dialog stays.
    bool ask(const wxString& action, const std::function<void()>& accept = nullptr);

private:
    Form* form_;
};

}  // namespace stanok::gui
