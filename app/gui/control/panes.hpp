// The panes and dialogs of the operator's control. Each only shows the ControlModel and forwards commands.
#pragma once

#include <functional>
#include <string>

#include "app/gui/control/control_model.hpp"
#include "app/gui/control/key.hpp"
#include "app/gui/shell/shell.hpp"

class wxSizer;

namespace stanok::gui {

wxWindow* make_readout(wxWindow* parent, Shell& shell);
wxWindow* make_advice_bar(wxWindow* parent, Shell& shell);
wxWindow* make_manual_pane(wxWindow* parent, Shell& shell);
wxWindow* make_mdi_pane(wxWindow* parent, Shell& shell);
wxWindow* make_setup_pane(wxWindow* parent, Shell& shell);
wxWindow* make_table_plan(wxWindow* parent, ControlModel& model);
wxWindow* make_lathe_plan(wxWindow* parent, ControlModel& model);
wxSizer* lathe_zero_keys(wxWindow* panel, Shell& shell);
wxWindow* make_log_pane(wxWindow* parent, Shell& shell);
wxWindow* make_io_pane(wxWindow* parent, Shell& shell);

/// The jog keys, with the machine in view beside them.
void show_jogging(Shell& shell);
/// It is not modal, so the emergency stop stays within reach.
void show_homing(Shell& shell);
inline constexpr const char* homing_at_start_setting = "control.homing-at-start";
/// For one of the kind that the machine holds now, or else of the kind that it is built for.
void ask_blank(Shell& shell);
void ask_block(Shell& shell);
void ask_round_blank(Shell& shell);
void ask_grip(Shell& shell);
void ask_cutter(Shell& shell);
void ask_offsets(Shell& shell);
void ask_tool_table(Shell& shell);
void ask_coordinate(Shell& shell, control::Axis axis);

inline ControlModel& control_of(Shell& shell) {
    return shell.workbench().shared<ControlModel>();
}

/// A key that gives one command.
Key* command_key(wxWindow* parent, ControlModel& model, const std::string& name, const wxString& label,
                 control::Command command);
/// Calls `update` now and after every change, for as long as `owner` lives.
void follow(wxWindow* owner, ControlModel& model,
            const std::function<void(const control::Snapshot&)>& update);
/// A panel whose content `fill` makes anew whenever the machine has other axes or is of another kind.
wxWindow* for_each_machine(wxWindow* parent, ControlModel& model, const std::function<void(wxWindow*)>& fill);
/// "x", for the names of widgets.
std::string axis_id(control::Axis axis);
wxString axis_label(control::Axis axis);

}  // namespace stanok::gui
