// The control's place in the window: the Operation and Machine menus, the toolbar and the panes.
#include <chrono>

#include <wx/eventfilter.h>
#include <wx/panel.h>
#include <wx/sizer.h>

#include "app/gui/control/panes.hpp"
#include "app/gui/editor/code_view.hpp"
#include "app/gui/editor/editor_pane.hpp"
#include "app/gui/program/player.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/widgets/form.hpp"
#include "sim/control/job.hpp"
#include "sim/control/wording.hpp"

namespace stanok::gui {
namespace {

using control::Mode;
using control::Snapshot;

/// Tries the program in the workshop as it stands, which the preview knows nothing of.
class Rehearsal {
public:
    explicit Rehearsal(Workbench& workbench) : workbench_(workbench), job_(workbench.activity) {}

    void start(control::Job job) {
        job_.start(
            msg("Checking the program against the set-up"),
            [job = std::move(job)](Progress& progress) {
                return control::rehearse(job, {.grid = false}, &progress).findings;
            },
            [this](Findings findings) {
                std::erase_if(findings, [](const Finding& each) { return each.severity != Severity::error; });
                workbench_.notify(
                    findings.empty()
                        ? Notice{Severity::note,
                                 msg("With the machine as it is set up now, the program runs clear.")}
                        : Notice{Severity::warning,
                                 msg("With the machine as it is set up now, line {0} would go wrong. {1}",
                                     findings.front().line, findings.front().what)});
                workbench_.shared<ProgramModel>().set_findings(FindingSource::machine, std::move(findings));
            });
    }

private:
    Workbench& workbench_;
    Job job_;
};

void simulate(Shell& shell) {
    ControlModel& model = control_of(shell);
    if (!model.perform(control::Simulate{})) {
        return;
    }
    shell.reveal("trace");
    shell.workbench().shared<Player>().play();
    const Snapshot& now = model.now();
    if (now.mode == Mode::idle && !now.abilities.real && now.all_homed && now.zeroed[control::Axis::z]) {
        shell.workbench().shared<Rehearsal>().start(model.control().job());
    }
}

void start_from_line(Shell& shell) {
    ControlModel& model = control_of(shell);
    FormDialog dialog(shell.window(), ui("Start from a line"));
    const int line =
        model.now().resume_line > 0 ? model.now().resume_line : EditorPane::of(shell).view().caret_line();
    const NumberField& from =
        dialog.form().add_number("start.line", ui("First line"), {}, line, {1, 1e9, true});
    const NumberField& lift =
        dialog.form().add_number("start.lift", ui("Cut air this far above the work"), ui("mm"), 0, {0, 1000});
    if (dialog.ask(ui("Start"))) {
        model.perform(control::Start{static_cast<int>(*from.value()), *lift.value()});
    }
}

/// The red key. F12 presses it even while a dialog is open.
class EmergencyKey : public Key, public wxEventFilter {
public:
    EmergencyKey(wxWindow* parent, ControlModel& model)
        : Key(parent, "control.emergency-stop", ui("EMERGENCY STOP"), [this] { press(); }), model_(model) {
        SetFont(text_font(1, true));
        act_while_held([] {});
        reserve(ui("EMERGENCY STOP"));
        reserve(ui("RELEASE"));
        SetMinSize({GetBestSize().x + FromDIP(8), FromDIP(34)});
        SetToolTip(
            ui("Stops the axes and the spindle at once (F12). It does not replace a real machine's own "
               "button."));
        follow(this, model, [this](const Snapshot& now) {
            const bool pressed = now.mode == Mode::emergency_stop;
            SetLabel(pressed ? ui("RELEASE") : ui("EMERGENCY STOP"));
            set_look(KeyLook::solid, pressed ? Ink::warning : Ink::bad);
        });
        wxEvtHandler::AddFilter(this);
    }
    ~EmergencyKey() override { wxEvtHandler::RemoveFilter(this); }

    int FilterEvent(wxEvent& event) override {
        const auto* key =
            event.GetEventType() == wxEVT_CHAR_HOOK ? static_cast<wxKeyEvent*>(&event) : nullptr;
        if (key == nullptr || key->GetKeyCode() != WXK_F12 || key->HasModifiers()) {
            return Event_Skip;
        }
        if (model_.now().mode != Mode::emergency_stop) {
            press();
        }
        return Event_Processed;
    }

private:
    // A frightened hand clicks more than once, and that must not release it.
    void press() {
        const auto now = std::chrono::steady_clock::now();
        const bool calm = now - std::exchange(last_press_, now) > std::chrono::seconds(1);
        if (model_.now().mode != Mode::emergency_stop) {
            model_.perform(control::EmergencyStop{});
        } else if (calm) {
            model_.perform(control::ReleaseEmergencyStop{});
        }
    }

    ControlModel& model_;
    std::chrono::steady_clock::time_point last_press_;
};

Ink ink_of_mode(Mode mode) {
    if (mode == Mode::alarm || mode == Mode::emergency_stop) {
        return Ink::bad;
    }
    if (mode == Mode::paused || mode == Mode::tool_change) {
        return Ink::warning;
    }
    return mode == Mode::idle ? Ink::soft : Ink::good;
}

/// Which machine is live, over what it is doing.
wxWindow* make_status(wxWindow* parent, ControlModel& model) {
    auto* panel = new wxPanel(parent);
    auto* machine = new Key(panel, "control.live", {}, nullptr, KeyLook::label);
    machine->SetFont(text_font(0.8));
    machine->SetMinSize({panel->FromDIP(176), -1});
    auto* mode = new Key(panel, "control.mode", {}, nullptr, KeyLook::label);
    mode->SetFont(text_font(0.9, true));
    mode->reserve(to_wx(control::describe(Mode::tool_change)));
    follow(panel, model, [=, &model](const Snapshot& now) {
        const std::string& name = model.control().profile().name;
        const wxString other =
            now.abilities.recorded ? ui("Recording: {0}", name) : ui("Simulator: {0}", name);
        machine->SetLabel(model.is_live() ? ui("REAL MACHINE: {0}", name) : other);
        machine->set_text_ink(model.is_live() ? Ink::bad : Ink::soft);
        mode->SetLabel(to_wx(control::describe(now.mode)));
        mode->set_lamp(now.mode != Mode::idle, ink_of_mode(now.mode));
        mode->set_text_ink(now.mode == Mode::idle ? Ink::strong : ink_of_mode(now.mode));
    });
    panel->SetSizer(new wxBoxSizer(wxVERTICAL));
    panel->GetSizer()->Add(machine, wxSizerFlags().Expand());
    panel->GetSizer()->Add(mode, wxSizerFlags().Expand());
    return panel;
}

std::function<void()> giving(Shell& shell, control::Command command) {
    return [&shell, command = std::move(command)] { control_of(shell).perform(command); };
}

void add_operation_menu(Shell& shell) {
    const auto add = [&](const std::string& id, Message label, Message tip, const std::string& icon_name,
                         const std::string& key, int order, std::function<void()> run) {
        shell.add_command({"control." + id, std::move(label), std::move(tip), icon_name, key, Menu::operation,
                           order, std::move(run)});
        if (!icon_name.empty()) {
            shell.add_toolbar_button("control." + id, order);
        }
    };
    add("simulate", msg("Simulate"), msg("Draw the program's path without moving the machine"), "simulate",
        "F7", 0, [&shell] { simulate(shell); });
    add("start", msg("Start"), msg("Run the loaded program"), "start", "F9", 100,
        giving(shell, control::Start{}));
    add("pause", msg("Pause"), msg("Hold the axes; the spindle keeps turning"), "pause", "F10", 110,
        giving(shell, control::Pause{}));
    add("stop", msg("Stop"), msg("Stop the program and the spindle"), "stop", "F11", 120,
        giving(shell, control::Stop{}));
    add("resume", msg("Resume"), msg("Go on from where the program was paused or stopped"), "resume", "F8",
        130, giving(shell, control::Resume{}));
    add("reset", msg("Reset"), msg("Stop everything, clear an alarm and wind the program back"), "reset",
        "Ctrl+F12", 140, giving(shell, control::Reset{}));
    add("step-block", msg_in("block", "Step"), msg("Run one block"), "step", "Shift+F9", 200,
        giving(shell, control::StepBlock{}));
    add("start-from", msg("Start from a Line…"), {}, "", "Ctrl+F9", 210,
        [&shell] { start_from_line(shell); });
    add("rewind", msg("Rewind the Crash"), {}, "", "", 400, giving(shell, control::Rewind{}));
    add("emergency-stop", msg("Emergency Stop"), {}, "", "F12", 410, giving(shell, control::EmergencyStop{}));

    int order = 300;
    const auto add_switch = [&](const std::string& id, Message label, control::Switch which,
                                bool control::Switches::* member) {
        const auto is_on = [&shell, member] { return control_of(shell).now().switches.*member; };
        shell.add_command({.id = "operation." + id,
                           .label = std::move(label),
                           .menu = Menu::operation,
                           .order = order++,
                           .run = [&shell, which,
                                   is_on] { control_of(shell).perform(control::SetSwitch{which, !is_on()}); },
                           .checked = is_on});
    };
    add_switch("single-block", msg("Single Block"), control::Switch::single_block,
               &control::Switches::single_block);
    add_switch("block-delete", msg("Block Delete"), control::Switch::block_delete,
               &control::Switches::block_delete);
    add_switch("optional-stop", msg("Optional Stop"), control::Switch::optional_stop,
               &control::Switches::optional_stop);
    add_switch("automatic-tool-change", msg("Change Tools for Me"), control::Switch::automatic_tool_change,
               &control::Switches::automatic_tool_change);
}

void add_machine_menu(Shell& shell) {
    ControlModel& model = control_of(shell);
    const auto add = [&](const std::string& id, Message label, int order, std::function<void()> run,
                         std::function<bool()> checked = nullptr) {
        shell.add_command({.id = "machine." + id,
                           .label = std::move(label),
                           .menu = Menu::machine,
                           .order = order,
                           .run = std::move(run),
                           .checked = std::move(checked)});
    };
    add("quick-setup", msg("Set Everything Up for Me"), 0, giving(shell, control::QuickSetup{}));
    add("home-all", msg("Home All Axes"), 100, giving(shell, control::Home{}));
    add("home", msg("Home Axis by Axis…"), 110, [&shell] { show_homing(shell); });
    add("blank", msg("Choose a Blank…"), 200, [&shell] { ask_blank(shell); });
    add("fresh-blank", msg("Lay a Fresh Blank"), 210, [&shell, &model] {
        const control::Rigging& rigging = model.control().workshop().rigging();
        if (rigging.blank) {
            model.perform(control::PlaceBlank{*rigging.blank, rigging.spoilboard_mm});
        } else {
            ask_blank(shell);
        }
    });
    add("cutter", msg("Fit a Cutter…"), 220, [&shell] { ask_cutter(shell); });
    add("touch-off", msg("Touch Off on the Plate"), 300, giving(shell, control::TouchOff{}));
    add("offsets", msg("Work Offsets…"), 310, [&shell] { ask_offsets(shell); });
    add("tools", msg("Tool Table…"), 320, [&shell] { ask_tool_table(shell); });
    add(
        "spindle", msg("Spindle"), 400,
        [&model] { model.perform(control::SetSpindle{!model.now().spindle_on}); },
        [&model] { return model.now().spindle_on; });
    add(
        "coolant", msg("Coolant"), 410,
        [&model] { model.perform(control::SetCoolant{!model.now().coolant_on}); },
        [&model] { return model.now().coolant_on; });
    add("power-cycle", msg("Switch Off and On"), 500, [&shell, &model] {
        if (model.perform(control::PowerCycle{})) {
            show_homing(shell);
        }
    });
}

void install(Shell& shell) {
    add_operation_menu(shell);
    add_machine_menu(shell);
    const auto add = [&](const std::string& id, Area area, int order, Message title,
                         wxWindow* (*make)(wxWindow*, Shell&)) {
        shell.add_pane({.id = id,
                        .area = area,
                        .order = order,
                        .title = std::move(title),
                        .create = [&shell, make](wxWindow* parent) { return make(parent, shell); }});
    };
    add("status", Area::toolbar, 1000, {},
        [](wxWindow* parent, Shell& of) { return make_status(parent, control_of(of)); });
    add("emergency-stop", Area::toolbar, 1010, {},
        [](wxWindow* parent, Shell& of) -> wxWindow* { return new EmergencyKey(parent, control_of(of)); });
    add("readout", Area::readout, 0, {}, make_readout);
    add("advice", Area::readout, 100, {}, make_advice_bar);
    add("setup", Area::view_tabs, 200, msg("Setup"), make_setup_pane);
    add("log", Area::view_tabs, 800, msg("Log"), make_log_pane);
    add("io", Area::view_tabs, 900, msg("I/O"), make_io_pane);
    add("manual", Area::program_tabs, 100, msg("Manual"), make_manual_pane);
    add("mdi", Area::program_tabs, 200, msg("MDI"), make_mdi_pane);
    control_of(shell).happened.connect(shell.window(), [&shell](const control::Event& event) {
        const bool starts = event.kind == control::EventKind::command && event.finding.code == "start";
        if ((starts && shell.is_shown("setup")) ||
            (event.kind == control::EventKind::crash && shell.is_shown("workshop"))) {
            shell.reveal("workshop-view");
        }
    });
    shell.started.connect(shell.window(), [&shell](bool) {
        control_of(shell).report_storage();
        if (shell.workbench().settings.flag(homing_at_start_setting, false)) {
            show_homing(shell);
        }
    });
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
