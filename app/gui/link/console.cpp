// Every line to and from the controller but the status reports, and a box for its $ commands.
#include <wx/dialog.h>
#include <wx/sizer.h>
#include <wx/textctrl.h>

#include "app/gui/link/dialogs.hpp"
#include "app/gui/widgets/controls.hpp"
#include "base/error.hpp"

namespace stanok::gui {
namespace {

using serial::Traffic;

constexpr const char* console_name = "link.console-window";
constexpr std::size_t most_lines = 3000;

class Console : public wxDialog {
public:
    Console(wxWindow* parent, LinkModel& model)
        : wxDialog(parent, wxID_ANY, ui("The controller's console"), wxDefaultPosition, wxDefaultSize,
                   wxDEFAULT_DIALOG_STYLE | wxRESIZE_BORDER, console_name),
          model_(model),
          lines_(new wxTextCtrl(this, wxID_ANY, {}, wxDefaultPosition, FromDIP(wxSize(520, 300)),
                                wxTE_MULTILINE | wxTE_READONLY)),
          input_(new wxTextCtrl(this, wxID_ANY, {}, wxDefaultPosition, wxDefaultSize, wxTE_PROCESS_ENTER)) {
        lines_->SetName("link.console.lines");
        lines_->SetFont(fixed_font(0.95));
        input_->SetName("link.console.input");
        input_->SetHint(ui("$$ lists the settings"));
        input_->Bind(wxEVT_TEXT_ENTER, [this](wxCommandEvent&) { send(); });
        auto* column = new wxBoxSizer(wxVERTICAL);
        column->Add(lines_, wxSizerFlags(1).Expand().Border(wxALL, FromDIP(8)));
        column->Add(input_, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxBOTTOM, FromDIP(8)));
        SetSizerAndFit(column);
        CentreOnParent();
        append(model.traffic());
        model.talked.connect(this, [this](const std::deque<Traffic>& fresh) { append(fresh); });
        Bind(wxEVT_CLOSE_WINDOW, [this](wxCloseEvent&) { Destroy(); });
        Bind(wxEVT_BUTTON, [this](wxCommandEvent&) { Destroy(); }, wxID_CANCEL);
        input_->SetFocus();
    }

private:
    void append(const std::deque<Traffic>& fresh) {
        const bool full = count_ > most_lines;
        if (full) {
            lines_->Clear();
            count_ = 0;
        }
        std::string text;
        for (const Traffic& each : full ? model_.traffic() : fresh) {
            text +=
                std::array{"> ", "  ", "* "}.at(static_cast<std::size_t>(each.way)) + each.text.text() + '\n';
            ++count_;
        }
        lines_->AppendText(to_wx(text));
    }

    void send() {
        try {
            if (!model_.connected()) {
                throw UserError("not-connected", msg("There is no link to a machine."));
            }
            model_.link()->type(to_utf8(input_->GetValue()));
            input_->Clear();
        } catch (const UserError& error) {
            append({{Traffic::Way::remark, error.finding().what}});
        }
    }

    LinkModel& model_;
    wxTextCtrl* lines_;
    wxTextCtrl* input_;
    std::size_t count_ = 0;
};

}  // namespace

void show_console(Shell& shell) {
    wxWindow* console = wxWindow::FindWindowByName(console_name, shell.window());
    if (console == nullptr) {
        console = new Console(shell.window(), link_of(shell));
    }
    console->Show();
    console->Raise();
}

}  // namespace stanok::gui
