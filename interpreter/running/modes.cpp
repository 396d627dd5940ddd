// Units, feed and speed modes, planes, the two compensations, and the dwell.
#include <cmath>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

constexpr int last_tool = 99999;
constexpr double shortest_useful_dwell_ms = 20;

bool is_whole(double value) {
    return std::abs(value - std::round(value)) < 0.0001;
}

/// From the centre of a turning tool's nose to its tip, along Z and X, in nose radii.
Vec2 tip_direction(int orientation) {
    constexpr std::array<Vec2, 10> directions{
        {{0, 0}, {1, -1}, {-1, -1}, {-1, 1}, {1, 1}, {1, 0}, {0, -1}, {-1, 0}, {0, 1}, {0, 0}}};
    return directions.at(static_cast<std::size_t>(orientation));
}

/// The tool that an offset number stands for; null where it means no offset.
const Tool* offset_tool(Machine& machine, const Block& block, char address, int remembered) {
    const Rules& rules = machine.rules;
    const State& state = machine.state;
    int number = rules.nist ? 0 : remembered;
    if (block.has(address)) {
        number = machine.whole(block, address, 0, last_tool);
        if (number == 0 && !rules.nist) {
            return nullptr;
        }
    }
    number = number == 0 ? state.tool : number;
    if (state.tools.tools.contains(number)) {
        return &state.tools[number];
    }
    if ((number == 0 && rules.strict) || (rules.lathe && !rules.nist)) {
        return nullptr;
    }
    // Shops often keep tool 2's offsets under a number such as 22.
    return &state.tools[rules.nist || !state.tools.tools.contains(state.tool) ? number : state.tool];
}

Tool compensated_tool(Machine& machine, const Block& block, Code code) {
    if (code % 10 == 1) {
        machine.require(block, "D", code);
        return {.diameter_mm = machine.length(block, 'D'),
                .orientation = block.has('L') ? machine.whole(block, 'L', 0, 9) : 0};
    }
    if (!machine.rules.strict && (block.has('P') || !is_whole(block.get('D', 0)))) {
        const char address = block.has('P') ? 'P' : 'D';
        if (machine.log.first("literal-offset")) {
            machine.log.warn(
                "literal-offset", block.span(address),
                {msg("{0}{1} is read as the cutter's radius itself, not as a number in the tool table.",
                     address, block[address])});
        }
        return {.diameter_mm = 2 * machine.length(block, address)};
    }
    const Tool* tool = offset_tool(machine, block, 'D', machine.state.radius_offset);
    if (tool == nullptr && !block.has('D') && machine.log.first("no-tool-radius")) {
        machine.log.warn("no-tool-radius", {},
                         {msg("No tool's radius is known, so compensation shifts nothing."),
                          msg("Load a tool that the tool table describes.")});
    }
    return tool != nullptr ? *tool : Tool{.diameter_mm = 0};
}

void cancel_compensation(Machine& machine) {
    if (machine.modes.compensation != Side::none) {
        machine.compensator.stop();
        machine.memory.off_contour = machine.modes.compensation_radius_mm != 0;
    }
    machine.modes.compensation = Side::none;
    machine.modes.compensation_radius_mm = 0;
}

}  // namespace

void refuse_under_compensation(Machine& machine, const std::string& name) {
    if (machine.modes.compensation == Side::none) {
        return;
    }
    cancel_compensation(machine);
    machine.memory.off_contour = false;
    machine.log.error(
        "compensation-active", {},
        {msg("{0} cannot be used while cutter compensation is on.", name), msg("Cancel it with G40 first.")});
}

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

void set_compensation(Machine& machine, const Block& block, Code code) {
    Modes& modes = machine.modes;
    if (machine.recording != nullptr) {
        return;  // a roughing cycle takes only the shape of its profile
    }
    if (code == 400) {
        cancel_compensation(machine);
        return;
    }
    const Side side = code < 420 ? Side::left : Side::right;
    const Tool tool = compensated_tool(machine, block, code);
    const double radius = (tool.diameter_mm + tool.diameter_wear_mm) / 2;
    if (machine.rules.strict) {
        refuse_under_compensation(machine, code_name('G', code));
    } else if (side == modes.compensation && radius == modes.compensation_radius_mm) {
        return;
    }
    cancel_compensation(machine);
    if (modes.no_plane || (modes.plane == Plane::yz && machine.rules.strict) ||
        !machine.placement().keeps(modes.plane)) {
        machine.log.fail("wrong-plane", {},
                         {msg("{0} cannot work in this plane.", code_name('G', code)),
                          msg("Select the plane with G17 or G18 first.")});
    }
    modes.compensation = side;
    modes.compensation_radius_mm = radius;
    const bool left = (side == Side::left) != machine.placement().mirrors(modes.plane);
    const Vec2 tip_shift =
        modes.plane == Plane::xz ? tip_direction(tool.orientation) * std::abs(radius) : Vec2{0};
    machine.compensator.start(left ? radius : -radius, modes.plane, tip_shift);
}

/// `code` is no_code for an H word that stands alone.
void set_length_compensation(Machine& machine, const Block& block, Code code) {
    const Modes& modes = machine.modes;
    const bool literal = !machine.rules.strict && block.has('H') && (block['H'] < 0 || !is_whole(block['H']));
    if (code == no_code) {
        code = literal && modes.length_compensation == 490 ? Code{430} : modes.length_compensation;
    }
    if (machine.rules.strict) {
        refuse_under_compensation(machine, code_name('G', code));
    }
    double length = 0;
    if (literal) {
        length = machine.length(block, 'H');
        if (machine.log.first("literal-length")) {
            machine.log.note(
                "literal-length", block.span('H'),
                {msg("H{0} is read as the length offset itself, not as a number in the tool table.",
                     block['H'])});
        }
    } else if (code == 431 || (code == 432 && !block.has('H'))) {
        if (block.get('X', 0) != 0 || block.get('Y', 0) != 0) {
            machine.log.warn("offset-ignored", {},
                             {msg("Tools here have an offset along Z only; the others are left out.")});
        }
        length = machine.length(block, 'Z', code == 431 ? modes.tool_length_mm : 0);
    } else if (const Tool* tool =
                   code == 490 ? nullptr : offset_tool(machine, block, 'H', machine.state.length_offset)) {
        length = tool->length_mm + tool->length_wear_mm;
    }
    length = (code == 440 ? -length : length) + (code == 432 ? modes.tool_length_mm : 0);
    machine.set_tool_length(code == 431 || code == 432 ? Code{430} : code, code == 490 ? 0 : length);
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
