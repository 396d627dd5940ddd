// Units, feed and speed modes, planes, the dwell, and the end of a cycle.
#include <cmath>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

constexpr double shortest_useful_dwell_ms = 20;

}  // namespace

void set_units(Machine& machine, const Block& /*block*/, Code code) {
    const bool inches = code == 200 || code == 700;
    if (inches != machine.modes.inches && machine.rules.strict) {
        refuse_under_compensation(machine, code_name('G', code));
    }
    machine.modes.inches = inches;
}

void set_feed_mode(Machine& machine, const Block& /*block*/, Code code) {
    FeedMode mode = code == 950 || code == 990 ? FeedMode::per_revolution : FeedMode::per_minute;
    mode = code == 930 ? FeedMode::inverse_time : mode;
    if (mode != machine.modes.feed_mode || machine.rules.strict) {
        machine.modes.feed = 0;
    }
    machine.modes.feed_mode = mode;
}

void set_speed_mode(Machine& machine, const Block& block, Code code) {
    Spindle& spindle = machine.modes.spindle;
    machine.memory.constant_surface_speed = code == 960;
    if (code == 960) {
        machine.memory.rpm_limit = block.get('D', machine.rules.nist ? 0 : machine.memory.rpm_limit);
        if (spindle.surface_speed_m_min <= 0) {
            machine.require(block, "S", code);
        }
    } else if (spindle.surface_speed_m_min > 0 && !block.has('S')) {
        spindle = {spindle.rotation, spindle_rpm(spindle, machine.here().xyz.x)};
        machine.emit(spindle);
    }
}

void set_plane(Machine& machine, const Block& /*block*/, Code code) {
    machine.modes.no_plane = code == 160;
    const Plane plane = code == 160 ? machine.modes.plane : static_cast<Plane>((code - 170) / 10);
    if (plane != machine.modes.plane) {
        refuse_under_compensation(machine, code_name('G', code));
    }
    machine.modes.plane = plane;
}

double dwell_seconds(Machine& machine, const Block& block) {
    const Rules& rules = machine.rules;
    const double value = block['P'];
    if (value < 0) {
        machine.log.fail("bad-value", block.span('P'),
                         {msg("A pause cannot be negative."), msg("Remove the minus sign.")});
    }
    const bool seconds = rules.dwell_point_means_seconds && block.has_point('P') && value < 100;
    if (!rules.dwell_in_ms || seconds) {
        return value;
    }
    if (value > 0 && value < shortest_useful_dwell_ms && machine.log.first("short-dwell")) {
        machine.log.warn("short-dwell", block.span('P'),
                         {msg("In the {0} dialect P is in milliseconds, so this pause lasts {1} ms.",
                              dialect_name(rules.dialect), value),
                          msg("For {0} s write P{1}.", value, value * 1000)});
    }
    return value / 1000;
}

void dwell(Machine& machine, const Block& block, Code code) {
    if (block.has('P') || machine.rules.strict) {
        machine.require(block, "P", code);
        machine.emit(Dwell{dwell_seconds(machine, block)});
    } else {
        machine.emit(Dwell{std::abs(block.get('X', block.get('U', 0)))});
    }
}

void cancel_cycle(Machine& machine, const Block& /*block*/, Code code) {
    Modes& modes = machine.modes;
    machine.memory.drilling = {};
    if (!machine.rules.motion_survives_g80) {
        modes.motion = code;
    } else if (modes.motion != no_code) {
        modes.motion = modes.plain_motion;
    }
}

}  // namespace stanok::gcode
