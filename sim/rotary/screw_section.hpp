// A cut that moves only X and A is a screw motion. Away from its ends, each turn of it takes the same region
// from every axial section, shifted with the angle. That region is worked out once, and then looked up.
#pragma once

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

    /// Gaps on radii that are one step apart.
    struct Row {
        int first_column = 0;
        std::span<const Gap> gaps;
    };

    /// For the cutter and the height of `cut`, and radii that lie `step_mm` apart along the axis.
    ScrewSection(const Cut& cut, double lead_mm, double bar_radius_mm, double step_mm);

    /// True for a screw motion that passes enough radii to repay the work.
    static bool suits(const Cut& cut, double step_mm, double step_angle);
    /// How far X moves for each radian of A.
    static double lead_of(const Cut& cut) { return (cut.to.x - cut.from.x) / cut.angle.length(); }

    /// Column 0 lies `offset_mm` beyond where the tip is when these radii stand upright. The columns are
    /// placed to a 128th of the step.
    Row row(double offset_mm) const;

private:
    double step_mm_;
    double first_mm_;
    std::size_t columns_;
    std::vector<Gap> gaps_;  ///< A row for each fraction of the step.
};

}  // namespace stanok::sim::rotary
