#include "interpreter/path.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::gcode {
namespace {

constexpr double same_point_mm = 1e-7;
constexpr double most_chords = 1e6;

double radius_at(const ArcShape& arc, double fraction) {
    return std::lerp(arc.start_radius, arc.end_radius, fraction);
}

Vec2 direction_at(const ArcShape& arc, double fraction) {
    const double angle = arc.start_angle + arc.sweep * fraction;
    return {std::cos(angle), std::sin(angle)};
}

double rise(const Motion& motion, const ArcShape& arc) {
    return motion.to.xyz[arc.axes.normal] - motion.from.xyz[arc.axes.normal];
}

Position along_line(const Motion& motion, double fraction) {
    return {motion.from.xyz + (motion.to.xyz - motion.from.xyz) * fraction,
            std::lerp(motion.from.a_deg, motion.to.a_deg, fraction)};
}

Position along_arc(const Motion& motion, const ArcShape& arc, double fraction) {
    Position point = along_line(motion, fraction);
    point.xyz = arc.axes.lift(arc.centre + direction_at(arc, fraction) * radius_at(arc, fraction),
                              point.xyz[arc.axes.normal]);
    return point;
}

}  // namespace

double sweep_between(Vec2 from, Vec2 to, Vec2 centre, bool clockwise) {
    const Vec2 start = from - centre;
    const Vec2 end = to - centre;
    const double sense = clockwise ? -1 : 1;
    double turn = sense * std::atan2(cross(start, end), glm::dot(start, end));
    if (std::abs(turn) * glm::length(start) < same_point_mm) {
        turn = 2 * pi;
    } else if (turn < 0) {
        turn += 2 * pi;
    }
    return sense * turn;
}

ArcShape arc_shape(const Motion& arc) {
    const PlaneAxes axes = axes_of(arc.plane);
    const Vec2 centre = axes.project(arc.centre);
    const Vec2 from = axes.project(arc.from.xyz);
    const Vec2 to = axes.project(arc.to.xyz);
    const double last_turn = sweep_between(from, to, centre, arc.kind == MotionKind::clockwise);
    return {.axes = axes,
            .centre = centre,
            .start_radius = glm::distance(from, centre),
            .end_radius = glm::distance(to, centre),
            .start_angle = std::atan2(from.y - centre.y, from.x - centre.x),
            .sweep = last_turn + std::copysign(2 * pi * std::max(0, arc.turns - 1), last_turn)};
}

double sweep_angle(const Motion& motion) {
    return motion.is_arc() ? arc_shape(motion).sweep : 0;
}

double length_mm(const Motion& motion) {
    if (!motion.is_arc()) {
        return glm::distance(motion.from.xyz, motion.to.xyz);
    }
    const ArcShape arc = arc_shape(motion);
    return glm::length(
        Vec3{arc.sweep * radius_at(arc, 0.5), arc.end_radius - arc.start_radius, rise(motion, arc)});
}

Position point_at(const Motion& motion, double fraction) {
    if (fraction <= 0) {
        return motion.from;
    }
    if (fraction >= 1) {
        return motion.to;
    }
    return motion.is_arc() ? along_arc(motion, arc_shape(motion), fraction) : along_line(motion, fraction);
}

Vec3 tangent_at(const Motion& motion, double fraction) {
    Vec3 velocity = motion.to.xyz - motion.from.xyz;
    if (motion.is_arc()) {
        const ArcShape arc = arc_shape(motion);
        const Vec2 outward = direction_at(arc, fraction);
        velocity = arc.axes.lift(Vec2{-outward.y, outward.x} * (arc.sweep * radius_at(arc, fraction)) +
                                     outward * (arc.end_radius - arc.start_radius),
                                 rise(motion, arc));
    }
    const double speed = glm::length(velocity);
    return speed > 0 ? velocity / speed : Vec3{0};
}

Box3 bounds(const Motion& motion) {
    Box3 box;
    box.include(motion.from.xyz);
    box.include(motion.to.xyz);
    if (!motion.is_arc()) {
        return box;
    }
    // The extremes lie where the arc crosses an axis; a spiral is widest on its first or its last crossing.
    const ArcShape arc = arc_shape(motion);
    const double turn = std::abs(arc.sweep);
    for (int quarter = 0; quarter < 4; ++quarter) {
        const double ahead = (quarter * pi / 2 - arc.start_angle) * (arc.sweep < 0 ? -1 : 1);
        const double first = ahead - 2 * pi * std::floor(ahead / (2 * pi));
        if (first <= turn) {
            const double last = first + 2 * pi * std::floor((turn - first) / (2 * pi));
            box.include(along_arc(motion, arc, first / turn).xyz);
            box.include(along_arc(motion, arc, last / turn).xyz);
        }
    }
    return box;
}

Motion part_of(const Motion& motion, double from_fraction, double to_fraction) {
    Motion part = motion;
    part.from = point_at(motion, from_fraction);
    part.to = point_at(motion, to_fraction);
    const double share = to_fraction - from_fraction;
    if (motion.feed_mode == FeedMode::inverse_time && share > 0) {
        part.feed = motion.feed / share;
    }
    if (motion.is_arc()) {
        const ArcShape arc = arc_shape(motion);
        const double turn = std::abs(arc.sweep) * share;
        part.centre[arc.axes.normal] = part.from.xyz[arc.axes.normal];
        part.turns = static_cast<std::uint16_t>(std::max(1.0, std::ceil(turn / (2 * pi) - 1e-9)));
        if (turn * arc.start_radius < 2 * same_point_mm) {  // would read as a full circle
            part.kind = MotionKind::feed;
        }
    }
    return part;
}

int chord_count(const Motion& motion, double tolerance_mm) {
    if (!motion.is_arc()) {
        return 1;
    }
    const ArcShape arc = arc_shape(motion);
    const double radius = std::max({arc.start_radius, arc.end_radius, same_point_mm});
    const double step = std::min(pi / 2, 2 * std::acos(std::clamp(1 - tolerance_mm / radius, 0.0, 1.0)));
    return static_cast<int>(std::clamp(std::ceil(std::abs(arc.sweep) / step), 1.0, most_chords));
}

void flatten(const Motion& motion, double tolerance_mm, std::vector<Position>& points) {
    if (motion.is_arc()) {
        const ArcShape arc = arc_shape(motion);
        const int chords = chord_count(motion, tolerance_mm);
        for (int chord = 1; chord < chords; ++chord) {
            points.push_back(along_arc(motion, arc, static_cast<double>(chord) / chords));
        }
    }
    points.push_back(motion.to);
}

double spindle_rpm(const Spindle& spindle, double radius_mm) {
    if (spindle.surface_speed_m_min <= 0) {
        return spindle.rpm;
    }
    constexpr double least_radius_mm = 0.5;  // keeps the speed finite on the axis when nothing limits it
    const double rpm =
        spindle.surface_speed_m_min * 1000 / (2 * pi * std::max(std::abs(radius_mm), least_radius_mm));
    return spindle.rpm > 0 ? std::min(rpm, spindle.rpm) : rpm;
}

double nominal_seconds(const Motion& motion, double rapid_mm_min, const Spindle& spindle) {
    double distance = length_mm(motion);
    if (distance == 0) {
        distance = std::abs(motion.to.a_deg - motion.from.a_deg);
    }
    double per_minute = motion.feed;
    if (motion.kind == MotionKind::rapid) {
        per_minute = rapid_mm_min;
    } else if (motion.feed_mode == FeedMode::inverse_time) {
        distance = 1;
    } else if (motion.feed_mode != FeedMode::per_minute) {
        per_minute *= spindle_rpm(spindle, point_at(motion, 0.5).xyz.x);
    }
    return per_minute > 0 ? 60 * distance / per_minute : 0;
}

}  // namespace stanok::gcode
