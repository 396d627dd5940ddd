#include "app/gui/widgets/controls.hpp"

#include <wx/button.h>
#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/widgets/later.hpp"

namespace stanok::gui {
namespace {

wxButton* wired(wxButton* made, const std::string& name, const std::string& icon_name,
                std::function<void()> run) {
    made->SetName(to_wx(name));
    if (!icon_name.empty()) {
        made->SetBitmap(icon(icon_name));
    }
    made->Bind(wxEVT_BUTTON, [made, run = std::move(run)](wxCommandEvent&) { run_later(made, run); });
    return made;
}

}  // namespace

wxButton* button(wxWindow* parent, const std::string& name, const wxString& label, std::function<void()> run,
                 const std::string& icon_name) {
    return wired(new wxButton(parent, wxID_ANY, wxControl::EscapeMnemonics(label)), name, icon_name,
                 std::move(run));
}

wxButton* icon_button(wxWindow* parent, const std::string& name, const std::string& icon_name,
                      const wxString& tip, std::function<void()> run) {
    auto* made = new wxButton(parent, wxID_ANY, {}, wxDefaultPosition, wxDefaultSize,
                              wxBU_EXACTFIT | wxBU_NOTEXT | wxBORDER_NONE);
    made->SetToolTip(tip);
    return wired(made, name, icon_name, std::move(run));
}

wxButton* emphasised(wxButton* button) {
    button->SetBackgroundColour(colour(Ink::accent));
    button->SetForegroundColour(colour(Ink::paper));
    return button;
}

wxStaticText* label(wxWindow* parent, const wxString& text, Ink ink) {
    auto* made = new wxStaticText(parent, wxID_ANY, wxControl::EscapeMnemonics(text));
    made->SetForegroundColour(colour(ink));
    return made;
}

wxStaticText* heading(wxWindow* parent, const wxString& text, double scale) {
    wxStaticText* made = label(parent, text);
    made->SetFont(text_font(scale, true));
    return made;
}

wxSizer* dialog_buttons(wxWindow* dialog, const wxString& action) {
    auto* accept = new wxButton(dialog, wxID_OK, action);
    auto* cancel = new wxButton(dialog, wxID_CANCEL, ui("Cancel"));
    accept->SetName("dialog.ok");
    cancel->SetName("dialog.cancel");
    accept->SetDefault();
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->AddStretchSpacer();
    row->Add(cancel, wxSizerFlags().Border(wxRIGHT));
    row->Add(accept);
    return row;
}

}  // namespace stanok::gui
