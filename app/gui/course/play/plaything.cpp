#include "app/gui/course/play/plaything.hpp"

#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/tglbtn.h>

#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/paragraph.hpp"

namespace stanok::gui {
namespace {

void set_down(wxToggleButton& button, bool down) {
    button.SetValue(down);
    button.SetBackgroundColour(down ? tint(Ink::accent, 0.35) : wxNullColour);
}

}  // namespace

Plaything::Plaything(wxWindow* parent, const std::string& name, const wxString& invitation)
    : wxPanel(parent), rows_(new wxBoxSizer(wxVERTICAL)) {
    SetName(to_wx(name));
    SetBackgroundColour(tint(Ink::accent, 0.08));
    wxStaticText* title = label(this, invitation, Ink::accent);
    title->SetFont(text_font(1, true));
    figure_ = new FigureView(this);
    figure_->SetName(to_wx(name + ".figure"));
    figure_->SetMinSize(FromDIP(wxSize(120, 330)));
    figure_->leave_wheel_to_parent();
    formula_ = label(this, " ");
    formula_->SetName(to_wx(name + ".formula"));
    formula_->SetFont(fixed_font(1.2, true));
    words_ = new Paragraph(this);
    words_->SetName(to_wx(name + ".words"));
    words_->SetBackgroundColour(GetBackgroundColour());
    words_->SetMinSize({1, 3 * (GetCharHeight() + FromDIP(1))});  // so that the page does not jump

    const wxSizerFlags flags = wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(10));
    SetSizer(new wxBoxSizer(wxVERTICAL));
    GetSizer()->Add(title, flags);
    GetSizer()->Add(rows_, wxSizerFlags().Expand());
    for (wxWindow* part : std::initializer_list<wxWindow*>{figure_, formula_, words_}) {
        GetSizer()->Add(part, flags);
    }
    next_row();
}

void Plaything::next_row() {
    row_ = new wxBoxSizer(wxHORIZONTAL);
    rows_->Add(row_, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(10)));
}

void Plaything::add_control(wxWindow* control, int gap_before, int proportion) {
    row_->Add(
        control,
        wxSizerFlags(proportion).CentreVertical().Border(wxLEFT, row_->IsEmpty() ? 0 : FromDIP(gap_before)));
}

void Plaything::add_switch(const std::string& name, const std::vector<wxString>& labels,
                           const std::function<void(std::size_t)>& chosen) {
    std::vector<wxToggleButton*> buttons;
    for (const wxString& text : labels) {
        auto* made =
            new wxToggleButton(this, wxID_ANY, text, wxDefaultPosition, wxDefaultSize, wxBU_EXACTFIT);
        made->SetName(to_wx(name + "." + std::to_string(buttons.size())));
        made->SetMinSize(made->GetBestSize() + FromDIP(wxSize(16, 4)));
        set_down(*made, buttons.empty());
        add_control(made, buttons.empty() ? 16 : 0);
        buttons.push_back(made);
    }
    for (std::size_t index = 0; index < buttons.size(); ++index) {
        buttons[index]->Bind(wxEVT_TOGGLEBUTTON, [buttons, index, chosen](wxCommandEvent&) {
            for (wxToggleButton* each : buttons) {
                set_down(*each, each == buttons[index]);
            }
            chosen(index);
        });
    }
}

void Plaything::show(figure::Figure figure, const std::string& formula, const std::string& words) {
    figure_->set_figure(std::move(figure));
    formula_->SetLabelText(to_wx(formula));
    words_->SetLabel(to_wx(words));
}

}  // namespace stanok::gui
