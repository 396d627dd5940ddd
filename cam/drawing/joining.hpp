// Joins a drawing's separate curves, end to end, into contours.
#pragma once

#include <vector>

#include "cam/drawing/contour.hpp"

namespace stanok::cam {

inline constexpr double default_join_mm = 0.05;

/// Loose ends within `tolerance_mm` of each other meet halfway. Curves drawn twice count once. Where three
/// or more ends meet, the outermost loop closes and the rest stay open. Curves on different layers join too;
/// the contour takes the layer of its first curve.
std::vector<Contour> join_contours(std::vector<Contour> curves, double tolerance_mm = default_join_mm);

}  // namespace stanok::cam
