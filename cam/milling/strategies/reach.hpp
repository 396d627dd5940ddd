// Where a cutter can go beside a wall, and what it must leave.
#pragma once

#include "cam/milling/toolpath.hpp"

namespace stanok::cam {

/// How far the arcs and lines of a path along a wall may stray from the exact offset.
inline constexpr double wall_tolerance_mm = 0.005;

/// The offset of `region`, outward if `distance_mm` is positive. A slot or a hole that is exactly as wide
/// as the cutter has no offset at all, so where there is one the cutter is given 0.005 mm of slack.
Region axis_region(std::span<const Patch> region, double distance_mm);

/// A polygon of an axis region as few lines and arcs. One that is a mere dot becomes a single point.
Chain path_round(const Polygon& loop, double tolerance_mm);

/// Adds to the toolpath what a cutter leaves when its axis follows the edges of `axis`, which is the
/// axis_region() of `region` for `distance_mm`.
void report_unreached(const Region& region, const Region& axis, double distance_mm, Toolpath& toolpath);

Finding cutter_too_large(Message what, Vec2 place);

}  // namespace stanok::cam
