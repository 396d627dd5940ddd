// A real machine behind the control.
#include <algorithm>
#include <utility>

#include "sim/control/core.hpp"

namespace stanok::control {

void Core::attach(std::unique_ptr<Machine> machine) {
    if (!machine && simulator_ != nullptr) {
        return;
    }
    end_run();
    machine_->abort();
    recording_on_ = false;
    const bool reconnects = machine && simulator_ == nullptr;
    if (simulator_ != nullptr) {
        simulator_memory_ = memory();
    }
    // The simulator's zeros and blank say nothing of a real table, nor the other way round.
    const Memory next = machine ? Memory{} : simulator_memory_;
    const sim::MachineProfile next_profile =
        machine ? machine->profile() : sim::load_machine(next.machine_id);
    workshop_ = Workshop(next_profile, next.rigging);
    overrides_ = {};
    if (machine) {
        simulator_ = nullptr;
        machine_ = std::move(machine);
    } else {
        use_simulator(next_profile);
    }
    gcode::State fresh = state_from(next);
    if (simulator_ == nullptr && soft_limits()) {  // machine zero itself may lie on the switches
        fresh.home.xyz = glm::clamp(Vec3(0), next_profile.travel.min, next_profile.travel.max);
        fresh.second_home = fresh.home;
    }
    feeder_.set_state(std::move(fresh));
    if (simulator_ == nullptr && program_name_) {  // the tools that it describes went with the old table
        apply(Load{*program_name_, *text_, program_folder_, dialect_});
    }
    tool_ = reconnects ? tool_ : next.tool;
    drawn_shift_mm_ = 0;
    if (!reconnects) {  // after a pulled cable, the job can still go on from its line
        resume_line_ = 0;
        first_start_.reset();
    }
    alarm_.reset();
    mode_ = Mode::idle;
    supervise();
}

// Only the picture changes. The program's first tool is taken to be the one that the zero was set with.
void Core::draw_real_setup(const sim::Setup& setup) {
    tool_ = tool_ == 0 ? setup.first_tool : tool_;
    Rigging rigging = workshop_.rigging();
    rigging.blank = setup.blank;
    rigging.spoilboard_mm = std::max(0.0, setup.blank.bottom() - profile().table.max.z);
    rigging.clamps = setup.clamps;
    rigging.tape = setup.clamps.empty();
    rigging.cutter = setup.cutter(tool_);
    workshop_.rig(std::move(rigging), true);
    drawn_shift_mm_ = 0;
}

}  // namespace stanok::control
