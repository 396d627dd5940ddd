// Areas of the plane as polygons, with the offsets and differences that toolpaths are made from.
#pragma once

#include <span>
#include <vector>

#include "cam/milling/areas/polygon.hpp"

namespace stanok::cam {

/// Every vertex of a region lies on a grid of this step.
inline constexpr double region_grid_mm = 1e-4;

/// One connected piece. The area lies to the left of each loop.
struct Patch {
    std::vector<Polygon> loops;  ///< The outer loop, then the holes.
    int nesting = 0;             ///< In how many holes of other patches it lies.

    double area_mm2() const;
};

using Region = std::vector<Patch>;

/// What the closed contours enclose, within 0.003 mm. Nested contours alternate between area and hole, and
/// those that overlap unite.
Region region_inside(std::span<const Contour> contours);
/// All that lies within `radius_mm` of a path.
Region region_beside(const Chain& path, double radius_mm);
/// Outward if positive, with round corners.
Region offset(std::span<const Patch> region, double distance_mm, double tolerance_mm = 0.001);
/// A hair smaller, so that no two of its edges touch.
Region parted(const Patch& patch);
Region subtract(std::span<const Patch> region, std::span<const Patch> taken);
Chain edges_of(std::span<const Patch> region);

}  // namespace stanok::cam
