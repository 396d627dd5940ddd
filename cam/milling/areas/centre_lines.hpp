// The centre lines of a shape: the centres of the circles that touch its edge in two places or more.
#pragma once

#include <vector>

#include "cam/milling/areas/region.hpp"

namespace stanok::cam {

struct Disc {
    Vec2 centre{0};
    double radius_mm = 0;  ///< The distance to the nearest edge; it changes evenly from one disc to the next.
};

/// Discs along a line, to be cut without lifting.
using Stroke = std::vector<Disc>;

/// Only where the radius is at most `widest_radius_mm`. Twigs that add under 0.01 mm to the shape are left
/// out.
std::vector<Stroke> centre_lines(const Patch& patch, double widest_radius_mm);

}  // namespace stanok::cam
