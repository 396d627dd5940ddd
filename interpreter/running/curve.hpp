// Lines and arcs in a plane, with what offsetting a contour needs. Cutter compensation, corner rounding and
// the turning cycles share it.
#pragma once

#include <optional>
#include <vector>

#include "interpreter/path.hpp"

namespace stanok::gcode {

inline constexpr double tiny_mm = 1e-9;

/// From `a` to `b`, in (-pi, pi], positive to the left.
double turn_between(Vec2 a, Vec2 b);

struct Curve {
    Vec2 from{0};
    Vec2 to{0};
    Vec2 centre{0};
    int sense = 0;  ///< 0 for a line, 1 counterclockwise, -1 clockwise.

    bool is_arc() const { return sense != 0; }
    double radius() const { return glm::distance(from, centre); }
    double sweep() const;  ///< Unsigned, up to one turn.
    double length() const { return is_arc() ? sweep() * radius() : glm::distance(from, to); }
    /// Positive when it bends to the left.
    double curvature() const { return is_arc() ? sense / radius() : 0; }
    /// Its radius is the one at this curve's end, which rounding may have made a little different.
    Curve reversed() const { return {to, from, centre, -sense}; }
    Vec2 direction_at(Vec2 point) const;
    /// How far from the start `point` lies, along the curve; negative just before the start.
    double distance_to(Vec2 point) const;
    bool holds(Vec2 point) const;
    /// Moved `distance` to its left. An arc keeps its centre.
    Curve offset(double distance) const;
    /// Whether an offset by `distance` would turn this arc inside out.
    bool collapses(double distance) const { return is_arc() && sense * distance > radius() + 1e-6; }
};

Curve curve_of(const Motion& motion, const PlaneAxes& axes);
MotionKind kind_of(const Curve& curve);

/// Where the endless lines and whole circles of two curves cross.
std::vector<Vec2> crossings(const Curve& a, const Curve& b);
std::optional<Vec2> nearest_crossing(const Curve& a, const Curve& b, Vec2 near);

/// The arc of `radius` that touches `before` and `after` near their common corner; nothing if it does not
/// fit.
std::optional<Curve> fillet(const Curve& before, const Curve& after, double radius);
/// The line between the points `size` before and after the corner.
std::optional<Curve> chamfer(const Curve& before, const Curve& after, double size);

}  // namespace stanok::gcode
