// Motions and parts for the simulator's tests, made without the interpreter.
#pragma once

#include <cmath>
#include <random>
#include <vector>

#include "sim/stock/part.hpp"

namespace stanok::test {

inline gcode::Motion line(Vec3 from, Vec3 to, double feed = 600) {
    return {.kind = gcode::MotionKind::feed, .from = {from}, .to = {to}, .feed = feed};
}

/// In the XY plane; `degrees` is positive counterclockwise and at most a full turn.
inline gcode::Motion arc(Vec3 from, Vec2 centre, double degrees, double rise = 0) {
    const Vec2 arm = Vec2(from) - centre;
    const Vec2 end =
        centre + arm * std::cos(to_radians(degrees)) + Vec2(-arm.y, arm.x) * std::sin(to_radians(degrees));
    return {.kind = degrees > 0 ? gcode::MotionKind::counterclockwise : gcode::MotionKind::clockwise,
            .from = {from},
            .to = {{end, from.z + rise}},
            .centre = {centre, from.z},
            .feed = 600};
}

inline const sim::Blank board{.box = {{0, 0, -10}, {60, 40, 0}}};

inline const std::vector<sim::Cutter> every_shape{
    {.shape = sim::CutterShape::flat, .diameter_mm = 6},
    {.shape = sim::CutterShape::ball, .diameter_mm = 6},
    {.shape = sim::CutterShape::bull, .diameter_mm = 8, .corner_radius_mm = 1.5},
    {.shape = sim::CutterShape::vee, .diameter_mm = 8, .angle_deg = 90},
    {.shape = sim::CutterShape::drill, .diameter_mm = 5, .angle_deg = 118}};

inline sim::Part cut(const std::vector<gcode::Motion>& motions, const sim::Cutter& cutter = {}) {
    sim::Part part(board);
    for (const gcode::Motion& motion : motions) {
        part.cut(motion, cutter);
    }
    return part;
}

/// The same chance on every run.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    double between(double low, double high) { return std::uniform_real_distribution(low, high)(engine_); }
    Vec3 point() { return {between(5, 55), between(5, 35), between(-7, 1)}; }

    /// By turns a ramp, a level line, a plunge, a steep ramp, an arc, a helix and an upright arc.
    gcode::Motion motion() {
        const Vec3 from = point();
        const Vec2 nearby = Vec2(from) + Vec2{between(-7, 7), between(-7, 7)};
        switch (turn_++ % 7) {
            case 0:
                return line(from, point());
            case 1:
                return line(from, {Vec2(point()), from.z});
            case 2:
                return line({Vec2(from), 3}, from);
            case 3:
                return line(from + Vec3{between(-1, 1), between(-1, 1), 5}, from);
            case 4:
                return arc(from, nearby, between(-360, 360));
            case 5:
                return arc(from, nearby, between(-360, 360), between(-3, 3));
            default:
                return {.kind = gcode::MotionKind::clockwise,
                        .plane = gcode::Plane::xz,
                        .from = {from},
                        .to = {from + Vec3(4, 0, 0)},
                        .centre = from + Vec3(2, 0, between(0, 2))};
        }
    }

private:
    std::mt19937 engine_;
    int turn_ = 0;
};

inline sim::Part random_part(unsigned seed, int motions) {
    Dice dice(seed);
    sim::Part part(board);
    for (int index = 0; index < motions; ++index) {
        part.cut(dice.motion(), every_shape[static_cast<std::size_t>(index) % every_shape.size()], index,
                 static_cast<std::uint32_t>(index));
    }
    return part;
}

}  // namespace stanok::test
