#include "app/gui/widgets/reading_dialog.hpp"

#include <wx/button.h>
#include <wx/dialog.h>
#include <wx/sizer.h>

#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/text.hpp"

namespace stanok::gui {

void show_reading(wxWindow* parent, const wxString& title, const std::function<wxWindow*(wxWindow*)>& make) {
    wxDialog dialog(parent, wxID_ANY, title, wxDefaultPosition, wxDefaultSize,
                    wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER);
    wxWindow* content = make(&dialog);
    content->SetMinSize(dialog.FromDIP(wxSize(760, 480)));
    auto* close = new wxButton(&dialog, wxID_CANCEL, ui("Close"));
    close->SetName("dialog.cancel");
    auto* column = new wxBoxSizer(wxVERTICAL);
    column->Add(content, wxSizerFlags(1).Expand());
    column->Add(close, wxSizerFlags().Right().Border(wxALL, dialog.FromDIP(10)));
    dialog.SetSizerAndFit(column);
    dialog.CentreOnParent();
    give_focus(content);
    dialog.ShowModal();
}

}  // namespace stanok::gui
