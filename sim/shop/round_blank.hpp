// The geometry that all round work shares: a blank's axis, and the chuck and the centre that hold it.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/shop/setup.hpp"

namespace stanok::sim {

/// Cylindrical coordinates in a part's own frame. `along` is X itself for a bar and Z for a turned blank.
/// On a bar, the half-plane at an angle is the one that stands upright when A has that value: +Z at 0, -Y
/// at 90. On a turned blank it is +X at 0 and +Y at 90. Both angles grow counterclockwise as seen from the
/// far end.
struct RoundAxis {
    Vec3 origin{0};  ///< Where `along` is 0.
    Vec3 direction{1, 0, 0};
    Vec3 zero{0, 0, 1};  ///< The radius at angle 0.
    double from_mm = 0;  ///< The blank's ends.
    double to_mm = 0;

    Vec3 quarter() const { return glm::cross(direction, zero); }
    double along(Vec3 point) const { return glm::dot(point - origin, direction); }
    /// Along `zero` and quarter().
    Vec2 across(Vec3 point) const {
        return {glm::dot(point - origin, zero), glm::dot(point - origin, quarter())};
    }
    double radius(Vec3 point) const { return glm::length(across(point)); }
    double angle_deg(Vec3 point) const;
    Vec3 radial(double angle_deg) const;
    Vec3 point(double along, Vec2 across) const {
        return origin + direction * along + zero * across.x + quarter() * across.y;
    }
    /// `point` turned counterclockwise about the axis.
    Vec3 turned(Vec3 point, double angle_deg) const;
};

RoundAxis axis_of(const Blank& blank);

/// Where a point of the setup lies in the part's own frame while A stands at `a_deg`. By ISO 841 a growing A
/// takes the tool counterclockwise round the bar as seen from +X, so the bar itself turns clockwise.
/// Only a bar is turned by A.
Vec3 to_part_frame(const Blank& blank, Vec3 point, double a_deg);
inline Vec3 from_part_frame(const Blank& blank, Vec3 point, double a_deg) {
    return to_part_frame(blank, point, -a_deg);
}

/// A blank of this shape whose axis runs from `low_end` towards +X or +Z.
Blank round_blank(BlankShape shape, double diameter_mm, double length_mm, Vec3 low_end);

/// A cone or a cylinder about the blank's axis that no tool may touch: all that a turning part sweeps.
struct Fixture {
    enum class Kind : std::uint8_t { chuck, jaws, centre, quill };

    Kind kind = Kind::chuck;
    double from_mm = 0;  ///< Along the axis.
    double to_mm = 0;
    double from_radius_mm = 0;
    double to_radius_mm = 0;
};

/// The chuck and its jaws if the blank is gripped, the chuck alone if it is held by its face on a machine
/// where it is placed; and the tailstock's centre and quill if there is one. None for a block.
std::vector<Fixture> fixtures_of(const Setup& setup);

}  // namespace stanok::sim
