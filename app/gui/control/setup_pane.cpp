// The Setup tab: the machine, the blank, its clamps, the cutter and the zeros, in the order of the work.
#include <algorithm>

#include <wx/choice.h>
#include <wx/panel.h>
#include <wx/scrolwin.h>
#include <wx/sizer.h>

#include "app/gui/control/panes.hpp"
#include "sim/control/fitted_cutter.hpp"
#include "sim/control/round_work.hpp"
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
        wxWindow* steps = for_each_machine(this, model_, [this](wxWindow* panel) {
            steps_ = panel;
            panel->SetSizer(new wxBoxSizer(wxVERTICAL));
            add_blank();
            add_holding();
            add_cutter();
            add_zero();
        });
        GetSizer()->Add(steps, wxSizerFlags().Expand());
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
        auto* state = new Key(steps_, "control.setup." + id, {}, nullptr, KeyLook::label);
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
        steps_->GetSizer()->Add(state, wxSizerFlags().Expand().Border(wxTOP, FromDIP(6)));
        steps_->GetSizer()->Add(row, wxSizerFlags().Border(wxTOP, FromDIP(2)));
    }

    void add_machine() {
        auto* choice = new wxChoice(this, wxID_ANY);
        choice->SetName("control.machine");
        const std::vector<sim::MachineProfile> machines = sim::available_machines();
        for (const sim::MachineProfile& machine : machines) {
            const Vec3 travel = machine.travel.size();
            choice->Append(machine.is_lathe()
                               ? ui("{0}: a lathe, Ø{1}", machine.name, machine.swing_mm)
                               : ui("{0}: {1} × {2} × {3} mm", machine.name, travel.x, travel.y, travel.z));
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

    bool has_round_blank() const { return rigging().blank && rigging().blank->is_round(); }

    void add_blank() {
        const auto read = [this](const Snapshot& now) {
            if (!rigging().blank) {
                return std::pair(false,
                                 now.lathe ? msg("No blank in the chuck") : msg("No blank on the table"));
            }
            const Vec3 size = rigging().blank->box.size();
            return std::pair(true,
                             has_round_blank()
                                 ? msg("Blank Ø{0} × {1} mm", size.y, control::length_of(*rigging().blank))
                                 : msg("Blank {0} × {1} × {2} mm", size.x, size.y, size.z));
        };
        auto* fresh = new Key(steps_, "control.fresh-blank", ui_in("blank", "Fresh"),
                              [this] { shell_.run("machine.fresh-blank"); });
        fresh->SetToolTip(ui("Put an uncut blank in the place of this one"));
        std::vector<Key*> keys{fresh, command_key(steps_, model_, "control.remove-blank", ui("Take off"),
                                                  control::RemoveBlank{})};
        if (control::chuck_shape(model_.control().profile()) == sim::BlankShape::bar) {
            keys.insert(keys.begin(), {new Key(steps_, "control.place-bar", ui_in("blank", "Bar…"),
                                               [this] { ask_round_blank(shell_); }),
                                       new Key(steps_, "control.place-blank", ui_in("blank", "Block…"),
                                               [this] { ask_block(shell_); })});
        } else {
            keys.insert(keys.begin(),
                        new Key(steps_, "control.place-blank", ui("Choose…"), [this] { ask_blank(shell_); }));
        }
        add_step("blank", read, keys);
    }

    Message holding() const {
        if (!has_round_blank()) {
            return rigging().tape ? msg("Held by tape") : msg("Held by clamps: {0}", rigging().clamps.size());
        }
        return rigging().grip_mm > 0 ? msg("{0} mm of it in the jaws", rigging().grip_mm)
                                     : msg("Held by its face");
    }

    std::vector<Key*> clamp_keys() {
        auto* four = new Key(steps_, "control.hold-blank", ui("Four clamps"), [this] {
            model_.perform(
                control::HoldBlank{control::corner_clamps(rigging().blank.value_or(sim::Blank{}))});
        });
        auto* tape = new Key(steps_, "control.tape", ui("Tape"), [this] {
            model_.perform(control::HoldBlank{control::clamp_centres(rigging()), true});
        });
        tape->SetToolTip(ui("Double-sided tape holds the whole blank, and the pieces cut from it"));
        return {four, tape,
                command_key(steps_, model_, "control.unclamp", ui("Take off"), control::HoldBlank{})};
    }

    std::vector<Key*> chuck_keys() {
        auto* tailstock = new Key(steps_, "control.tailstock", ui("Tailstock"), [this] {
            model_.perform(control::HoldBlank{.tailstock = !rigging().tailstock});
        });
        tailstock->SetToolTip(ui("Bring the centre up to the free end of the blank, or draw it back"));
        follow(tailstock, model_,
               [this, tailstock](const Snapshot&) { tailstock->set_lamp(rigging().tailstock); });
        return {new Key(steps_, "control.grip", ui("Grip…"), [this] { ask_grip(shell_); }), tailstock};
    }

    /// Only the keys that suit the blank are shown.
    void add_holding() {
        const auto read = [this](const Snapshot&) {
            return std::pair(rigging().held(), rigging().held() ? holding() : msg("Nothing holds the blank"));
        };
        const std::vector<Key*> clamps = clamp_keys();
        std::vector<Key*> keys = chuck_keys();
        keys.insert(keys.end(), clamps.begin(), clamps.end());
        add_step("clamps", read, keys);
        follow(keys.front(), model_, [this, keys, clamps](const Snapshot& now) {
            bool changed = false;
            for (Key* key : keys) {
                changed =
                    key->Show((std::ranges::count(clamps, key) == 0) == (now.lathe || has_round_blank())) ||
                    changed;
            }
            if (changed) {
                steps_->Layout();
            }
        });
    }

    void add_cutter() {
        const auto read = [this](const Snapshot& now) {
            const Message cutter = control::describe_fitted_cutter(model_.control());
            if (now.lathe) {
                return std::pair(!cutter.empty(),
                                 cutter.empty() ? msg("No tool in the tool post") : msg("Tool: {0}", cutter));
            }
            return std::pair(!cutter.empty(),
                             cutter.empty() ? msg("No cutter in the spindle") : msg("Cutter: {0}", cutter));
        };
        add_step("cutter", read,
                 {new Key(steps_, "control.fit-cutter", ui("Fit…"), [this] { ask_cutter(shell_); }),
                  command_key(steps_, model_, "control.remove-cutter", ui("Take out"), control::FitCutter{}),
                  new Key(steps_, "control.tools", ui("Table…"), [this] { ask_tool_table(shell_); })});
    }

    void add_zero() {
        const auto read = [this](const Snapshot& now) {
            const Vec3 origin = model_.control().state().frame().origin.xyz;
            const std::string system = control::work_system_name(now.modes.work_system);
            if (now.zeroed == control::PerAxis<bool>{}) {
                return std::pair(false, msg("The zero of {0} is not set", system));
            }
            if (now.lathe) {
                return std::pair(
                    now.zeroed[control::Axis::x] && now.zeroed[control::Axis::z],
                    msg("{0} at X{1:.1f} Z{2:.1f}", system, now.shown({origin}, control::Axis::x), origin.z));
            }
            return std::pair(now.zeroed[control::Axis::z],
                             msg("{0} at X{1:.1f} Y{2:.1f} Z{3:.1f}", system, origin.x, origin.y, origin.z));
        };
        add_step("zero", read,
                 {new Key(steps_, "control.to-manual",
                          model_.now().lathe ? ui_in("lathe", "Jog to it") : ui("Jog to it"),
                          [this] { show_jogging(shell_); }),
                  new Key(steps_, "control.offsets", to_wx("G54–G59…"), [this] { ask_offsets(shell_); })});
    }

    Shell& shell_;
    ControlModel& model_;
    wxWindow* steps_ = nullptr;  ///< Made anew for each kind of machine.
};

}  // namespace

wxWindow* make_setup_pane(wxWindow* parent, Shell& shell) {
    auto* pane = new wxPanel(parent);
    auto* row = new wxBoxSizer(wxHORIZONTAL);
    row->Add(new SetupSteps(pane, shell), wxSizerFlags().Expand());
    ControlModel& model = control_of(shell);
    wxWindow* plan = for_each_machine(pane, model, [&model](wxWindow* panel) {
        panel->SetSizer(new wxBoxSizer(wxVERTICAL));
        panel->GetSizer()->Add(
            model.now().lathe ? make_lathe_plan(panel, model) : make_table_plan(panel, model),
            wxSizerFlags(1).Expand());
    });
    row->Add(plan, wxSizerFlags(1).Expand());
    pane->SetSizer(row);
    return pane;
}

}  // namespace stanok::gui
