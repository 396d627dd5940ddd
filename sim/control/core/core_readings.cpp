// What the control shows and keeps.
#include <algorithm>
#include <cmath>

#include "interpreter/path.hpp"
#include "sim/control/core/core.hpp"

namespace stanok::control {

gcode::Position Core::true_tip() const {
    gcode::Position tip = simulator_ != nullptr ? simulator_->position() : believed_tip();
    tip.xyz -= simulator_ != nullptr ? Vec3(0, 0, workshop_.rigging().overhang_mm()) : real_table_.shift();
    return tip;
}

gcode::Position Core::believed_tip() const {
    gcode::Position tip = status().position;
    tip.xyz.z -= state().frame().tool_length_mm;
    return tip;
}

std::optional<Box3> Core::soft_limits() const {
    return machine_->abilities().homing ? std::optional(profile().travel) : std::nullopt;
}

Snapshot Core::snapshot() const {
    const MachineStatus& machine = status();
    const gcode::State& now = state();
    const gcode::Frame frame = now.frame();
    Snapshot shot{.time_s = static_cast<double>(ticks_) * tick_s,
                  .mode = mode_,
                  .pause = mode_ == Mode::paused ? pause_ : PauseReason::none,
                  .abilities = machine_->abilities(),
                  .homed = machine.homed,
                  .all_homed = true,
                  .machine = machine.position,
                  .work = now.to_work(believed_tip()),
                  .tip = true_tip(),
                  .work_zero = frame.origin.xyz + true_tip().xyz - believed_tip().xyz,
                  .modes = now.modes,
                  .active_modes = gcode::active_modes(now),
                  .feed_mm_min = machine.feed_mm_min,
                  .spindle_on = machine.spindle.rotation != gcode::Rotation::stopped,
                  .coolant_on = machine.coolant.flood || machine.coolant.mist,
                  .tool = tool_,
                  .wanted_tool = wanted_tool_,
                  .overrides = overrides_,
                  .switches = switches_,
                  .inputs = machine.inputs,
                  .gauge = workshop_.gauge(),
                  .paper = workshop_.paper_feel(true_tip().xyz),
                  .loaded = program_name_.has_value(),
                  .program_name = program_name_.value_or(""),
                  .line = line(),
                  .resume_line = resume_line_,
                  .run_time_s = static_cast<double>(run_ticks_) * tick_s,
                  .alarm = alarm_,
                  .can_rewind = mode_ == Mode::alarm && simulator_ != nullptr && simulator_->can_rewind(),
                  .lathe = profile().is_lathe(),
                  .rotation = machine.spindle.rotation};
    for (const Axis axis : axes_of(profile())) {
        shot.all_homed = shot.all_homed && machine.homed[axis];
        shot.zeroed[axis] = coordinate(frame.origin, axis) != 0;
    }
    const bool steps = mode_ == Mode::jogging && !jog_held_;
    if (const auto target = steps ? std::optional(jog_target_) : feeder_.target()) {
        shot.to_go = {target->xyz - machine.position.xyz, target->a_deg - machine.position.a_deg};
    }
    const gcode::Spindle& spindle = shot.spindle_on ? machine.spindle : now.modes.spindle;
    const double ordered_rpm = gcode::spindle_rpm(
        spindle, std::abs(shot.lathe ? shot.tip.xyz.x - profile().chuck.x : shot.work.xyz.x));
    if (ordered_rpm > 0) {
        shot.rpm =
            std::clamp(ordered_rpm * overrides_.spindle_percent / 100, profile().min_rpm, profile().max_rpm);
    }
    return shot;
}

Memory Core::memory() const {
    if (simulator_ == nullptr) {
        Memory kept = simulator_memory_;
        kept.mdi_history = mdi_history_;
        return kept;
    }
    Memory kept{.machine_id = profile().id,
                .rigging = workshop_.rigging(),
                .tools = state().tools.tools,
                .tool = tool_,
                .switches = switches_,
                .mdi_history = mdi_history_};
    for (std::size_t i = 0; i < kept.offsets.size(); ++i) {
        kept.offsets[i] = state().work_systems[i].origin;
    }
    return kept;
}

}  // namespace stanok::control
