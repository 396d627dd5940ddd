// The Setup tab: the machine, the blank, its clamps, the cutter and the zeros, in the order of the work.
#include <algorithm>

#include <wx/choice.h>
#include <wx/panel.h>
#include <wx/scrolwin.h>
#include <wx/sizer.h>

#include "app/gui/control/panes.hpp"
#include "sim/control/fitted_cutter.hpp"
#include "sim/control/wording.hpp"

namespace stanok::gui {
namespace {

using control::Rigging;
using control::Snapshot;

class SetupSteps : public wxScrolledWindow {
public:
    SetupSteps(wxWindow* parent, Shell& shell)
        : wxScrolledWindow(parent), shell_(shell), model_(control_of(shell)) {
        SetScrollRate(0, FromDIP(10));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        add_machine();
        add_blank();
        add_clamps();
        add_cutter();
        add_zero();
        Key* quick = command_key(this, model_, "control.quick-setup", ui("Set everything up for me"),
                                 control::QuickSetup{});
        quick->set_look(KeyLook::solid);
        quick->SetToolTip(
            ui("Homes, lays and holds the blank, fits the cutter and sets the zeros for the loaded program"));
        GetSizer()->Add(quick, wxSizerFlags().Expand().Border(wxALL, FromDIP(8)));
        SetMinSize({std::max(GetSizer()->GetMinSize().x, FromDIP(300)), FromDIP(100)});
    }

private:
    const Rigging& rigging() const { return model_.control().workshop().rigging(); }

    /// A lamp and a line that say how the step stands, over the keys that do it.
    void add_step(const std::string& id, const std::function<std::pair<bool, Message>(const Snapshot&)>& read,
                  const std::vector<Key*>& keys) {
        auto* state = new Key(this, "control.setup." + id, {}, nullptr, KeyLook::label);
        state->SetMinSize({FromDIP(100), -1});
        follow(state, model_, [state, read](const Snapshot& now) {
            const auto [done, text] = read(now);
            state->set_lamp(done);
            state->SetLabel(to_wx(text));
        });
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->AddSpacer(FromDIP(22));
        for (Key* key : keys) {
            key->SetFont(text_font(0.95));
            row->Add(key, wxSizerFlags().Border(wxRIGHT, FromDIP(4)));
        }
        GetSizer()->Add(state, wxSizerFlags().Expand().Border(wxTOP, FromDIP(6)));
        GetSizer()->Add(row, wxSizerFlags().Border(wxTOP, FromDIP(2)));
    }

    void add_machine() {
        auto* choice = new wxChoice(this, wxID_ANY);
        choice->SetName("control.machine");
        const std::vector<sim::MachineProfile> machines = sim::available_machines();
        for (const sim::MachineProfile& machine : machines) {
            const Vec3 travel = machine.travel.size();
            choice->Append(ui("{0}: {1} × {2} × {3} mm", machine.name, travel.x, travel.y, travel.z));
        }
        choice->SetMinSize({FromDIP(100), -1});
        choice->Bind(wxEVT_CHOICE, [this, choice, machines](wxCommandEvent&) {
            model_.perform(
                control::ChooseMachine{machines.at(static_cast<std::size_t>(choice->GetSelection())).id});
        });
        follow(choice, model_, [this, choice, machines](const Snapshot&) {
            const auto found =
                std::ranges::find(machines, model_.control().profile().id, &sim::MachineProfile::id);
            const int index =
                found == machines.end() ? wxNOT_FOUND : static_cast<int>(found - machines.begin());
            if (index != choice->GetSelection()) {
                choice->SetSelection(index);
            }
        });
        GetSizer()->Add(choice, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, FromDIP(8)));
    }

    void add_blank() {
        const auto read = [this](const Snapshot&) {
            const Vec3 size = rigging().blank ? rigging().blank->box.size() : Vec3(0);
            return std::pair(rigging().blank.has_value(),
                             rigging().blank ? msg("Blank {0} × {1} × {2} mm", size.x, size.y, size.z)
                                             : msg("No blank on the table"));
        };
        auto* fresh = new Key(this, "control.fresh-blank", ui_in("blank", "Fresh"),
                              [this] { shell_.run("machine.fresh-blank"); });
        fresh->SetToolTip(ui("Put an uncut blank in the place of this one"));
        add_step("blank", read,
                 {new Key(this, "control.place-blank", ui("Choose…"), [this] { ask_blank(shell_); }), fresh,
                  command_key(this, model_, "control.remove-blank", ui("Take off"), control::RemoveBlank{})});
    }

    void add_clamps() {
        const auto read = [this](const Snapshot&) {
            if (!rigging().held()) {
                return std::pair(false, msg("Nothing holds the blank"));
            }
            return std::pair(true, rigging().tape ? msg("Held by tape")
                                                  : msg("Held by clamps: {0}", rigging().clamps.size()));
        };
        auto* four = new Key(this, "control.hold-blank", ui("Four clamps"), [this] {
            model_.perform(
                control::HoldBlank{control::corner_clamps(rigging().blank.value_or(sim::Blank{}))});
        });
        auto* tape = new Key(this, "control.tape", ui("Tape"), [this] {
            model_.perform(control::HoldBlank{control::clamp_centres(rigging()), true});
        });
        tape->SetToolTip(ui("Double-sided tape holds the whole blank, and the pieces cut from it"));
        add_step(
            "clamps", read,
            {four, tape, command_key(this, model_, "control.unclamp", ui("Take off"), control::HoldBlank{})});
    }

    void add_cutter() {
        const auto read = [this](const Snapshot&) {
            const Message cutter = control::describe_fitted_cutter(model_.control());
            return std::pair(!cutter.empty(),
                             cutter.empty() ? msg("No cutter in the spindle") : msg("Cutter: {0}", cutter));
        };
        add_step("cutter", read,
                 {new Key(this, "control.fit-cutter", ui("Fit…"), [this] { ask_cutter(shell_); }),
                  command_key(this, model_, "control.remove-cutter", ui("Take out"), control::FitCutter{}),
                  new Key(this, "control.tools", ui("Table…"), [this] { ask_tool_table(shell_); })});
    }

    void add_zero() {
        const auto read = [this](const Snapshot& now) {
            const Vec3 origin = model_.control().state().frame().origin.xyz;
            const std::string system = control::work_system_name(now.modes.work_system);
            if (now.zeroed == control::PerAxis<bool>{}) {
                return std::pair(false, msg("The zero of {0} is not set", system));
            }
            return std::pair(now.zeroed[control::Axis::z],
                             msg("{0} at X{1:.1f} Y{2:.1f} Z{3:.1f}", system, origin.x, origin.y, origin.z));
        };
        add_step("zero", read,
                 {new Key(this, "control.to-manual", ui("Jog to it"), [this] { show_jogging(shell_); }),
                  new Key(this, "control.offsets", to_wx("G54–G59…"), [this] { ask_offsets(shell_); })});
    }

    Shell& shell_;
    ControlModel& model_;
};

}  // namespace

wxWindow* make_setup_pane(wxWindow* parent, Shell& shell) {
    auto* pane = new wxPanel(parent);
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->Add(new SetupSteps(pane, shell), wxSizerFlags().Expand());
    row->Add(make_table_plan(pane, control_of(shell)), wxSizerFlags(1).Expand());
    pane->SetSizer(row);
    return pane;
}

}  // namespace stanok::gui
