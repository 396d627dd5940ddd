#include "sim/cutting/mode.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::cutting {
namespace {

constexpr double usual_load = 0.7;  // leaves room for climb milling, which can take a tenth more than a slot
constexpr double usual_feed_mm_min = 3000;
constexpr double usual_plunge_mm_min = 240;
constexpr double thinnest_pass_mm = 0.05;

double down_to(double value, double step) {
    return std::max(1.0, std::floor(value / step + 1e-9)) * step;
}

double load_of(const Strain& strain, const Edge& edge, const sim::MachineProfile& machine) {
    return std::max(strain.stress_mpa / edge.allowed_stress_mpa, strain.power_w / machine.spindle_power_w);
}

}  // namespace

Mode safe_mode(const sim::Cutter& cutter, const Material& material, const Edge& edge,
               const sim::MachineProfile& machine) {
    const double diameter = cutter.diameter_mm;
    const double chip = std::min(thin_chip_mm, diameter / 30);
    const double top_feed = std::min(usual_feed_mm_min, machine.dynamics.max_feed_mm_min);
    const auto reachable = [&](double rpm) {
        return std::min(std::max(down_to(rpm, 100), machine.min_rpm), machine.max_rpm);
    };
    const auto plunge_load = [&](double rpm, double chip_mm) {
        return load_of(
            plunge_strain(cutter, edge, material.factor.value, rpm, chip_mm, pi * diameter * diameter / 4),
            edge, machine);
    };
    const bool drills = cutter.shape == sim::CutterShape::drill;
    const double per_tooth = drills ? chip / 2 : chip / chip_per_feed(diameter, diameter, pi);
    const double wanted_rpm = drills ? 6000 : top_feed / (per_tooth * cutter.teeth);
    // A wide cutter's plunge is limited by power, which falls with the speed.
    Mode mode{
        .rpm = reachable(wanted_rpm * std::min(1.0, 0.9 * usual_load / plunge_load(wanted_rpm, chip / 2)))};
    mode.feed_mm_min = down_to(std::min(top_feed, per_tooth * cutter.teeth * mode.rpm), 10);
    if (drills) {
        mode.plunge_mm_min = mode.feed_mm_min;
        mode.pass_mm = 3 * diameter;
        mode.load = plunge_load(mode.rpm, per_tooth);
        return mode;
    }
    mode.plunge_mm_min = down_to(std::min(usual_plunge_mm_min, mode.feed_mm_min / 4), 10);
    const SideCut slot{.diameter_mm = diameter,
                       .teeth = cutter.teeth,
                       .rpm = mode.rpm,
                       .depth_mm = diameter,
                       .width_mm = 1,
                       .grain_deg = material.has_grain ? 90 : mean_grain_deg,
                       .factor = material.factor.value,
                       .edge = edge};
    const double load_per_mm = load_of(side_strain(cutter, slot, chip), edge, machine);
    const double deepest = std::min({usual_load / load_per_mm, diameter, cutter.flute_length_mm});
    mode.pass_mm = down_to(deepest, deepest < 2 ? thinnest_pass_mm : 0.5);
    mode.load = load_per_mm * mode.pass_mm;
    return mode;
}

}  // namespace stanok::cutting
