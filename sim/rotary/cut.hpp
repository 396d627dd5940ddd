// One cut in a bar: a cutter whose X, Y, Z and A all change evenly. It reaches upward without end.
//
// All of sim/rotary works in the bar's coordinates: x along the axis, y towards angle 0 ("up" on the machine)
// and z towards angle 90 ("aside"). Angles are radians, and grow with A.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "sim/stock/round_part.hpp"

namespace stanok::sim::rotary {

inline constexpr double turn = 2 * pi;

/// A point of the part's frame in the bar's coordinates.
inline Vec3 bar_point(const RoundAxis& axis, Vec3 point) {
    return {axis.along(point), axis.across(point)};
}

inline double radius_of(Vec3 point) {
    return std::sqrt(point.y * point.y + point.z * point.z);
}

/// The direction of the radius at `angle`.
inline Vec3 radial(double angle) {
    return {0, std::cos(angle), std::sin(angle)};
}

/// Where a point of the bar stands on the machine when A is at the angle of the radius `upright`.
inline Vec3 seen_at(Vec3 point, Vec3 upright) {
    return {point.x, point.y * upright.y + point.z * upright.z, point.z * upright.y - point.y * upright.z};
}

/// The other way round.
inline Vec3 fixed_at(Vec3 point, Vec3 upright) {
    return seen_at(point, {0, upright.y, -upright.z});
}

/// A piece of the bar as (x, angle, radius). Its angles are taken modulo a turn.
using Sector = Box3;

bool meet(const Sector& first, const Sector& second);
/// Holds all that lies within `margin_mm` of the line between two points.
Sector sector_round(Vec3 from, Vec3 to, double margin_mm);

struct Cut {
    Vec3 from{0};  ///< The tip, on the machine.
    Vec3 to{0};
    Span angle;  ///< Of A. It may run either way.
    Tip tip;
    CutSource source;
    Span reach;  ///< The angles, from the upright, at which the cutter can meet the bar.
    double least_radius_mm = 0;

    /// Sets `reach` and `least_radius_mm`. False if the cutter stays outside this radius.
    bool measure_reach(double bar_radius_mm);
    Sector bounds() const;
    /// The fractions of the way at which the cutter is level with some of `along`; `from` > `to` if none.
    Span times_at(Span along) const;

    /// Calls `visit` with each stretch of fractions in which the cutter may be in `sector`, and with the
    /// whole turns that bring the sector's angles to A's.
    template <class Visit>
    void for_each_visit(const Sector& sector, Visit visit) const;
};

/// The straight pieces of a motion; an arc's stray by 0.0005 mm at most. Their reach is not yet measured.
std::vector<Cut> cuts_of(const gcode::Motion& motion, const Tip& tip, const RoundAxis& axis);

template <class Visit>
void Cut::for_each_visit(const Sector& sector, Visit visit) const {
    const Span times = times_at({sector.min.x, sector.max.x});
    if (times.from > times.to) {
        return;
    }
    Span wanted{sector.min.y - reach.to, sector.max.y - reach.from};
    wanted.to = std::min(wanted.to, wanted.from + turn);
    const double first = angle.from + angle.length() * times.from;
    const double last = angle.from + angle.length() * times.to;
    const auto least = static_cast<long>(std::ceil((std::min(first, last) - wanted.to) / turn));
    const auto most = static_cast<long>(std::floor((std::max(first, last) - wanted.from) / turn));
    for (long count = least; count <= most; ++count) {
        const double turns = static_cast<double>(count) * turn;
        if (angle.length() == 0) {
            visit(times, turns);
            return;
        }
        const double enter = (wanted.from + turns - angle.from) / angle.length();
        const double leave = (wanted.to + turns - angle.from) / angle.length();
        visit(Span{std::clamp(std::min(enter, leave), times.from, times.to),
                   std::clamp(std::max(enter, leave), times.from, times.to)},
              turns);
    }
}

}  // namespace stanok::sim::rotary
