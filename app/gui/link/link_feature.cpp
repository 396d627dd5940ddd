// The real machine's place in the window: its commands, and the band that is red while it is live.
#include <wx/panel.h>
#include <wx/sizer.h>

#include "app/gui/control/panes.hpp"
#include "app/gui/link/dialogs.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/paragraph.hpp"

namespace stanok::gui {
namespace {

bool may_let_go(Shell& shell) {
    const control::Snapshot& now = control_of(shell).now();
    return !link_of(shell).connected() || !control_of(shell).is_live() ||
           (now.line == 0 && !now.spindle_on) ||
           confirm(shell.window(), msg("The real machine is working. Stop it and disconnect?"),
                   msg("Stop and disconnect"));
}

void disconnect(Shell& shell) {
    if (may_let_go(shell)) {
        link_of(shell).disconnect();
    }
}

wxString band_text(const serial::Link& link, bool live) {
    const std::string& device = link.options().device;
    if (!link.alive()) {
        return ui("NO LINK to the real machine on {0}.", device);
    }
    return live ? ui("REAL MACHINE on {0}. No button here replaces its wired emergency stop.", device)
                : ui("The real machine on {0} stands by. Nothing here moves it.", device);
}

wxWindow* make_band(wxWindow* parent, Shell& shell) {
    auto* band = new wxPanel(parent);
    auto* text = new Paragraph(band);
    text->SetName("link.band");
    text->SetFont(text_font(1, true));
    // Later, since a dialog must not open inside a key's own handler.
    const auto key = [&](const char* name, const wxString& label, void (*run)(Shell&)) {
        return new Key(band, name, label,
                       [band, run, &shell] { band->CallAfter([run, &shell] { run(shell); }); });
    };
    Key* again = key("link.connect-again", ui("Connect again…"), ask_connection);
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->Add(text, wxSizerFlags(1).CentreVertical().Border(wxLEFT | wxRIGHT, band->FromDIP(8)));
    for (Key* each : {again, key("link.console", ui("Console"), show_console),
                      key("link.disconnect", ui("Disconnect"), disconnect)}) {
        row->Add(each, wxSizerFlags().CentreVertical().Border(wxALL, band->FromDIP(2)));
    }
    band->SetSizer(row);
    band->Hide();
    follow(band, control_of(shell), [=, &shell](const control::Snapshot&) {
        const auto link = link_of(shell).link();
        const bool live = control_of(shell).is_live();
        const wxString wanted = link ? band_text(*link, live) : wxString();
        if (wanted != text->GetLabel()) {
            const bool red = live || (link && !link->alive());
            band->SetBackgroundColour(red ? colour(Ink::bad) : tint(Ink::soft, 0.2));
            text->SetBackgroundColour(band->GetBackgroundColour());
            text->SetForegroundColour(!red ? colour(Ink::strong) : is_dark() ? *wxBLACK : *wxWHITE);
            band->Refresh();
            band->Show(link != nullptr);
            again->Show(link && !link->alive());
            text->SetLabel(wanted);
            lay_out_upward(text);
        }
    });
    return band;
}

void install(Shell& shell) {
    LinkModel& model = link_of(shell);
    shell.add_command({.id = "machine.connect",
                       .label = msg("Connect to a Real Machine…"),
                       .menu = Menu::machine,
                       .order = 700,
                       .run = [&shell] { ask_connection(shell); },
                       .enabled = [&model] { return !model.connected() && !model.connecting(); }});
    shell.add_command({.id = "machine.disconnect",
                       .label = msg("Disconnect"),
                       .menu = Menu::machine,
                       .order = 710,
                       .run = [&shell] { disconnect(shell); },
                       .enabled = [&model] { return model.link() != nullptr; }});
    shell.add_command({.id = "machine.console",
                       .label = msg("Console"),
                       .menu = Menu::machine,
                       .order = 720,
                       .run = [&shell] { show_console(shell); },
                       .enabled = [&model] { return !model.traffic().empty(); }});
    shell.add_pane(
        {.id = "live-machine", .area = Area::readout, .order = -10, .create = [&shell](wxWindow* parent) {
             return make_band(parent, shell);
         }});
    model.checked.connect(shell.window(),
                          [&shell](const serial::Check& check) { ask_to_start(shell, check); });
    model.retry_wanted.connect(shell.window(), [&shell] { ask_connection(shell); });
    shell.before_closing([&shell] { return may_let_go(shell); });
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
