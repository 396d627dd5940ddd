#include "sim/cutting/model.hpp"

#include <algorithm>
#include <cmath>

#include "base/geometry.hpp"

namespace stanok::cutting {
namespace {

double grain_term(double grain_deg) {
    return std::pow(std::max(0.0, std::sin(to_radians(grain_deg))), 1.25);
}

double pressure_of(const SideCut& cut) {
    return chip_pressure_mpa(cut.grain_deg, cut.edge.cutting_angle_deg,
                             cutting_speed_m_s(cut.diameter_mm, cut.rpm));
}

}  // namespace

double feed_per_tooth_by_roughness_mm(double diameter_mm, int teeth, double runout_mm, double roughness_mm) {
    const double wave = roughness_mm * (diameter_mm - roughness_mm);
    if (runout_mm > roughness_mm) {  // only the proudest tooth touches the surface
        return 2 * std::sqrt(wave) / teeth;
    }
    return std::sqrt(wave) + std::sqrt(std::max(0.0, wave - runout_mm * (diameter_mm - runout_mm)));
}

double exit_angle_rad(double diameter_mm, double depth_mm) {
    return std::acos(std::clamp(1 - 2 * depth_mm / diameter_mm, -1.0, 1.0));
}

double chip_per_feed(double diameter_mm, double depth_mm, double arc_rad) {
    return 2 * depth_mm / diameter_mm / arc_rad;
}

double cutting_speed_m_s(double diameter_mm, double rpm) {
    return pi * diameter_mm * rpm / 60'000;
}

double nominal_speed_m_s(double speed_m_s) {
    return speed_m_s < 50 ? 90 - speed_m_s : speed_m_s;
}

double folded_deg(double angle_deg) {
    return std::abs(std::remainder(angle_deg, 180.0));
}

double edge_force_n_mm(double grain_deg) {
    return 1.57 + 3.23 * grain_term(grain_deg);
}

double chip_pressure_mpa(double grain_deg, double cutting_angle_deg, double speed_m_s) {
    const double speed = nominal_speed_m_s(speed_m_s);
    return 0.196 * cutting_angle_deg + 0.069 * speed - 5.4 +
           (0.354 * cutting_angle_deg + 0.127 * speed - 14.22) * grain_term(grain_deg);
}

double climb_factor(double climbing_share) {
    return std::clamp(0.5 + climbing_share, 1.0, 1.5);
}

double loaded_edge_mm(const SideCut& cut) {
    const double pitch_mm = pi * cut.diameter_mm / cut.teeth;
    return cut.factor * cut.width_mm * std::sqrt(cut.depth_mm * cut.diameter_mm) / pitch_mm;
}

double force_n(const SideCut& cut, double chip_mm) {
    return (cut.edge.dullness * edge_force_n_mm(cut.grain_deg) + pressure_of(cut) * chip_mm) *
           loaded_edge_mm(cut);
}

double chip_for_force_mm(const SideCut& cut, double force) {
    return std::max(0.0, (force - force_n(cut, 0)) / (pressure_of(cut) * loaded_edge_mm(cut)));
}

double stress_mpa(double force, double lever_mm, double radius_mm, double section_mm) {
    return force * std::sqrt(lever_mm * lever_mm + 0.45 * radius_mm * radius_mm) /
           (0.1 * section_mm * section_mm * section_mm);
}

Strain side_strain(const sim::Cutter& cutter, const SideCut& cut, double chip_mm) {
    const double force = force_n(cut, chip_mm);
    const double radius = cut.diameter_mm / 2;
    return {force, force * cutting_speed_m_s(cut.diameter_mm, cut.rpm),
            std::max(stress_mpa(force, cutter.stickout_mm, radius, 2 * cutter.shank_radius_mm()),
                     stress_mpa(force, std::min(cutter.flute_length_mm, cutter.stickout_mm), radius,
                                cutter.diameter_mm))};
}

Strain plunge_strain(const sim::Cutter& cutter, const Edge& edge, double factor, double rpm, double chip_mm,
                     double area_mm2) {
    const double radius = std::sqrt(area_mm2 / pi);
    const double speed = cutting_speed_m_s(radius, rpm);  // halfway along an edge
    const double force = factor * radius * cutter.teeth *
                         (edge.dullness * edge_force_n_mm(mean_grain_deg) +
                          chip_pressure_mpa(mean_grain_deg, edge.cutting_angle_deg, speed) * chip_mm);
    const double section = 2 * std::min(cutter.radius_mm(), cutter.shank_radius_mm());
    return {force, force * speed, stress_mpa(force, 0, radius / 2, section)};
}

}  // namespace stanok::cutting
