// Bars and four-axis motions for the tests, made without the interpreter.
#pragma once

#include "sim/stock/round_part.hpp"
#include "tests/sim/stock/motions.hpp"

namespace stanok::test {

inline gcode::Motion turning(Vec3 from, double from_deg, Vec3 to, double to_deg) {
    return {.kind = gcode::MotionKind::feed, .from = {from, from_deg}, .to = {to, to_deg}, .feed = 600};
}

inline sim::Part cut_bar(const std::vector<gcode::Motion>& motions, const std::string& cutter = "flat:6",
                         const std::string& stock = "round:40x60") {
    sim::Part part(sim::parse_blank(stock));
    for (const gcode::Motion& motion : motions) {
        part.cut(motion, sim::parse_cutter(cutter));
    }
    return part;
}

/// All four axes at once, or only some of them; also off the centre line and past the axis. For a bar of Ø40.
inline gcode::Motion any_motion(Dice& dice) {
    const auto point = [&] { return Vec3(dice.between(0, 30), dice.between(-12, 12), dice.between(-4, 19)); };
    const Vec3 from = point();
    const double angle = dice.between(-400, 400);
    Vec3 to = point();
    for (int axis = 0; axis < 3; ++axis) {
        to[axis] = dice.between(0, 1) < 0.4 ? from[axis] : to[axis];
    }
    const double turn = dice.between(0, 1) < 0.2 ? 0 : dice.between(0, 1) < 0.7 ? 70 : 500;
    return turning(from, angle, to, angle + turn * dice.between(-1, 1));
}

}  // namespace stanok::test
