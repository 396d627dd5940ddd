#include "sim/rotary/cut.hpp"

#include "interpreter/path.hpp"

namespace stanok::sim::rotary {
namespace {

constexpr double chord_tolerance_mm = 0.0005;
constexpr double finest_lead_mm = 0.01;

/// Turns that lie closer together than the finest lead add nothing but work, so whole ones are left out.
Span without_idle_turns(Span angle, double travel_mm) {
    const double idle = std::floor(std::abs(angle.length()) / turn - 1 - travel_mm / finest_lead_mm);
    if (idle > 0) {
        angle.to -= std::copysign(idle * turn, angle.length());
    }
    return angle;
}

}  // namespace

bool meet(const Sector& first, const Sector& second) {
    if (first.min.x > second.max.x || first.max.x < second.min.x || first.min.z > second.max.z ||
        first.max.z < second.min.z) {
        return false;
    }
    return std::ceil((first.min.y - second.max.y) / turn) * turn <= first.max.y - second.min.y;
}

Sector sector_round(Vec3 from, Vec3 to, double margin_mm) {
    const Vec2 first(from.y, from.z);
    const Vec2 second(to.y, to.z);
    const Vec2 run = second - first;
    const double share =
        run == Vec2(0) ? 0 : std::clamp(-glm::dot(first, run) / glm::dot(run, run), 0.0, 1.0);
    const double nearest = glm::length(first + run * share);
    Sector sector{{std::min(from.x, to.x) - margin_mm, -pi, nearest - margin_mm},
                  {std::max(from.x, to.x) + margin_mm, pi,
                   std::max(glm::length(first), glm::length(second)) + margin_mm}};
    if (nearest > margin_mm + 1e-9) {
        const double start = std::atan2(first.y, first.x);
        const double sweep = run == Vec2(0) ? 0 : std::atan2(cross(first, second), glm::dot(first, second));
        const double spread = pi / 2 * margin_mm / nearest;
        sector.min.y = start + std::min(sweep, 0.0) - spread;
        sector.max.y = start + std::max(sweep, 0.0) + spread;
    }
    return sector;
}

bool Cut::measure_reach(double bar_radius_mm) {
    const double lowest = std::min(from.y, to.y);
    const Span aside{std::min(from.z, to.z) - tip.radius_mm, std::max(from.z, to.z) + tip.radius_mm};
    least_radius_mm = std::hypot(std::max(lowest, 0.0), std::max({aside.from, -aside.to, 0.0}));
    if (least_radius_mm >= bar_radius_mm) {
        return false;
    }
    if (least_radius_mm < 0.001) {
        reach = {-pi, pi};
        return true;
    }
    const double widest = lowest < 0 ? pi : std::acos(lowest / bar_radius_mm);
    const auto [least, most] =
        std::minmax({std::atan2(aside.from, lowest), std::atan2(aside.from, bar_radius_mm),
                     std::atan2(aside.to, lowest), std::atan2(aside.to, bar_radius_mm)});
    reach = {std::max(-widest, least), std::min(widest, most)};
    return true;
}

Sector Cut::bounds() const {
    return {{std::min(from.x, to.x) - tip.radius_mm, std::min(angle.from, angle.to) + reach.from,
             least_radius_mm},
            {std::max(from.x, to.x) + tip.radius_mm, std::max(angle.from, angle.to) + reach.to, infinity}};
}

Span Cut::times_at(Span along) const {
    const Span run{along.from - tip.radius_mm - from.x, along.to + tip.radius_mm - from.x};
    if (to.x == from.x) {
        return run.from <= 0 && run.to >= 0 ? Span{0, 1} : Span{1, 0};
    }
    const double first = run.from / (to.x - from.x);
    const double second = run.to / (to.x - from.x);
    return {std::max(0.0, std::min(first, second)), std::min(1.0, std::max(first, second))};
}

std::vector<Cut> cuts_of(const gcode::Motion& motion, const Tip& tip, const RoundAxis& axis) {
    std::vector<gcode::Position> points{motion.from};
    gcode::flatten(motion, chord_tolerance_mm, points);
    std::vector<Cut> cuts;
    for (std::size_t index = 1; index < points.size(); ++index) {
        const gcode::Position& from = points[index - 1];
        const gcode::Position& to = points[index];
        cuts.push_back({.from = bar_point(axis, from.xyz),
                        .to = bar_point(axis, to.xyz),
                        .angle = without_idle_turns({to_radians(from.a_deg), to_radians(to.a_deg)},
                                                    glm::distance(from.xyz, to.xyz)),
                        .tip = tip});
    }
    return cuts;
}

}  // namespace stanok::sim::rotary
