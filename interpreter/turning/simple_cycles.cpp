// Fanuc's turning cycles that need no profile: the boxes G90, G92 and G94, and the grooves G74 and G75.
#include <algorithm>
#include <cmath>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

constexpr int x_axis = 0;
constexpr int z_axis = 2;

Position with(Position point, int axis, double value) {
    point.xyz[axis] = value;
    return point;
}

/// One step from `now` towards `end`; a step of 0 goes all the way.
double step_towards(double now, double end, double step) {
    return step <= 0 || std::abs(end - now) <= step + tiny_mm ? end : now + std::copysign(step, end - now);
}

}  // namespace

/// In at rapid, along at feed, out, and back. Words that a later block leaves out stay as they were.
void box_cycle(Machine& machine, const Block& block, Code code) {
    TurningMemory& memory = machine.memory.turning;
    const Position start = machine.here();
    const bool named = std::ranges::count(block.g_words, int{code}, &CodeWord::tenths) > 0;
    Position corner = machine.target(block);
    if (!named && memory.box_corner) {
        corner.xyz.x = block.has_any(letters("XU")) ? corner.xyz.x : memory.box_corner->xyz.x;
        corner.xyz.z = block.has_any(letters("ZW")) ? corner.xyz.z : memory.box_corner->xyz.z;
    }
    memory.box_corner = corner;
    memory.box_taper = machine.length(
        block, 'R', machine.length(block, code == 940 ? 'K' : 'I', named ? 0 : memory.box_taper));
    const int in = code == 940 ? z_axis : x_axis;
    machine.rapid_to(with(start, in, corner.xyz[in] + memory.box_taper));
    if (code == 920) {
        machine.thread_to(corner, machine.motion_to(MotionKind::feed, corner).feed);
        machine.rapid_to(with(corner, in, start.xyz[in]));
    } else {
        machine.feed_to(corner);
        machine.feed_to(with(corner, in, start.xyz[in]));
    }
    machine.rapid_to(start);
}

void grooving_cycle(Machine& machine, const Block& block, Code code) {
    TurningMemory& memory = machine.memory.turning;
    if (!block.has_any(letters("XZUW"))) {
        memory.retract = std::abs(machine.length(block, 'R', memory.retract));
        return;
    }
    const int in = code == 740 ? z_axis : x_axis;
    const int across = code == 740 ? x_axis : z_axis;
    const Vec3 steps =
        glm::abs(Vec3{block.has('I') ? machine.length(block, 'I') : machine.fine_length(block, 'P'), 0,
                      block.has('K') ? machine.length(block, 'K') : machine.fine_length(block, 'Q')});
    const Position start = machine.here();
    const Vec3 end = machine.target(block).xyz;
    const double back = std::copysign(memory.retract, start.xyz[in] - end[in]);
    const double relief =
        std::copysign(machine.length(block, block.has('D') ? 'D' : 'R'), start.xyz[across] - end[across]);
    for (Position top = start;;) {
        for (double depth = start.xyz[in]; depth != end[in];) {
            machine.log.count_repeat(64);
            depth = step_towards(depth, end[in], steps[in]);
            machine.feed_to(with(top, in, depth));
            machine.rapid_to(depth == end[in] ? with(machine.here(), across, top.xyz[across] + relief)
                                              : with(top, in, depth + back));
        }
        machine.log.count_repeat(64);
        machine.rapid_to(with(machine.here(), in, start.xyz[in]));
        if (top.xyz[across] == end[across]) {
            break;
        }
        top.xyz[across] = step_towards(top.xyz[across], end[across], steps[across]);
        machine.rapid_to(top);
    }
    machine.rapid_to(start);
}

/// A lathe's G50: S limits the speed under G96, and X and Z say where the tool is.
void set_lathe_limits(Machine& machine, const Block& block, Code code) {
    if (block.has('S')) {
        machine.memory.rpm_limit = std::abs(block['S']);
        if (machine.memory.constant_surface_speed) {
            machine.modes.spindle.rpm = machine.memory.rpm_limit;
            machine.emit(machine.modes.spindle);
        }
    }
    if (block.has_any(letters("XZ"))) {
        set_shift(machine, block, code);
    }
    if (block.has_any(letters("UW"))) {
        machine.state.shift.xyz -=
            Vec3{machine.axis_mm(x_axis, block.get('U', 0)), 0, machine.length(block, 'W')};
        machine.frame_changed();
    }
}

/// The first of the two blocks of G71, G72 and G73.
void set_roughing(Machine& machine, const Block& block, Code code) {
    TurningMemory& memory = machine.memory.turning;
    if (code == 730) {
        memory.relief = {machine.length(block, 'W'), machine.length(block, 'U')};
        memory.pattern_passes = block.has('R') ? machine.whole(block, 'R', 1, 9999) : memory.pattern_passes;
        return;
    }
    memory.depth_of_cut = machine.length(block, code == 710 ? 'U' : 'W', memory.depth_of_cut);
    memory.retract = std::abs(machine.length(block, 'R', memory.retract));
}

}  // namespace stanok::gcode
