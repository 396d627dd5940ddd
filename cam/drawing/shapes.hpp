// The simple shapes that can be drawn without a CAD program.
#pragma once

#include "cam/drawing/contour.hpp"

namespace stanok::cam {

/// Corners are rounded by `corner_radius_mm`, or by as much of it as fits.
Contour make_rectangle(const Box2& box, double corner_radius_mm = 0);
Contour make_circle(const Circle& circle);
/// Counterclockwise from `start_deg` to `end_deg`; a circle if they are the same.
Contour make_arc(const Circle& circle, double start_deg, double end_deg);

}  // namespace stanok::cam
