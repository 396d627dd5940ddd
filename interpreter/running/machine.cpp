#include "interpreter/running/machine.hpp"

#include <utility>

namespace stanok::gcode {

Machine::Machine(const Options& options, const Rules& dialect_rules, Log& findings)
    : rules(dialect_rules), log(findings), state(options.start), machine_zero(options.machine_zero) {
    take_state();
}

void Machine::emit(const decltype(Move::action)& action) {
    if (recording == nullptr) {
        compensator.add(Move{log.site().user_line, action});
    }
}

void Machine::set_rotation(Rotation rotation) {
    if (std::exchange(modes.spindle.rotation, rotation) != rotation) {
        emit(modes.spindle);
    }
}

void Machine::frame_changed() {
    const Position point = placement_.to_machine(here_);
    placement_ = Placement(state);
    here_ = placement_.to_program(point);
    if (const Frame frame = state.frame(); frame != frame_) {
        frame_ = frame;
        emit(frame);
    }
}

void Machine::set_tool_length(Code code, double length_mm) {
    modes.length_compensation = code;
    const Vec3 change{0, 0, std::exchange(modes.tool_length_mm, length_mm) - length_mm};
    if (change.z != 0) {
        compensator.interrupt();
        const Position point = placement_.to_machine(here_);
        here_ = placement_.to_program({point.xyz + change, point.a_deg});
        output.jump_to({output.tip().xyz + change, output.tip().a_deg});
        frame_changed();
    }
}

void Machine::take_state() {
    placement_ = Placement(state);
    frame_ = state.frame();
    if (!compensator.active()) {
        here_ = placement_.to_program(state.position);
        memory.off_contour = false;
    }
    memory.constant_surface_speed = memory.constant_surface_speed || modes.spindle.surface_speed_m_min > 0;
}

void Machine::set_state(State edited) {
    if (edited.modes.compensation == Side::none) {
        compensator.reset();
    }
    state = std::move(edited);
    take_state();
}

void Machine::restore(const Snapshot& snapshot) {
    corner_.reset();
    compensator = snapshot.compensator;
    state = snapshot.state;
    take_state();
    memory = snapshot.memory;
    here_ = snapshot.here;
}

void Machine::end_recording(const Position& start) {
    release_corner();
    recording = nullptr;
    here_ = start;
}

void Machine::reset() {
    corner_.reset();
    compensator.reset();
    recording = nullptr;
    memory = {};
    state.shaping = {};
    modes.compensation = Side::none;
    modes.compensation_radius_mm = 0;
    modes.polar = false;
    modes.motion = modes.motion > 30 ? modes.plain_motion : modes.motion;
    take_state();
}

}  // namespace stanok::gcode
