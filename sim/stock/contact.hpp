// Whether, where and how deeply a moving cutter meets the wood that is left.
#pragma once

#include <optional>

#include "sim/stock/part.hpp"

namespace stanok::sim {

/// A point of wood inside `probe`, if any is. Shrink the probe with grown() first, so that running along a
/// finished wall or floor does not count. Wood thinner than 0.005 mm may be missed.
std::optional<Vec3> touch(const Part& part, const Sweep& probe);

struct Touch {
    double fraction = 0;  ///< How far the probe gets before it touches, to 0.0005 mm.
    Vec3 place{0};
};

std::optional<Touch> first_touch(const Part& part, const Sweep& probe);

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
