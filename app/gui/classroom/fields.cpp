#include "app/gui/classroom/fields.hpp"

#include <wx/button.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/widgets/controls.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "lessons/classroom/stored.hpp"

namespace stanok::gui {

FileKind gradebook_kind() {
    return {msg("Gradebooks"), '*' + std::string(lessons::classroom::gradebook_ending)};
}

FileKind task_kind() {
    return {msg("Task files"), '*' + lessons::classroom::task_format.ending() + ";*.lua"};
}

FileKind assignment_kind() {
    return {msg("Assignments"), '*' + lessons::classroom::assignment_format.ending()};
}

PathField add_folder_field(Form& form, const std::string& name, const Message& label,
                           const std::filesystem::path& folder) {
    auto* panel = new wxPanel(&form);
    auto* input = new wxTextCtrl(panel, wxID_ANY, to_wx(path_to_utf8(folder)));
    input->SetName(to_wx(name));
    input->SetMinSize(form.FromDIP(wxSize(320, -1)));
    const auto browse = [input, label] {
        if (const auto chosen = ask_folder(input, label)) {
            input->SetValue(to_wx(path_to_utf8(*chosen)));
        }
    };
    panel->SetSizer(new wxBoxSizer(wxHORIZONTAL));
    panel->GetSizer()->Add(input, wxSizerFlags(1).CentreVertical());
    panel->GetSizer()->Add(icon_button(panel, name + ".browse", "open", ui("Choose a folder"), browse));
    form.add_row(to_wx(label), panel);
    return [input] {
        if (text_in(input).empty()) {
            throw UserError("usage", msg("Choose a folder"));
        }
        return path_from_utf8(text_in(input));
    };
}

wxTextCtrl* add_long_text(Form& form, const std::string& name, const wxString& label,
                          const std::string& value, int height_dip) {
    auto* input = new wxTextCtrl(&form, wxID_ANY, to_wx(value), wxDefaultPosition,
                                 form.FromDIP(wxSize(300, height_dip)), wxTE_MULTILINE);
    input->SetName(to_wx(name));
    form.add_row(label, input);
    return input;
}

void add_remark(Form& form, const wxString& text) {
    wxStaticText* remark = label(&form, text, Ink::soft);
    remark->Wrap(form.FromDIP(360));
    form.add_row({}, remark);
}

std::string text_in(const wxTextCtrl* input) {
    return std::string(trim(to_utf8(input->GetValue())));
}

}  // namespace stanok::gui
