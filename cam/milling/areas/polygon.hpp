// A closed loop of straight sides.
#pragma once

#include <vector>

#include "cam/drawing/contour.hpp"

namespace stanok::cam {

/// Its first point is not repeated at the end.
using Polygon = std::vector<Vec2>;

Box2 box_of(const Polygon& polygon);
/// Positive if the loop runs counterclockwise.
double signed_area_mm2(const Polygon& loop);
Polygon polygon_of(const Chain& loop, double tolerance_mm);

}  // namespace stanok::cam
