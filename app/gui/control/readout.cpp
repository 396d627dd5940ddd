// The status pane: coordinates, feed and spindle with their overrides, active modes, and the panel's
// switches.
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/slider.h>
#include <wx/stattext.h>

#include "app/gui/control/panes.hpp"
#include "app/gui/widgets/controls.hpp"
#include "base/numbers.hpp"
#include "sim/control/fitted_cutter.hpp"

namespace stanok::gui {
namespace {

using control::Axis;
using control::Snapshot;

wxString figure(double value) {
    return to_wx(format_fixed(value, 3));
}

Key* cell(wxWindow* parent, const std::string& name, double scale, KeyLook look,
          std::function<void()> action = nullptr) {
    auto* key = new Key(parent, name, {}, std::move(action), look);
    key->SetFont(fixed_font(scale, look == KeyLook::display));
    key->reserve("-000.000");
    return key;
}

void add_axis_row(wxWindow* panel, wxSizer* grid, Shell& shell, Axis axis) {
    ControlModel& model = control_of(shell);
    const std::string id = axis_id(axis);
    const bool diameter = model.now().scale_of(axis) != 1;
    const wxString unit = to_wx(diameter ? "Ø" : axis == Axis::a ? "°" : "");
    auto* letter = new Key(panel, "control.homed." + id, axis_label(axis) + unit, nullptr, KeyLook::label);
    letter->SetFont(text_font(1.3, true));
    letter->SetToolTip(ui("The lamp is lit when the axis is homed."));
    Key* machine =
        cell(panel, "control.machine." + id, 1.2, KeyLook::figure, [&shell] { show_homing(shell); });
    machine->SetToolTip(ui("From machine zero; unknown until the axis is homed. Click to home."));
    Key* work = cell(panel, "control.zero." + id, 1.65, KeyLook::display, [&shell, &model, axis, diameter] {
        if (diameter) {
            ask_coordinate(shell, axis);
        } else {
            model.perform(control::Zero{axis});
        }
    });
    work->reserve("-0000.000");
    work->SetToolTip(
        diameter ? ui("The diameter that the tool turns here. Click to enter one that you have measured.")
                 : ui("From work zero. Click to zero it; right-click to type a value."));
    work->Bind(wxEVT_CONTEXT_MENU, [&shell, axis](wxContextMenuEvent&) { ask_coordinate(shell, axis); });
    Key* to_go = cell(panel, "control.to-go." + id, 1, KeyLook::figure);
    to_go->set_text_ink(Ink::soft);
    follow(work, model, [=](const Snapshot& now) {
        const bool known = now.homed[axis] || !now.abilities.homing;
        letter->set_lamp(now.homed[axis]);
        machine->SetLabel(now.homed[axis] ? figure(now.shown(now.machine, axis)) : wxString("?.???"));
        machine->set_text_ink(known ? Ink::strong : Ink::warning);
        work->SetLabel(figure(now.shown(now.work, axis)));
        work->set_text_ink(known ? Ink::strong : Ink::soft);
        to_go->SetLabel(figure(now.shown(now.to_go, axis)));
    });
    for (Key* key : {letter, machine, work, to_go}) {
        grid->Add(key, wxSizerFlags().Expand());
    }
}

/// The feed and the speed as a turner thinks of them, whichever way the program gives them.
wxWindow* turning_rates(wxWindow* panel, ControlModel& model) {
    auto* line = new Key(panel, "control.turning-rates", {}, nullptr, KeyLook::label);
    line->SetFont(text_font(0.9));
    line->SetMinSize({panel->FromDIP(100), -1});
    line->SetToolTip(
        ui("The feed for each turn of the spindle (G95), and the cutting speed at this diameter (G96)"));
    follow(line, model, [line](const Snapshot& now) {
        const double rpm = now.spindle_on ? now.rpm : 0;
        const bool per_turn = now.modes.feed_mode == gcode::FeedMode::per_revolution;
        const double feed_mm_rev = per_turn ? now.modes.feed : rpm > 0 ? now.modes.feed / rpm : 0;
        line->SetLabel(ui("Feed {0:.3f} mm/rev, cutting speed {1:.0f} m/min",
                          feed_mm_rev * now.overrides.feed_percent / 100,
                          pi * std::abs(now.shown(now.work, Axis::x)) * rpm / 1000));
    });
    return line;
}

wxSizer* coordinates(wxWindow* panel, Shell& shell) {
    auto* grid = new wxFlexGridSizer(4, panel->FromDIP(wxSize(2, 2)));
    for (const wxString& title :
         {wxString(), ui_in("coordinates", "Machine"), ui_in("coordinates", "Work"), ui("To go")}) {
        wxStaticText* text = label(panel, title, Ink::soft);
        text->SetFont(text_font(0.85));
        grid->Add(text, wxSizerFlags().Right().Border(wxRIGHT, panel->FromDIP(7)));
    }
    for (const Axis axis : control::axes_of(control_of(shell).control().profile())) {
        add_axis_row(panel, grid, shell, axis);
    }
    if (!control_of(shell).now().lathe) {
        return grid;
    }
    auto* column = new wxBoxSizer(wxVERTICAL);
    column->Add(grid);
    column->Add(turning_rates(panel, control_of(shell)),
                wxSizerFlags().Expand().Border(wxTOP, panel->FromDIP(2)));
    return column;
}

/// "Feed 600 ---o--- 100%", in steps of 5 %.
template <class Override>
void add_rate_row(wxWindow* panel, wxSizer* grid, ControlModel& model, const std::string& id,
                  const wxString& title, const wxString& tip, int least, int most,
                  const std::function<std::pair<wxString, int>(const Snapshot&)>& read) {
    constexpr int step = 5;
    auto* value = new Key(panel, "control." + id, {}, nullptr, KeyLook::label);
    value->SetFont(fixed_font(1.2, true));
    value->reserve("00000");
    value->SetToolTip(tip);
    auto* slider = new wxSlider(panel, wxID_ANY, 100 / step, least / step, most / step);
    slider->SetName(to_wx("control." + id + "-override"));
    slider->SetMinSize(panel->FromDIP(wxSize(70, -1)));
    slider->SetToolTip(ui("Override, from {0} to {1} %", least, most));
    slider->Bind(wxEVT_SLIDER,
                 [&model, slider](wxCommandEvent&) { model.perform(Override{slider->GetValue() * step}); });
    Key* percent = command_key(panel, model, "control." + id + "-percent", {}, Override{100});
    percent->set_look(KeyLook::figure);
    percent->reserve("200 %");
    percent->SetToolTip(ui("Click to go back to 100 %"));
    follow(value, model, [=](const Snapshot& now) {
        const auto [text, share] = read(now);
        value->SetLabel(text);
        percent->SetLabel(to_wx(std::to_string(share) + " %"));
        percent->set_text_ink(share == 100 ? Ink::strong : Ink::warning);
        if (slider->GetValue() != share / step) {
            slider->SetValue(share / step);
        }
    });
    grid->Add(label(panel, title, Ink::soft),
              wxSizerFlags().CentreVertical().Border(wxLEFT, panel->FromDIP(7)));
    grid->Add(value, wxSizerFlags().CentreVertical());
    grid->Add(slider, wxSizerFlags().Expand());
    grid->Add(percent, wxSizerFlags().CentreVertical());
}

wxSizer* rates(wxWindow* panel, ControlModel& model) {
    auto* grid = new wxFlexGridSizer(4);
    grid->AddGrowableCol(2);
    add_rate_row<control::OverrideFeed>(
        panel, grid, model, "feed", ui("Feed"), ui("The feed at this moment, mm/min"), 10, 200,
        [](const Snapshot& now) {
            return std::pair(to_wx(format_fixed(now.feed_mm_min, 0)), now.overrides.feed_percent);
        });
    add_rate_row<control::OverrideSpindle>(panel, grid, model, "speed", ui("Spindle"),
                                           ui("The spindle's speed, rpm"), 50, 150, [](const Snapshot& now) {
                                               return std::pair(
                                                   to_wx(format_fixed(now.spindle_on ? now.rpm : 0, 0)),
                                                   now.overrides.spindle_percent);
                                           });
    auto* modes = new Key(panel, "control.modes", {}, nullptr, KeyLook::label);
    auto* tool = new Key(panel, "control.tool", {}, nullptr, KeyLook::label);
    modes->SetFont(fixed_font(0.9));
    modes->SetToolTip(ui("The modes in force"));
    tool->SetFont(text_font(0.9));
    tool->set_text_ink(Ink::soft);
    follow(modes, model, [=, &model](const Snapshot& now) {
        const Message cutter = control::describe_fitted_cutter(model.control());
        const std::string number = now.tool > 0 ? "T" + std::to_string(now.tool) + "  " : "";
        modes->SetLabel(to_wx(now.active_modes));
        const std::string none = now.lathe ? tr("no tool") : tr("no cutter");
        tool->SetLabel(to_wx(number + (cutter.empty() ? none : cutter.text()) + "  ·  " +
                             format_duration(now.run_time_s)));
    });
    auto* column = new wxBoxSizer(wxVERTICAL);
    column->Add(grid, wxSizerFlags().Expand());
    for (Key* line : {modes, tool}) {
        line->SetMinSize({panel->FromDIP(100), -1});
        column->Add(line, wxSizerFlags().Expand());
    }
    return column;
}

wxSizer* switches(wxWindow* panel, Shell& shell) {
    ControlModel& model = control_of(shell);
    auto* grid = new wxFlexGridSizer(2, panel->FromDIP(wxSize(4, 4)));
    const auto add = [&](const std::string& id, const std::string& command, const wxString& text,
                         const wxString& tip, const std::function<bool(const Snapshot&)>& lit) {
        auto* key = new Key(panel, "control." + id, text, [&shell, command] { shell.run(command); });
        key->SetFont(text_font(0.95));
        key->SetToolTip(tip);
        follow(key, model, [key, lit](const Snapshot& now) { key->set_lamp(lit(now)); });
        grid->Add(key, wxSizerFlags().Expand());
    };
    add("home", "machine.home-all", ui_in("key", "Home"),
        model.now().lathe ? ui("Home all axes") : ui("Home all axes, Z first"),
        [](const Snapshot& now) { return now.all_homed; });
    add("single-block", "operation.single-block", ui("Single block"), ui("Pause after every block"),
        [](const Snapshot& now) { return now.switches.single_block; });
    add("spindle", "machine.spindle", ui("Spindle"), ui("Start or stop the spindle"),
        [](const Snapshot& now) { return now.spindle_on; });
    add("block-delete", "operation.block-delete", ui("Skip /"),
        ui("Block delete: skip the blocks that begin with a slash"),
        [](const Snapshot& now) { return now.switches.block_delete; });
    add("coolant", "machine.coolant", ui("Coolant"), ui("Switch the coolant on or off"),
        [](const Snapshot& now) { return now.coolant_on; });
    add("optional-stop", "operation.optional-stop", ui("Stop at M01"), ui("Optional stop: pause at each M01"),
        [](const Snapshot& now) { return now.switches.optional_stop; });
    return grid;
}

}  // namespace

wxWindow* make_readout(wxWindow* parent, Shell& shell) {
    return for_each_machine(parent, control_of(shell), [&shell](wxWindow* panel) {
        const int gap = panel->FromDIP(6);
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(coordinates(panel, shell), wxSizerFlags().Border(wxTOP | wxBOTTOM, gap / 2));
        auto* middle = new wxPanel(panel);
        middle->SetSizer(rates(middle, control_of(shell)));
        middle->SetMaxSize({panel->FromDIP(460), -1});
        row->Add(middle, wxSizerFlags(100).CentreVertical().Border(wxLEFT, gap));
        row->AddStretchSpacer();
        row->Add(switches(panel, shell), wxSizerFlags().CentreVertical().Border(wxLEFT | wxRIGHT, gap));
        panel->SetSizer(row);
    });
}

}  // namespace stanok::gui
