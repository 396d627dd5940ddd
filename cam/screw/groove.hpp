// The groove's profile in the axial section, from a template or from a drawing.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "base/finding.hpp"
#include "cam/drawing/contour.hpp"
#include "cam/screw/profile.hpp"

namespace stanok::cam::screw {

/// It begins and ends on the bar's surface. X is where the first start lies on top of the bar at A0.
struct Groove {
    Profile profile;

    double from_mm() const { return profile.points().front().x; }
    double to_mm() const { return profile.points().back().x; }
    double width_mm() const { return to_mm() - from_mm(); }
    double surface_mm() const { return profile.points().front().y; }
    double root_mm() const;
    double depth_mm() const { return surface_mm() - root_mm(); }
    /// With so many neighbours on each side.
    Profile repeated(double pitch_mm, int neighbours) const;
};

enum class GrooveShape : std::uint8_t {
    trapezoid,
    round,   ///< An arc, under upright walls if it is deeper than half its width.
    flight,  ///< An extruder's: an upright pushing flank, and a leaning one with twice the fillet.
};
inline constexpr std::array<std::string_view, 3> shape_names{"trapezoid", "round", "flight"};

struct GrooveTemplate {
    GrooveShape shape = GrooveShape::trapezoid;
    double width_mm = 24;  ///< At the surface.
    double depth_mm = 8;
    double flank_deg = 15;  ///< From the radius.
    double fillet_mm = 3;
};

/// Proportions that suit this bar and this distance between neighbouring grooves.
GrooveTemplate usual_template(GrooveShape shape, double diameter_mm, double pitch_mm);

/// Its left edge is at X0. Throws UserError "bad-groove" or "groove-too-deep".
Groove groove_from(const GrooveTemplate& sizes, double diameter_mm);

/// Takes whatever dips below the bar's surface and comes back to it, so lands, a closing line, the body's
/// outline, a centre line and further turns may all be drawn. Throws UserError "no-groove",
/// "groove-undercut", "groove-too-deep" or "groove-too-detailed".
Groove groove_from(std::span<const Contour> contours, double diameter_mm, double pitch_mm);

}  // namespace stanok::cam::screw
