#include "interpreter/running/curve.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::gcode {
namespace {

constexpr double touch_mm = 1e-6;

Vec2 unit(Vec2 vector) {
    const double length = glm::length(vector);
    return length > 0 ? vector / length : Vec2{1, 0};
}

/// The two ends of a chord, from its middle and the square of its half length.
std::vector<Vec2> chord_ends(Vec2 middle, Vec2 direction, double half_squared, double radius) {
    if (half_squared < -2 * radius * touch_mm) {
        return {};
    }
    const Vec2 half = direction * std::sqrt(std::max(0.0, half_squared));
    return {middle - half, middle + half};
}

std::vector<Vec2> line_with_circle(const Curve& line, Vec2 centre, double radius) {
    const Vec2 direction = unit(line.to - line.from);
    const Vec2 foot = line.from + direction * glm::dot(centre - line.from, direction);
    return chord_ends(foot, direction, radius * radius - glm::dot(foot - centre, foot - centre), radius);
}

Vec2 point_along(const Curve& curve, double distance) {
    if (!curve.is_arc()) {
        return curve.from + unit(curve.to - curve.from) * distance;
    }
    const Vec2 spoke = curve.from - curve.centre;
    const double angle = distance * curve.curvature();
    return curve.centre + spoke * std::cos(angle) + left_of(spoke) * std::sin(angle);
}

}  // namespace

double turn_between(Vec2 a, Vec2 b) {
    return std::atan2(cross(a, b), glm::dot(a, b));
}

double Curve::sweep() const {
    return std::abs(sweep_between(from, to, centre, sense < 0));
}

Vec2 Curve::direction_at(Vec2 point) const {
    return is_arc() ? left_of(unit(point - centre)) * static_cast<double>(sense) : unit(to - from);
}

double Curve::distance_to(Vec2 point) const {
    if (!is_arc()) {
        return glm::dot(point - from, unit(to - from));
    }
    const double angle = sense * turn_between(from - centre, point - centre);
    return radius() * (angle < sweep() / 2 - pi - tiny_mm ? angle + 2 * pi : angle);
}

bool Curve::holds(Vec2 point) const {
    const double distance = distance_to(point);
    return distance > -touch_mm && distance < length() + touch_mm;
}

Curve Curve::offset(double distance) const {
    return {from + left_of(direction_at(from)) * distance, to + left_of(direction_at(to)) * distance, centre,
            sense};
}

Curve curve_of(const Motion& motion, const PlaneAxes& axes) {
    const int sense = motion.kind == MotionKind::clockwise ? -1 : 1;
    return {axes.project(motion.from.xyz), axes.project(motion.to.xyz), axes.project(motion.centre),
            motion.is_arc() ? sense : 0};
}

MotionKind kind_of(const Curve& curve) {
    if (!curve.is_arc()) {
        return MotionKind::feed;
    }
    return curve.sense > 0 ? MotionKind::counterclockwise : MotionKind::clockwise;
}

std::vector<Vec2> crossings(const Curve& a, const Curve& b) {
    const double a_radius = a.radius();
    if (a.is_arc() && b.is_arc()) {
        const double gap = glm::distance(a.centre, b.centre);
        if (gap < tiny_mm) {
            return {};
        }
        const Vec2 direction = (b.centre - a.centre) / gap;
        const double along = (gap * gap + a_radius * a_radius - b.radius() * b.radius()) / (2 * gap);
        return chord_ends(a.centre + direction * along, left_of(direction),
                          a_radius * a_radius - along * along, a_radius);
    }
    if (a.is_arc() || b.is_arc()) {
        return a.is_arc() ? line_with_circle(b, a.centre, a_radius)
                          : line_with_circle(a, b.centre, b.radius());
    }
    const Vec2 first = unit(a.to - a.from);
    const Vec2 second = unit(b.to - b.from);
    if (std::abs(cross(first, second)) < 1e-12) {
        return {};
    }
    return {a.from + first * (cross(b.from - a.from, second) / cross(first, second))};
}

std::optional<Vec2> nearest_crossing(const Curve& a, const Curve& b, Vec2 near) {
    const std::vector<Vec2> points = crossings(a, b);
    const auto found =
        std::ranges::min_element(points, {}, [near](Vec2 point) { return glm::distance(point, near); });
    return found == points.end() ? std::nullopt : std::optional(*found);
}

std::optional<Curve> fillet(const Curve& before, const Curve& after, double radius) {
    const int sense =
        turn_between(before.direction_at(before.to), after.direction_at(after.from)) > 0 ? 1 : -1;
    const double inward = sense * radius;
    if (before.collapses(inward) || after.collapses(inward)) {
        return std::nullopt;
    }
    const std::optional<Vec2> centre =
        nearest_crossing(before.offset(inward), after.offset(inward), before.to);
    if (!centre) {
        return std::nullopt;
    }
    const Curve arc{*centre - left_of(before.direction_at(*centre)) * inward,
                    *centre - left_of(after.direction_at(*centre)) * inward, *centre, sense};
    return before.holds(arc.from) && after.holds(arc.to) ? std::optional(arc) : std::nullopt;
}

std::optional<Curve> chamfer(const Curve& before, const Curve& after, double size) {
    if (size > std::min(before.length(), after.length()) + touch_mm) {
        return std::nullopt;
    }
    return Curve{point_along(before, before.length() - size), point_along(after, size)};
}

}  // namespace stanok::gcode
