// The plots and drawings of the calculators, of the loads along a run, and of the lesson.
#pragma once

#include <cstdint>
#include <span>

#include "base/figure.hpp"
#include "sim/cutting/loads.hpp"

namespace stanok::cutting {

/// The share of a limit that is used up, which grows evenly with the feed.
struct LimitLine {
    Message name;
    double at_rest = 0;
    double per_m_min = 0;
};

figure::Figure limits_figure(std::span<const LimitLine> limits, double feed_m_min, double machine_m_min);
figure::Figure chip_figure(const SideCut& cut, double feed_per_tooth_mm, bool climb, bool end_grain);
figure::Figure cusp_figure(double radius_mm, double stepover_mm, double cusp_mm);
figure::Figure drill_figure(double diameter_mm, double depth_mm, double point_mm, int pecks, double peck_mm);
figure::Figure arc_figure(Vec2 from, Vec2 to, Vec2 centre, double sweep_rad);

enum class Quantity : std::uint8_t { load, force, power, stress, chip };

/// The greatest value in each of `count` equal slices of the run; 0 in the air. A load is in per cent.
std::vector<double> peaks_over_time(const Loads& loads, Quantity quantity, double duration_s,
                                    std::size_t count);
figure::Figure load_figure(const Loads& loads, Quantity quantity, double duration_s);
Message title_of(Quantity quantity);

/// A tooth in a slot that runs along +X, with the spindle turning clockwise.
struct ZoneTrial {
    double grain_deg = 0;   ///< From +X.
    double tooth_deg = 30;  ///< From 0 where it enters, on the left of the travel, to 180 where it leaves.
};

enum class Zone : std::uint8_t { peripheral, central, with_the_grain };

/// From 0 to 180, under the plane of the cut; below 90 the tooth runs into the fibres.
double meeting_angle_deg(const ZoneTrial& trial);
Zone zone_of(const ZoneTrial& trial);
Message explanation_of(const ZoneTrial& trial);
/// The cutter has radius 1 and its centre at the origin.
figure::Figure zones_figure(const ZoneTrial& trial);

}  // namespace stanok::cutting
