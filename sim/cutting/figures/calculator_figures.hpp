// The plots and drawings of the calculators.
#pragma once

#include <cstdint>
#include <span>

#include "base/figure.hpp"
#include "base/message.hpp"
#include "sim/cutting/model.hpp"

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

}  // namespace stanok::cutting
