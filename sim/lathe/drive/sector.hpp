// How the single drive sorts the directions of travel: eight sectors by slope, and sixteen cases.
// Here and in all of sim/lathe/drive a Vec2 is (X, Z): X runs out from the faceplate's centre, Z up from its
// face.
#pragma once

#include <cstdint>

#include "base/geometry.hpp"
#include "base/message.hpp"

namespace stanok::sim::drive {

enum class Axis : std::uint8_t { x, z };

constexpr int index_of(Axis axis) {
    return static_cast<int>(axis);
}
constexpr Axis other_than(Axis axis) {
    return axis == Axis::x ? Axis::z : Axis::x;
}

/// The last decimal of a profile file.
inline constexpr double resolution_mm = 1e-4;

/// From 1 to 8. The odd ones are exactly 0°, 45°, 90° and 135°, as far as four decimals can tell.
int sector_of(Vec2 travel);
/// From +X, at least 0° and under 180°.
double slope_deg(Vec2 travel);
/// From 1 to 4, counterclockwise from +X. A direction along an axis belongs to the quadrant that it opens.
int quadrant_of(Vec2 travel);
/// From 1 to 16: the sector, and 8 more in quadrants 3 and 4.
int case_of(Vec2 travel);

/// In the even sectors one clutch stays engaged and the other is pulsed.
constexpr bool is_pulsed(int sector) {
    return sector % 2 == 0;
}
/// The axis with further to go.
Axis leading_axis(Vec2 travel);
/// Such as "X leads, Z follows".
Message motion_in(int sector);

}  // namespace stanok::sim::drive
