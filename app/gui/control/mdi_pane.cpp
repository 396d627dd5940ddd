// The MDI tab: one typed block, and the blocks typed before it.
#include <algorithm>

#include <wx/listbox.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/stattext.h>
#include <wx/textctrl.h>

#include "app/gui/control/panes.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/paragraph.hpp"

namespace stanok::gui {
namespace {

class MdiPane : public wxPanel {
public:
    MdiPane(wxWindow* parent, ControlModel& model)
        : wxPanel(parent),
          model_(model),
          input_(new wxTextCtrl(this, wxID_ANY, {}, wxDefaultPosition, wxDefaultSize, wxTE_PROCESS_ENTER)),
          history_(new wxListBox(this, wxID_ANY)) {
        input_->SetName("control.mdi");
        input_->SetFont(fixed_font(1.2));
        input_->SetHint("G00 X10 Y20");
        input_->SetMaxLength(256);
        history_->SetName("control.mdi-history");
        history_->SetFont(fixed_font());
        history_->SetMinSize(FromDIP(wxSize(100, 60)));
        auto* help = new Paragraph(this, ui("Enter runs one block at once. Its modes stay in force, in Auto "
                                            "too. The arrow keys bring back earlier blocks."));
        help->SetForegroundColour(colour(Ink::soft));

        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(input_, wxSizerFlags(1).Expand().Border(wxRIGHT, FromDIP(6)));
        row->Add(new Key(
                     this, "control.mdi-run", ui("Run the block"), [this] { run(); }, KeyLook::solid),
                 wxSizerFlags().Expand());
        auto* column = new wxBoxSizer(wxVERTICAL);
        column->Add(row, wxSizerFlags().Expand().Border(wxALL, FromDIP(8)));
        column->Add(help, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT, FromDIP(8)));
        column->Add(history_, wxSizerFlags(1).Expand().Border(wxALL, FromDIP(8)));
        SetSizer(column);

        input_->Bind(wxEVT_TEXT_ENTER, [this](wxCommandEvent&) { run(); });
        input_->Bind(wxEVT_KEY_DOWN, [this](wxKeyEvent& event) {
            const bool older = event.GetKeyCode() == WXK_UP;
            event.Skip(!older && event.GetKeyCode() != WXK_DOWN);
            if (!event.GetSkipped()) {
                recall(std::min(history_->GetSelection() + (older ? 1 : -1),
                                static_cast<int>(history_->GetCount()) - 1));
            }
        });
        history_->Bind(wxEVT_LISTBOX, [this](wxCommandEvent&) { recall(history_->GetSelection()); });
        model_.replaced.connect(this, [this] { list_history(); });
        list_history();
    }

private:
    void run() {
        if (model_.perform(control::Mdi{to_utf8(input_->GetValue())})) {
            list_history();
            input_->Clear();
        }
        input_->SetFocus();
    }

    void recall(int index) {
        history_->SetSelection(std::max(index, wxNOT_FOUND));
        input_->ChangeValue(history_->GetStringSelection());
        input_->SetInsertionPointEnd();
    }

    void list_history() {
        history_->Clear();
        for (const std::string& block : model_.control().memory().mdi_history) {
            history_->Insert(to_wx(block), 0);
        }
    }

    ControlModel& model_;
    wxTextCtrl* input_;
    wxListBox* history_;
};

}  // namespace

wxWindow* make_mdi_pane(wxWindow* parent, Shell& shell) {
    return new MdiPane(parent, control_of(shell));
}

}  // namespace stanok::gui
