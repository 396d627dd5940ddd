// How much wood a cutter meets at a moment of its cut, for the forces.
#pragma once

#include "sim/stock/part.hpp"

namespace stanok::sim {

/// The wood on the leading half of a cutter. Angles run from -90 degrees on the right of its travel,
/// through 0 dead ahead, to 90 on the left.
struct Engagement {
    double depth_mm = 0;  ///< The tallest wood met, above the tip or the blank's bottom.
    double area_mm2 = 0;  ///< Of the cut, seen along the travel; for a plunge, seen from above.
    double from_deg = 0;
    double to_deg = 0;
    bool plunge = false;
};

/// What sweep `index` of `part` met at `fraction` of its way. It costs `samples` height queries and a few
/// more.
Engagement engagement(const Part& part, std::size_t index, double fraction, int samples = 16);

}  // namespace stanok::sim
