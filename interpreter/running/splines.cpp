// G05 and G05.1: cubic and quadratic curves, which are cut as many short lines.
#include <algorithm>
#include <cmath>
#include <utility>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

constexpr double most_chords = 100'000;

/// Follows a cubic Bézier curve in the plane; the other axes move evenly.
void follow_bezier(Machine& machine, const std::array<Vec2, 4>& points, const Position& to) {
    const PlaneAxes axes = axes_of(machine.modes.plane);
    const auto& [p0, p1, p2, p3] = points;
    const double bend = 6 * std::max(glm::length(p0 - 2.0 * p1 + p2), glm::length(p1 - 2.0 * p2 + p3));
    const auto chords =
        static_cast<int>(std::clamp(std::ceil(std::sqrt(bend / (8 * chord_tolerance_mm))), 1.0, most_chords));
    const Motion whole = machine.motion_to(MotionKind::feed, to);
    for (int chord = 1; chord <= chords; ++chord) {
        machine.log.count_repeat();
        const double t = static_cast<double>(chord) / chords;
        const double s = 1 - t;
        Motion piece = part_of(whole, t - 1.0 / chords, t);
        piece.from = machine.here();
        piece.to.xyz =
            axes.lift(p0 * (s * s * s) + p1 * (3 * s * s * t) + p2 * (3 * s * t * t) + p3 * (t * t * t),
                      piece.to.xyz[axes.normal]);
        machine.travel(piece);
    }
}

}  // namespace

void spline(Machine& machine, const Block& block, Code code) {
    const PlaneAxes axes = axes_of(machine.modes.plane);
    const auto first = centre_word(axes.first);
    const auto second = centre_word(axes.second);
    const Position to = machine.target(block);
    const Vec2 start = axes.project(machine.here().xyz);
    const Vec2 end = axes.project(to.xyz);
    std::optional<Vec2> handle = std::exchange(machine.memory.spline_tangent, std::nullopt);
    if (block.has(first) || block.has(second)) {
        handle = Vec2{machine.length(block, first), machine.length(block, second)};
    } else if (code != 50 || !handle) {
        machine.require(block, std::string{first}, code);
    }
    const Vec2 control = start + handle.value_or(Vec2{0});
    if (code == 50) {
        machine.require(block, "PQ", code);
        const Vec2 back{machine.length(block, 'P'), machine.length(block, 'Q')};
        machine.memory.spline_tangent = -back;
        follow_bezier(machine, {start, control, end + back, end}, to);
    } else {  // a parabola, whose tangents at the two ends meet at the control point
        follow_bezier(machine, {start, (start + 2.0 * control) / 3.0, (end + 2.0 * control) / 3.0, end}, to);
    }
}

}  // namespace stanok::gcode
