#include "app/gui/widgets/input_form.hpp"

#include <algorithm>

#include <wx/choice.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include "app/gui/widgets/form.hpp"
#include "app/gui/widgets/text.hpp"

namespace stanok::gui {

wxWindow* InputForm::Field::control() const {
    return number != nullptr ? static_cast<wxWindow*>(number->input()) : choice;
}

std::string InputForm::Field::text() const {
    if (number != nullptr) {
        return to_utf8(number->input()->GetValue());
    }
    return choice->GetSelection() < 0 ? ""
                                      : options.at(static_cast<std::size_t>(choice->GetSelection())).word;
}

void InputForm::Field::set_text(const std::string& text) const {
    if (number == nullptr) {
        const auto found = std::ranges::find(options, text, &worksheet::Option::word);
        choice->SetSelection(options.empty()          ? wxNOT_FOUND
                             : found == options.end() ? 0
                                                      : static_cast<int>(found - options.begin()));
    } else if (text != this->text()) {  // the caret stays where it is
        number->input()->ChangeValue(to_wx(text));
    }
}

InputForm::InputForm(wxWindow* parent, const std::string& name, std::span<const worksheet::Input> inputs,
                     OptionsOf options_of)
    : wxScrolledWindow(parent, wxID_ANY, wxDefaultPosition, wxDefaultSize, wxVSCROLL | wxTAB_TRAVERSAL),
      options_of_(std::move(options_of)),
      form_(new Form(this)) {
    for (const worksheet::Input& input : inputs) {
        if (input.kind != worksheet::InputKind::text) {
            add_field(name + '.' + input.key, input);
        }
    }
    renew_options();
    for (const Field& field : fields_) {
        field.set_text(field.input->usual);
        if (field.choice != nullptr) {
            field.choice->SetMinSize({FromDIP(inputs.size() > 10 ? 150 : 250), -1});
        }
    }
    SetSizer(new wxBoxSizer(wxVERTICAL));
    GetSizer()->Add(form_, wxSizerFlags().Expand().Border(wxALL, FromDIP(12)));
    SetScrollRate(0, FromDIP(16));
    SetMinSize({std::max(FromDIP(320), form_->GetBestSize().x + FromDIP(42)), FromDIP(100)});
}

void InputForm::add_field(const std::string& name, const worksheet::Input& input) {
    Field& field = fields_.emplace_back(Field{.input = &input});
    if (!input.heading.empty()) {
        field.heading = form_->add_heading(to_wx(input.heading));
    }
    if (input.is_number()) {
        field.number = &form_->add_number(
            name, to_wx(input.label), *input.unit == '\0' ? wxString() : ui(input.unit), input.least,
            {input.least, input.most, input.kind == worksheet::InputKind::whole});
    } else {
        field.choice = form_->add_choice(name, to_wx(input.label), {});
    }
    field.control()->Bind(
        input.is_number() ? wxEVT_TEXT : wxEVT_CHOICE, [this, &input](wxCommandEvent& event) {
            event.Skip();
            CallAfter([this, &input] { changed.emit(input.key); });  // once the field has checked itself
        });
}

worksheet::Typed InputForm::typed() const {
    worksheet::Typed typed;
    for (const Field& field : fields_) {
        typed[field.input->key] = field.text();
    }
    return typed;
}

void InputForm::fill(const worksheet::Typed& typed) {
    for (const Field& field : fields_) {
        if (const auto found = typed.find(field.input->key); found != typed.end()) {
            field.set_text(found->second);
        }
    }
}

void InputForm::renew_options() {
    for (Field& field : fields_) {
        if (field.choice != nullptr) {
            const std::string chosen = field.text();
            field.options = options_of_(*field.input);
            field.choice->Clear();
            for (const worksheet::Option& option : field.options) {
                field.choice->Append(to_wx(option.label));
            }
            field.set_text(chosen);
        }
    }
}

void InputForm::show_used(const std::function<bool(const std::string& key)>& hidden) {
    const auto shows = [&](const Field& field) {
        return field.input->used_with(fields_.front().text()) && !(hidden && hidden(field.input->key));
    };
    for (auto field = fields_.begin(); field != fields_.end(); ++field) {
        form_->show_row(field->control(), shows(*field));
        if (field->heading != nullptr) {
            const auto next = std::find_if(field + 1, fields_.end(),
                                           [](const Field& later) { return later.heading != nullptr; });
            form_->show_row(field->heading, std::any_of(field, next, shows));
        }
    }
    FitInside();
}

void InputForm::lock(const worksheet::Typed& locked) {
    for (const Field& field : fields_) {
        field.control()->Enable(!locked.contains(field.input->key));
    }
}

void InputForm::show_faults(const std::map<std::string, Message>& faults) {
    for (const Field& field : fields_) {
        if (field.number != nullptr) {
            const auto fault = faults.find(field.input->key);
            field.number->set_fault(fault == faults.end() ? Message() : fault->second);
        }
    }
    FitInside();
}

}  // namespace stanok::gui
