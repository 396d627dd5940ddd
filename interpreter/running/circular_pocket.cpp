// G12 and G13, which mill a round pocket about the tool's place.
#include <algorithm>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {

/// Haas: from the centre out to radius I on a half circle, once round, and back; with K and Q, ring by ring.
void circular_pocket(Machine& machine, const Block& block, Code code) {
    machine.require(block, "I", code);
    refuse_under_compensation(machine, code_name('G', code));
    const int number = block.has('D') ? machine.whole(block, 'D', 0, last_tool) : machine.state.tool;
    const Tool& tool = machine.state.tools[number];
    const double cutter = block.get('D', 1) == 0 ? 0 : (tool.diameter_mm + tool.diameter_wear_mm) / 2;
    const double last = machine.length(block, block.has('K') ? 'K' : 'I') - cutter;
    const double step = machine.length(block, 'Q') > tiny_mm ? machine.length(block, 'Q') : infinity;
    if (last <= 0) {
        machine.log.fail(
            "arc-smaller-than-cutter", {},
            {msg("A cutter of radius {0} does not fit inside an arc of radius {1}.", cutter, last + cutter)});
    }
    const int repeats = block.has('L') ? machine.whole(block, 'L', 1, 9999) : 1;
    for (int repeat = 0; repeat < repeats; ++repeat) {
        machine.feed_to(machine.target(block));
        const Position middle = machine.here();
        const auto arc_to = [&](double x, double centre_x) {
            machine.log.count_repeat();
            Motion arc = machine.motion_to(code == 120 ? MotionKind::clockwise : MotionKind::counterclockwise,
                                           {middle.xyz + Vec3{x, 0, 0}, middle.a_deg});
            arc.plane = Plane::xy;
            arc.centre = middle.xyz + Vec3{centre_x, 0, 0};
            machine.travel(arc);
        };
        double reached = 0;
        while (reached < last) {
            const double first = std::max(machine.length(block, 'I') - cutter, std::min(step, last) / 2);
            const double radius =
                std::min(last, reached == 0 ? (block.has('K') ? first : last) : reached + step);
            if (reached > 0) {
                arc_to(-reached, 0);
            }
            arc_to(radius, (radius - reached) / 2);
            arc_to(radius, 0);
            reached = radius;
        }
        arc_to(0, last / 2);
    }
}

}  // namespace stanok::gcode
