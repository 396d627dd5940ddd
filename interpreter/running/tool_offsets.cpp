// G40 to G49: which radius and length a block asks for, and switching their compensation on and off.
#include <cmath>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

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

}  // namespace stanok::gcode
