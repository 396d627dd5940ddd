#include "sim/motion/limits.hpp"

#include <algorithm>
#include <cmath>

#include "interpreter/path.hpp"

namespace stanok::sim {
namespace {

constexpr double no_length_mm = 1e-9;

/// The most that can be had along a path on which each axis does `share` of the moving.
double limit_along(const glm::dvec4& limits, const glm::dvec4& share) {
    const glm::dvec4 load = glm::abs(share) / limits;
    return 1 / std::max({load.x, load.y, load.z, load.w});
}

glm::dvec4 accelerations(const Dynamics& dynamics) {
    return {dynamics.acceleration_mm_s2, dynamics.a_acceleration_deg_s2};
}

/// 0 for a rapid, and for a feed that comes to nothing.
double feed_mm_s(const gcode::Motion& motion, double length_mm, const gcode::Spindle& spindle) {
    if (motion.kind == gcode::MotionKind::rapid) {
        return 0;
    }
    if (motion.feed_mode == gcode::FeedMode::per_minute) {
        return motion.feed / 60;
    }
    const double seconds = gcode::nominal_seconds(motion, 0, spindle);
    return seconds > 0 ? length_mm / seconds : 0;
}

}  // namespace

MotionLimits limits_of(const gcode::Motion& motion, const Dynamics& dynamics, const gcode::Spindle& spindle) {
    MotionLimits limits{.path_mm = gcode::length_mm(motion), .most_mm_s = infinity};
    const double turn_deg = motion.to.a_deg - motion.from.a_deg;
    const bool only_a = limits.path_mm <= no_length_mm;
    if (only_a && std::abs(turn_deg) <= no_length_mm) {
        return {};
    }
    limits.length_mm = only_a ? std::abs(turn_deg) : limits.path_mm;
    glm::dvec4 share = glm::dvec4(motion.to.xyz - motion.from.xyz, turn_deg) / limits.length_mm;
    if (motion.is_arc() && !only_a) {
        const gcode::ArcShape arc = gcode::arc_shape(motion);
        limits.first = glm::normalize(Heading(gcode::tangent_at(motion, 0), share.w));
        limits.last = glm::normalize(Heading(gcode::tangent_at(motion, 1), share.w));
        const double radius = std::max({arc.start_radius, arc.end_radius, no_length_mm});
        const double in_plane = std::min(1.0, std::abs(arc.sweep) * radius / limits.length_mm);
        share[arc.axes.first] = share[arc.axes.second] = in_plane;
        const double inward = std::min(dynamics.acceleration_mm_s2[arc.axes.first],
                                       dynamics.acceleration_mm_s2[arc.axes.second]);
        limits.most_mm_s = std::sqrt(inward * radius) / in_plane;
    } else {
        limits.first = limits.last = turn_deg == 0 ? share : glm::normalize(share);
    }
    limits.acceleration_mm_s2 = limit_along(accelerations(dynamics), share);
    const double fastest = limit_along({dynamics.rapid_mm_min, dynamics.a_rapid_deg_min}, share) / 60;
    const double feed = feed_mm_s(motion, limits.length_mm, spindle);
    limits.asked_mm_s = feed > no_length_mm ? feed : fastest;
    if (feed <= no_length_mm) {
        limits.most_mm_s = std::min(limits.most_mm_s, fastest);
    } else if (dynamics.max_feed_mm_min != infinity) {
        limits.most_mm_s =
            std::min({limits.most_mm_s, fastest, only_a ? infinity : dynamics.max_feed_mm_min / 60});
    }
    return limits;
}

double corner_speed_mm_s(const Heading& before, const Heading& after, const Dynamics& dynamics) {
    const Heading change = after - before;
    const double size = glm::length(change);
    const double half_sine = std::sqrt(std::max(0.0, 1 - size * size / 4));  // of the angle inside the corner
    if (half_sine >= 1) {
        return infinity;
    }
    const double radius = dynamics.junction_deviation_mm * half_sine / (1 - half_sine);
    return std::sqrt(limit_along(accelerations(dynamics), change / size) * radius);
}

}  // namespace stanok::sim
