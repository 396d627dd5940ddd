// Between our polygons and Clipper's, whose coordinates are whole steps of the regions' grid. Only this
// folder includes it.
#pragma once

#include <clipper.hpp>

#include "cam/milling/areas/region.hpp"

namespace stanok::cam::clipping {

namespace clip = ClipperLib;

inline constexpr double steps_in_mm = 1 / region_grid_mm;

struct Outline {
    clip::Path path;
    Box2 box;
    double area = 0;
    bool is_hole = false;
};

clip::Path path_of(const Polygon& polygon);
clip::Paths paths_of(std::span<const Patch> region);
Polygon polygon_from(const clip::Path& path);
/// Gives each hole to its patch. Clipper's own tree would take a time that grows with the square of the
/// loops.
Region region_of(clip::Paths paths);

clip::Paths combine(const clip::Paths& subject, const clip::Paths& other, clip::ClipType how,
                    clip::PolyFillType fill = clip::pftPositive);

}  // namespace stanok::cam::clipping
