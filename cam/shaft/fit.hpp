// The shape that a misaligned portable lathe has left on a journal, found from measured radii, and the
// moves of the cross slide that turn it into a cylinder. See docs/laboratories/shaft.md.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/finding.hpp"

namespace stanok::cam {

struct ShaftReading {
    double z_mm = 0;  ///< From the start of the pass.
    double radius_mm = 0;
};

inline constexpr std::size_t max_shaft_readings = 1000;
/// What taper and ovality may come to, on the diameter.
inline constexpr double shaft_tolerance_mm = 0.03;

/// R² = R0² + linear·t + square·t², with t = z/L. This holds even where the readings fix Δ and φ badly.
struct ShaftFit {
    double length_mm = 0;
    double start_radius_mm = 0;
    double linear_mm2 = 0;   ///< 2·R0·Δ·cos φ
    double square_mm2 = 0;   ///< Δ²
    double residual_mm = 0;  ///< How far the worst reading is from the curve, on the radius.
    Findings findings;       ///< Warnings.

    double radius_at(double z_mm) const;
    /// False if no straight feed line cuts this curve. The drift and its angle are then those of a cone.
    bool is_hyperboloid() const;
    double drift_mm() const;
    /// From the outward radius, 0 to 180. A drift upward cuts the same shape as one downward.
    double angle_deg() const;
    /// The narrowest place, if it lies between the ends.
    std::optional<double> waist_z_mm() const;
    /// The largest radius that cleans up all along, rounded down to a micron.
    double largest_target_mm() const;
    /// The move of the cross slide from where the first pass had it; negative is towards the axis.
    double correction_at(double z_mm, double target_radius_mm) const;
};

/// Exact for three readings, by least squares for more. Throws UserError "bad-readings".
ShaftFit fit_shaft(std::span<const ShaftReading> readings, double length_mm);

/// Throws UserError "target-too-large", naming the largest that can clean up, or "target-too-small".
void check_target(const ShaftFit& fit, double target_radius_mm);

/// A table with the columns z and either diameter or radius. Throws UserError, naming the line.
std::vector<ShaftReading> parse_shaft_readings(std::string_view csv);

}  // namespace stanok::cam
