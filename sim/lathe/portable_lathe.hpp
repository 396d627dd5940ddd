// A portable lathe that is clamped beside a shaft with its feed line askew, and the journal that it turns.
#pragma once

#include <span>

#include "interpreter/move.hpp"
#include "sim/lathe/turned_profile.hpp"

namespace stanok::sim {

struct PortableLathe {
    double length_mm = 600;
    double drift_mm = 0;     ///< Of the tool over that length.
    double angle_deg = 0;    ///< From the outward radius to the drift.
    double x_offset_mm = 0;  ///< The true radius at Z0, less what the X scale reads there.
    double nose_radius_mm = 0.8;

    /// Where the tool is across the shaft: along the cross slide, and beside it.
    Vec2 tool_at(double x_mm, double z_mm) const;
    /// Runs the moves of a lathe's program. The first one only brings the tool up, and cuts nothing.
    TurnedProfile turn(TurnedProfile journal, std::span<const gcode::Move> moves) const;
};

/// What a micrometer with this division shows for the diameter.
double micrometer_mm(const TurnedProfile& journal, double z_mm, double division_mm);

/// The least and the greatest diameter.
Vec2 diameter_range_mm(const TurnedProfile& journal);

}  // namespace stanok::sim
