// A cut that moves only X and A is a screw motion. Away from its ends, each turn of it takes the same region
// from every axial section, shifted with the angle. That region is worked out once, and then looked up.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "sim/rotary/cut.hpp"

namespace stanok::sim::rotary {

class ScrewSection {
public:
    /// What one turn takes from a radius. `from` is infinite if nothing, and negative if it is not one piece.
    struct Gap {
        float from = 0;
        float to = 0;
    };

    static constexpr std::size_t row_length = 32;

    /// The gaps on radii that are one step apart.
    struct Row {
        std::span<const float, row_length> froms;
        std::span<const float, row_length> tos;
    };

    /// For the cutter and the height of `cut`, and radii that lie `step_mm` apart along the axis.
    ScrewSection(const Cut& cut, double lead_mm, double bar_radius_mm, double step_mm);

    /// True for a screw motion that passes enough radii to repay the work.
    static bool suits(const Cut& cut, double step_mm, double step_angle);
    /// How far X moves for each radian of A.
    static double lead_of(const Cut& cut) { return (cut.to.x - cut.from.x) / cut.angle.length(); }

    /// The first radius lies `offset_mm` beyond where the tip is when they stand upright, to a 128th of the
    /// step. None if the turn passes them all by.
    std::optional<Row> row(double offset_mm) const;

private:
    double step_mm_;
    double first_mm_;
    std::size_t columns_;
    std::vector<float> froms_;  ///< A run for each fraction of the step, with a row of nothing round each.
    std::vector<float> tos_;
};

}  // namespace stanok::sim::rotary
