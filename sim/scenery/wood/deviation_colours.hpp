// Gouges and leftovers as colours on the wood.
#pragma once

#include <span>
#include <vector>

#include "base/message.hpp"
#include "base/progress.hpp"
#include "sim/scenery/stage.hpp"

namespace stanok::sim {
class Part;
}

namespace stanok::scenery {

struct LegendEntry {
    Rgba colour{};  ///< With the alpha of a ColourMap.
    Message label;
};

/// From the deepest gouge to the thickest leftover. Gouges are hatched as well as red.
std::vector<LegendEntry> deviation_legend(double tolerance_mm);

/// `values_mm` are positive for wood left and negative for a gouge, row by row from the least Y.
ColourMap colour_deviations(const Box2& area, std::size_t columns, std::span<const float> values_mm,
                            double tolerance_mm);

/// Up or across, whichever is less, from the surface of `model` to that of `part`. Walls are looked for only
/// as far as the colours tell apart, so it serves for carvings far too long to be made a task's target.
ColourMap colour_differences(const sim::Part& part, const sim::Part& model, double tolerance_mm,
                             Progress* progress = nullptr);

/// The cuts of `part`, moved by `offset`, in another blank.
sim::Part recut(const sim::Part& part, Vec3 offset, const sim::Blank& blank);

}  // namespace stanok::scenery
