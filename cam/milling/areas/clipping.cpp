#include "cam/milling/areas/clipping.hpp"

#include <algorithm>
#include <cmath>

#include "cam/milling/areas/clusters.hpp"

namespace stanok::cam::clipping {
namespace {

/// For loops that may touch, but do not cross.
bool lies_in(const clip::Path& inner, const clip::Path& outer) {
    for (const clip::IntPoint& point : inner) {
        if (const int side = clip::PointInPolygon(point, outer); side >= 0) {
            return side > 0;
        }
    }
    return true;
}

}  // namespace

clip::Path path_of(const Polygon& polygon) {
    clip::Path path;
    path.reserve(polygon.size());
    for (const Vec2 point : polygon) {
        path.emplace_back(std::llround(point.x * steps_in_mm), std::llround(point.y * steps_in_mm));
    }
    return path;
}

clip::Paths paths_of(std::span<const Patch> region) {
    clip::Paths paths;
    for (const Patch& patch : region) {
        for (const Polygon& loop : patch.loops) {
            paths.push_back(path_of(loop));
        }
    }
    return paths;
}

Polygon polygon_from(const clip::Path& path) {
    Polygon polygon;
    polygon.reserve(path.size());
    for (const clip::IntPoint& point : path) {
        polygon.push_back(Vec2(point.X, point.Y) / steps_in_mm);
    }
    return polygon;
}

Region region_of(clip::Paths paths) {
    constexpr double speck = 50;  // rounding leaves specks between edges that all but coincide
    std::vector<Outline> loops;
    for (clip::Path& path : paths) {
        if (const double area = clip::Area(path); std::abs(area) >= speck) {
            const Box2 box = box_of(polygon_from(path));
            loops.push_back({std::move(path), box, std::abs(area), area < 0});
        }
    }
    std::ranges::stable_sort(loops, std::greater(), &Outline::area);
    const LineIndex boxes = index_of(loops, &Outline::box);
    std::vector<std::size_t> patch_of(loops.size());
    Region region;
    for (std::size_t index = 0; index < loops.size(); ++index) {
        const Outline& loop = loops[index];
        std::vector<std::size_t> round = earlier_round(boxes, index);
        std::erase_if(round, [&](std::size_t other) { return loops[other].is_hole == loop.is_hole; });
        const auto parent = std::ranges::find_if(round, [&](std::size_t other) {
            return (loop.is_hole && other == round.back()) || lies_in(loop.path, loops[other].path);
        });
        if (!loop.is_hole) {
            patch_of[index] = region.size();
            region.push_back({{polygon_from(loop.path)},
                              parent == round.end() ? 0 : region[patch_of[*parent]].nesting + 1});
        } else if (parent != round.end()) {
            patch_of[index] = patch_of[*parent];
            region[patch_of[index]].loops.push_back(polygon_from(loop.path));
        }
    }
    return region;
}

clip::Paths combine(const clip::Paths& subject, const clip::Paths& other, clip::ClipType how,
                    clip::PolyFillType fill) {
    clip::Clipper clipper;
    clipper.AddPaths(subject, clip::ptSubject, true);
    clipper.AddPaths(other, clip::ptClip, true);
    clip::Paths result;
    clipper.Execute(how, result, fill, fill);
    return result;
}

}  // namespace stanok::cam::clipping
