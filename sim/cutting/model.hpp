// The mechanics of milling wood, after the manual that docs/cutting.md names. The calculators, the
// simulator and the lesson all take their numbers from here.
#pragma once

#include "sim/shop/cutter.hpp"

namespace stanok::cutting {

/// A thinner chip dulls the edge fast.
inline constexpr double thin_chip_mm = 0.1;
/// End grain stays smooth with a chip in this range.
inline constexpr double least_end_grain_chip_mm = 0.07;
inline constexpr double most_end_grain_chip_mm = 0.1;
/// The angle to the grain that stands for a board without one, and for a cutter's end.
inline constexpr double mean_grain_deg = 45;

/// What the model needs of a cutter besides its shape. The defaults are high-speed steel, half worn.
struct Edge {
    double cutting_angle_deg = 60;
    double dullness = 1.5;  ///< 1 when sharp, 1.5 to 1.8 when dull.
    double allowed_stress_mpa = 100;
};

/// A cut with the side of a cutter.
struct SideCut {
    double diameter_mm = 0;
    int teeth = 2;
    double rpm = 0;
    double depth_mm = 0;   ///< Across the cutter.
    double width_mm = 0;   ///< Along its axis.
    double grain_deg = 0;  ///< Between a tooth's travel and the grain, in the middle of the arc: 0 to 90.
    double factor = 1;     ///< Species, moisture and climb milling together.
    Edge edge;
};

/// The feed per tooth whose waves are `roughness_mm` deep.
double feed_per_tooth_by_roughness_mm(double diameter_mm, int teeth, double runout_mm, double roughness_mm);
/// The arc that a tooth travels in the wood.
double exit_angle_rad(double diameter_mm, double depth_mm);
/// The mean chip thickness for each millimetre of feed per tooth.
double chip_per_feed(double diameter_mm, double depth_mm, double arc_rad);
double cutting_speed_m_s(double diameter_mm, double rpm);
/// V′, which is least at 50 m/s.
double nominal_speed_m_s(double speed_m_s);
/// From 0 to 90, between the grain and a line that lies `angle_deg` from it.
double folded_deg(double angle_deg);
double edge_force_n_mm(double grain_deg);
double chip_pressure_mpa(double grain_deg, double cutting_angle_deg, double speed_m_s);
/// 1.5 when all of the cut lies on the climbing side of the cutter, 1 when half of it or less does.
double climb_factor(double climbing_share);

/// The length of edge that is in the wood on average, times the cut's factor.
double loaded_edge_mm(const SideCut& cut);
/// The mean tangential force.
double force_n(const SideCut& cut, double chip_mm);
/// The inverse of force_n(); 0 if the edge alone takes more than `force`.
double chip_for_force_mm(const SideCut& cut, double force);
/// In a round section of `section_mm`, from a force at `radius_mm` from the axis and `lever_mm` below it.
double stress_mpa(double force, double lever_mm, double radius_mm, double section_mm);

struct Strain {
    double force_n = 0;
    double power_w = 0;
    double stress_mpa = 0;  ///< At the collet, or where thin flutes meet a thick shank.
};

Strain side_strain(const sim::Cutter& cutter, const SideCut& cut, double chip_mm);
/// Straight down through `area_mm2` of wood: the teeth twist the cutter and do not bend it.
Strain plunge_strain(const sim::Cutter& cutter, const Edge& edge, double factor, double rpm, double chip_mm,
                     double area_mm2);

}  // namespace stanok::cutting
