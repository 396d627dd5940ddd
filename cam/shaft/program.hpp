// The passes along a journal, as programs for the portable lathe. Z runs from the first place measured to
// the last, and X reads the first pass's starting size while the cross slide stands where that pass had it.
#pragma once

#include <string>

#include "cam/shaft/fit.hpp"
#include "interpreter/dialect.hpp"

namespace stanok::cam {

struct ShaftMode {
    double feed_mm_rev = 0.1;
    double speed_m_min = 100;
    double nose_radius_mm = 0.8;
    gcode::Dialect dialect = gcode::Dialect::iso;

    /// Of the ridges that a round nose leaves; a real surface is rougher.
    double roughness_ra_um() const { return 1000 * feed_mm_rev * feed_mm_rev / (32 * nose_radius_mm); }
};

inline constexpr double shaft_roughness_ra_um = 0.63;

/// Straight along the feed line.
std::string write_first_pass(double radius_mm, double length_mm, const ShaftMode& mode = {});
/// Chords that stray by 0.0002 mm at most. Throws what check_target() throws.
std::string write_corrected_pass(const ShaftFit& fit, double target_radius_mm, const ShaftMode& mode = {});

}  // namespace stanok::cam
