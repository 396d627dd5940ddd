// What a block's words mean to the machine: whole numbers, words that must be there, and the point they lead
// to.
#include <cmath>
#include <utility>

#include "interpreter/running/machine.hpp"

namespace stanok::gcode {

int Machine::whole(const Block& block, char address, int least, int most) {
    const double value = block[address];
    if (!is_whole(value) || value < least || value > most) {
        refuse_value(block, address,
                     msg("{0} must be a whole number from {1} to {2}.", address, least, most));
    }
    return static_cast<int>(std::lround(value));
}

void Machine::refuse_value(const Block& block, char address, Message mend) {
    log.fail("bad-value", block.span(address),
             {msg("{0}{1} is not possible here.", address, block[address]), std::move(mend)});
}

void Machine::require(const Block& block, std::string_view words, Code code) {
    for (const char address : words) {
        if (!block.has(address)) {
            log.fail("missing-word", {},
                     {msg("{0} needs the word {1}.", code_name('G', code), address),
                      msg("Add it to this block.")});
        }
    }
}

void Machine::frown(std::string_view code, Span span, Remark remark) {
    log.add(rules.strict ? Severity::error : Severity::warning, code, span, std::move(remark));
}

Position Machine::target(const Block& block) {
    Position to = here_;
    for (int axis = 0; axis < 3; ++axis) {
        const auto address = axis_word(axis);
        if (block.has(address)) {
            to.xyz[axis] = axis_mm(axis, block[address]) + (modes.incremental ? to.xyz[axis] : 0);
        }
    }
    if (!modes.incremental) {
        memory.doubtful &= ~block.present;
    }
    if (block.has_any(letters("ABCUVW@^")) || modes.polar) {
        check_axes(block);
        if (block.has('A') && recording == nullptr) {
            to.a_deg = block['A'] + (modes.incremental ? to.a_deg : 0);
        }
        to.xyz += Vec3{axis_mm(0, block.get('U', 0)), 0, length(block, 'W')};
        to = polar_target(block, to);
    }
    return to;
}

void Machine::check_axes(const Block& block) {
    const bool turning = recording != nullptr || (rules.lathe && !rules.strict);
    for (const char address : std::string_view(turning ? "BV" : "BCUVW")) {
        if (block.get(address, 0) != 0 && log.first("unsupported-axis")) {
            log.error("unsupported-axis", block.span(address),
                      {msg("There is no {0} axis: the machines here have X, Y, Z and A.", address)});
        }
    }
}

Position Machine::polar_target(const Block& block, Position to) {
    const PlaneAxes axes = axes_of(modes.polar ? modes.plane : Plane::xy);
    const char radius_word = modes.polar ? axis_word(axes.first) : '@';
    const char angle_word = modes.polar ? axis_word(axes.second) : '^';
    if (!block.has(radius_word) && !block.has(angle_word)) {
        return to;
    }
    // Under G16 an incremental radius is measured from where the tool is; @ adds to the radius instead.
    const bool new_pole = modes.polar && block.has(radius_word);
    if (new_pole || !modes.polar) {
        memory.pole = new_pole && modes.incremental ? axes.project(here_.xyz) : Vec2{0};
    }
    const Vec2 spoke = axes.project(here_.xyz) - memory.pole;
    double radius = glm::length(spoke);
    double degrees = to_degrees(std::atan2(spoke.y, spoke.x));
    if (modes.polar && memory.polar && radius < tiny_mm) {
        degrees = memory.polar->y;
    }
    if (block.has(radius_word)) {
        radius = length(block, radius_word) + (modes.incremental ? radius : 0);
    }
    if (block.has(angle_word)) {
        degrees = block[angle_word] + (modes.incremental ? degrees : 0);
    }
    memory.polar = Vec2{radius, degrees};
    const Vec2 direction{std::cos(to_radians(degrees)), std::sin(to_radians(degrees))};
    to.xyz = axes.lift(memory.pole + direction * radius, to.xyz[axes.normal]);
    return to;
}

}  // namespace stanok::gcode
