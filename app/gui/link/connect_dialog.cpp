// Choosing the port, and the few things that a controller cannot tell of itself.
#include <wx/checkbox.h>
#include <wx/combobox.h>
#include <wx/dialog.h>
#include <wx/sizer.h>

#include "app/gui/link/dialogs.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/form.hpp"
#include "base/folders.hpp"
#include "base/strings.hpp"

namespace stanok::gui {
namespace {

constexpr const char* port_setting = "link.port";
constexpr const char* baud_setting = "link.baud";
constexpr const char* plate_setting = "link.touch-plate-mm";
constexpr const char* regardless_setting = "link.allow-regardless";

/// Keeps what was typed, and gives a line about what is plugged in.
wxString offer_ports(wxComboBox* box) {
    const wxString typed = box->GetValue();
    const std::vector<serial::PortName> ports = serial::list_ports();
    box->Clear();
    std::string names;
    for (const serial::PortName& port : ports) {
        box->Append(to_wx(port.device));
        names += (names.empty() ? "" : ", ") + port.device +
                 (port.product.empty() ? "" : " (" + port.product + ')');
    }
    box->ChangeValue(typed.empty() && !ports.empty() ? to_wx(ports.front().device) : typed);
    return ports.empty() ? ui("No USB serial port is found. Plug the machine in and switch it on.")
                         : ui("Plugged in: {0}", names);
}

}  // namespace

void ask_connection(Shell& shell) {
    Settings& settings = shell.workbench().settings;
    wxDialog dialog(shell.window(), wxID_ANY, ui("Connect to a real machine"));
    const int gap = dialog.FromDIP(12);
    const int width = dialog.FromDIP(436);
    auto* warning =
        wrapped_paragraph(&dialog, width, to_wx(serial::emergency_stop_warning()), Ink::bad, true);
    auto* found = wrapped_paragraph(&dialog, width, {}, Ink::strong);
    auto* form = new Form(&dialog);
    auto* port = new wxComboBox(form, wxID_ANY, to_wx(settings.text(port_setting)), wxDefaultPosition,
                                dialog.FromDIP(wxSize(190, -1)));
    port->SetName("link.port");
    form->add_row(ui("Port"), port);
    const auto look = [=] { found->SetLabel(offer_ports(port)); };
    look();
    form->add_row({}, button(form, "link.look-again", ui("Look again"), look));
    const NumberField& baud =
        form->add_number("link.baud", ui("Port speed"), ui("baud"),
                         settings.number(baud_setting, serial::default_baud), {1200, 4e6, true});
    const NumberField& plate = form->add_number("link.plate", ui("Touch plate thickness"), ui("mm"),
                                                settings.number(plate_setting, 4), {0, 100});
    wxCheckBox* regardless =
        form->add_check("link.allow-regardless", ui("Allow a start in spite of the simulation's errors"),
                        settings.flag(regardless_setting, true) && !serial::regardless_forbidden());
    regardless->Enable(!serial::regardless_forbidden());

    auto* column = new wxBoxSizer(wxVERTICAL);
    column->SetMinSize(width + 2 * gap, -1);
    for (wxWindow* part : std::initializer_list<wxWindow*>{warning, found, form}) {
        column->Add(part, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, gap));
    }
    column->Add(dialog_buttons(&dialog, ui("Connect")), wxSizerFlags().Expand().Border(wxALL, gap));
    const auto device = [&] { return std::string(trim(to_utf8(port->GetValue()))); };
    dialog.Bind(
        wxEVT_UPDATE_UI, [&](wxUpdateUIEvent& event) { event.Enable(form->valid() && !device().empty()); },
        wxID_OK);
    dialog.SetSizerAndFit(column);
    dialog.CentreOnParent();
    if (dialog.ShowModal() != wxID_OK || !form->valid()) {
        return;
    }
    settings.set_text(port_setting, device());
    settings.set_number(baud_setting, *baud.value());
    settings.set_number(plate_setting, *plate.value());
    settings.set_flag(regardless_setting, regardless->GetValue());
    link_of(shell).connect({.device = device(),
                            .baud = static_cast<int>(*baud.value()),
                            .touch_plate_mm = *plate.value(),
                            .allow_regardless = regardless->GetValue(),
                            .log = user_data_folder() / serial::log_name});
}

}  // namespace stanok::gui
