// The contours under a pointer, or within a frame.
#pragma once

#include "cam/drawing/contour.hpp"

namespace stanok::cam {

std::optional<std::size_t> contour_near(std::span<const Contour> contours, Vec2 point, double within_mm);
std::vector<std::size_t> contours_within(std::span<const Contour> contours, const Box2& box);

}  // namespace stanok::cam
