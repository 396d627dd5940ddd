// How far the cut surface is from the target at each point, for the colour map. The grade does not come
// from this grid; see comparison.hpp.
#pragma once

#include <cstddef>
#include <vector>

#include "base/geometry.hpp"
#include "base/progress.hpp"

namespace stanok::sim {
class Part;
}

namespace stanok::lessons {

struct Target;

/// Up or across, whichever is less: positive for wood left, negative for a gouge. It is 0 in the waste and in
/// the corners that the cutter cannot reach.
double deviation_at(const Target& target, const sim::Part& part, Vec2 point);

struct DeviationMap {
    Box2 area;  ///< The blank's outline. The values are those at the centres of its cells.
    std::size_t columns = 0;
    std::size_t rows = 0;
    std::vector<float> values_mm;  ///< Row by row, from the least Y.
};

/// With cells of about `step_mm`, and at most 2048 each way.
DeviationMap deviation_map(const Target& target, const sim::Part& part, double step_mm,
                           Progress* progress = nullptr);

}  // namespace stanok::lessons
