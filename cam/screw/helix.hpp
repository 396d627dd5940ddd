// What a cutter that follows a helix clears, seen in the screw's axial section. Points of that section are
// (along the axis, radius). The cutter stands upright over the axis, so either hand gives the same section.
#pragma once

#include <vector>

#include "base/geometry.hpp"
#include "sim/shop/cutter.hpp"

namespace stanok::cam::screw {

/// With a lead of 0 the groove is a ring and every answer is the plane one, as the paper has it.
class Helix {
public:
    explicit Helix(double lead_mm = 0) : rise_mm_(lead_mm / (2 * pi)) {}

    bool is_ring() const { return rise_mm_ == 0; }
    double lead_angle_rad(double radius_mm) const;

    /// The centre of a ball that touches the screw at `point`, where the section has the unit `normal`.
    /// A negative radius leads from a centre back to the point touched.
    Vec2 ball_centre(Vec2 point, Vec2 normal, double radius_mm) const;
    /// In space, from `centre` to the helix through `point`.
    double distance_to_centre(Vec2 point, Vec2 centre) const;
    /// Likewise from the cutter's axis above `centre`, so that a ball cutter's side counts too.
    double distance_to_axis(Vec2 point, Vec2 centre) const;

    /// Half the width that an upright cylinder with its end at `end_mm` clears at the radius `at_mm`; 0 below
    /// its end.
    double cylinder_half_width(double radius_mm, double end_mm, double at_mm) const;
    /// The same for the flutes of a flat or a ball cutter.
    double half_width(const sim::Cutter& cutter, double tip_mm, double at_mm) const;
    /// The edge of all that the flutes clear up to the radius `top_mm`, from left to right.
    std::vector<Vec2> section(const sim::Cutter& cutter, Vec2 tip, double top_mm) const;

private:
    double rise_mm_;  ///< For one radian.
};

}  // namespace stanok::cam::screw
