// Work offsets, shifts, scaling and rotation, and the moves that go by machine coordinates.
#include <cmath>
#include <utility>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

constexpr double least_scale = 1e-6;
constexpr double most_scale = 1e6;

/// `base` with the block's axis words in place of its own coordinates.
Position with_axes(const Machine& machine, const Block& block, Position base) {
    for (int axis = 0; axis < 3; ++axis) {
        if (const auto address = axis_word(axis); block.has(address)) {
            base.xyz[axis] = machine.axis_mm(axis, block[address]);
        }
    }
    base.a_deg = block.get('A', base.a_deg);
    return base;
}

Position sum(const Position& a, const Position& b, double sign = 1) {
    return {a.xyz + b.xyz * sign, a.a_deg + b.a_deg * sign};
}

/// The programmed point in machine coordinates.
Position machine_point(const Machine& machine) {
    return machine.placement().to_machine(machine.here());
}

/// What G53 and G28 call a place is the spindle's; the tip is the tool's length below it.
Position spindle_offset(const Machine& machine) {
    return sum(machine.machine_zero, {Vec3{0, 0, machine.modes.tool_length_mm}}, -1);
}

void require_axes(Machine& machine, const Block& block, Code code) {
    if (!block.has_any(axis_letters)) {
        machine.log.fail("missing-word", {},
                         {msg("{0} needs at least one coordinate.", code_name('G', code)),
                          msg("Add X, Y or Z to this block.")});
    }
}

void set_work_system(Machine& machine, const Block& block, bool from_here) {
    State& state = machine.state;
    const int number = machine.whole(block, 'P', 0, static_cast<int>(state.work_systems.size()));
    const int index = number == 0 ? state.modes.work_system : number - 1;
    WorkSystem& system = state.work_systems.at(static_cast<std::size_t>(index));
    if (index == state.modes.work_system) {
        refuse_under_compensation(machine, "G10");
    }
    if (from_here) {
        const int active = std::exchange(state.modes.work_system, index);
        const Position point = machine_point(machine);
        const Position wanted = state.to_machine(with_axes(machine, block, state.to_work(point)));
        system.origin = sum(system.origin, sum(point, wanted, -1));
        state.modes.work_system = active;
    } else if (state.modes.incremental && !machine.rules.nist) {
        system.origin = sum(system.origin, with_axes(machine, block, {}));
    } else {
        system.origin = with_axes(machine, block, system.origin);
    }
    system.rotation_deg = block.get('R', system.rotation_deg);
    machine.frame_changed();
}

void set_tool_data(Machine& machine, const Block& block, int kind) {
    ToolTable& table = machine.state.tools;
    const int number = machine.whole(block, 'P', 1, last_tool);
    Tool& tool = table.tools.try_emplace(number, table.fallback).first->second;
    if (!machine.rules.nist) {
        constexpr std::array members{&Tool::length_mm, &Tool::length_wear_mm, &Tool::diameter_mm,
                                     &Tool::diameter_wear_mm};
        double& value = tool.*members.at(kind == 1 ? 0 : static_cast<std::size_t>(kind - 10));
        value = machine.length(block, 'R') * (kind >= 12 ? 2 : 1) + (machine.modes.incremental ? value : 0);
        return;
    }
    tool.diameter_mm = block.has('R') ? 2 * machine.length(block, 'R') : tool.diameter_mm;
    tool.orientation = block.has('Q') ? machine.whole(block, 'Q', 0, 9) : tool.orientation;
    if (block.has('Z')) {
        const double zero =
            kind == 11 ? machine.state.work_systems.back().origin.xyz.z : machine.state.frame().origin.xyz.z;
        const double spindle = machine_point(machine).xyz.z + machine.modes.tool_length_mm;
        tool.length_mm = kind == 1 ? machine.length(block, 'Z') : spindle - zero - machine.length(block, 'Z');
    }
}

double scale_factor(Machine& machine, const Block& block, char address, double otherwise) {
    if (!block.has(address)) {
        return otherwise;
    }
    const bool thousandths =
        machine.rules.point_matters && !block.has_point(address) && std::abs(block[address]) >= 100;
    const double factor = block[address] / (thousandths ? 1000 : 1);
    if (std::abs(factor) < least_scale || std::abs(factor) > most_scale) {
        machine.refuse_value(block, address, msg("A scale factor is a number such as 0.5 or 2."));
    }
    return factor;
}

/// A centre that the block leaves out is where the tool stands.
Vec3 centre_in(const Machine& machine, const Block& block) {
    return with_axes(machine, block, machine.state.to_work(machine_point(machine))).xyz;
}

void reshape(Machine& machine, const Shaping& shaping, Code code) {
    if (shaping != machine.state.shaping) {
        refuse_under_compensation(machine, code_name('G', code));
        machine.state.shaping = shaping;
        machine.frame_changed();
    }
}

}  // namespace

void select_work_system(Machine& machine, const Block& block, Code code) {
    int index = code % 10 == 0 ? (code - 540) / 10 : code - 585;
    if (code == 541 || code == 1540) {
        machine.require(block, "P", code);
        const int number = machine.whole(block, 'P', 1, 300);
        index = 6 + (number - 1) % 3;
        if (number > 3) {
            machine.log.warn("shared-offset", block.span('P'),
                             {msg("There are three extra work offsets here, so P{0} is the same one as P{1}.",
                                  number, index - 5)});
        }
    }
    if (index != machine.modes.work_system) {
        refuse_under_compensation(machine, code_name('G', code));
        machine.modes.work_system = index;
        machine.frame_changed();
    }
}

void set_data(Machine& machine, const Block& block, Code code) {
    machine.require(block, "LP", code);
    const int kind = machine.whole(block, 'L', 0, 99);
    if (kind == 2 || kind == 20) {
        set_work_system(machine, block, kind == 20);
    } else if (kind == 1 || (kind >= 10 && kind <= (machine.rules.nist ? 11 : 13))) {
        set_tool_data(machine, block, kind);
    } else {
        machine.refuse_value(block, 'L', msg("G10 L2 and L20 set a work offset, and G10 L1 a tool."));
    }
}

void set_shift(Machine& machine, const Block& block, Code code) {
    State& state = machine.state;
    require_axes(machine, block, code);
    refuse_under_compensation(machine, code_name('G', code));
    const Position now = state.to_work(machine_point(machine));
    state.saved_shift = state.shift = sum(state.shift, sum(now, with_axes(machine, block, now), -1));
    machine.memory.doubtful &= ~block.present;
    machine.frame_changed();
}

void change_shift(Machine& machine, const Block& /*block*/, Code code) {
    State& state = machine.state;
    refuse_under_compensation(machine, code_name('G', code));
    state.saved_shift = code == 921 ? Position{} : state.saved_shift;
    state.shift = code == 923 ? state.saved_shift : Position{};
    machine.frame_changed();
}

void set_local_shift(Machine& machine, const Block& block, Code code) {
    State& state = machine.state;
    require_axes(machine, block, code);
    refuse_under_compensation(machine, code_name('G', code));
    if (machine.rules.nist) {
        state.saved_shift = state.shift = with_axes(machine, block, state.shift);
    } else {
        state.local_shift = with_axes(machine, block, state.local_shift);
    }
    machine.frame_changed();
}

void set_scaling(Machine& machine, const Block& block, Code code) {
    Shaping shaping = machine.state.shaping;
    shaping.scale = Vec3{1};
    shaping.scale_centre = Vec3{0};
    if (code == 510) {
        // With no P, I, J or K, the axis words are themselves the factors, as in Mach3.
        const bool centred = block.has_any(letters("PIJK"));
        const double common = scale_factor(machine, block, 'P', 1);
        for (int axis = 0; axis < 3; ++axis) {
            shaping.scale[axis] =
                scale_factor(machine, block, static_cast<char>((centred ? 'I' : 'X') + axis), common);
        }
        shaping.scale_centre = centred ? centre_in(machine, block) : Vec3{0};
    }
    reshape(machine, shaping, code);
}

void set_mirror(Machine& machine, const Block& block, Code code) {
    Shaping shaping = machine.state.shaping;
    for (int axis = 0; axis < 3; ++axis) {
        if (block.has(axis_word(axis)) || !block.has_any(axis_letters)) {
            shaping.scale[axis] = code == 511 && block.has_any(axis_letters) ? -1 : 1;
            shaping.scale_centre[axis] = code == 511 ? centre_in(machine, block)[axis] : 0;
        }
    }
    reshape(machine, shaping, code);
}

void set_rotation(Machine& machine, const Block& block, Code code) {
    Shaping shaping = machine.state.shaping;
    if (code == 680) {
        machine.require(block, "R", code);
        const bool mach3 = block.has_any(letters("AB"));
        shaping.rotation_centre = mach3 ? Vec3{machine.length(block, 'A'), machine.length(block, 'B'), 0}
                                        : centre_in(machine, block);
        shaping.rotation_deg = block['R'] + (machine.modes.incremental ? shaping.rotation_deg : 0);
        shaping.rotation_plane = machine.modes.plane;
    } else {
        shaping = {shaping.scale, shaping.scale_centre};
    }
    reshape(machine, shaping, code);
}

void go_home(Machine& machine, const Block& block, Code code) {
    if (machine.rules.strict) {
        refuse_under_compensation(machine, code_name('G', code));
    }
    machine.rapid_to(machine.target(block));
    const Position home =
        sum(code == 280 ? machine.state.home : machine.state.second_home, spindle_offset(machine));
    const bool every_axis = !block.has_any(axis_letters);
    Position to = machine_point(machine);
    for (int axis = 0; axis < 3; ++axis) {
        if (every_axis || block.has(axis_word(axis)) || block.has(static_cast<char>('U' + axis))) {
            to.xyz[axis] = home.xyz[axis];
        }
    }
    to.a_deg = every_axis || block.has('A') ? home.a_deg : to.a_deg;
    machine.rapid_to(machine.placement().to_program(to));
}

void store_home(Machine& machine, const Block& /*block*/, Code code) {
    (code == 281 ? machine.state.home : machine.state.second_home) =
        sum(machine_point(machine), spindle_offset(machine), -1);
}

void move_in_machine_frame(Machine& machine, const Block& block, Code motion) {
    if (machine.rules.strict) {
        refuse_under_compensation(machine, "G53");
    }
    if (machine.modes.incremental || (motion > 10 && machine.rules.strict)) {
        machine.frown("bad-machine-move", {},
                      {msg("G53 goes in a straight line to an absolute position, whatever the modes say."),
                       msg("Write it as G90 G53 G00.")});
    }
    const Position offset = spindle_offset(machine);
    const Position to = sum(with_axes(machine, block, sum(machine_point(machine), offset, -1)), offset);
    machine.travel(machine.motion_to(motion == 10 ? MotionKind::feed : MotionKind::rapid,
                                     machine.placement().to_program(to)));
}

}  // namespace stanok::gcode
