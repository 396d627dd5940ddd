#include "cam/milling/areas/region.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "cam/milling/areas/clipping.hpp"
#include "cam/milling/areas/clusters.hpp"

namespace stanok::cam {
namespace {

using namespace clipping;

bool encloses(const Outline& outer, const Outline& inner) {
    constexpr std::size_t samples = 8;
    const Box2 room = outer.box.grown(0.01);
    if (!room.contains(inner.box.min) || !room.contains(inner.box.max)) {
        return false;
    }
    // One sample may stray, where the two contours touch.
    const std::size_t stride = std::max<std::size_t>(1, inner.path.size() / samples);
    int allowed = inner.path.size() >= samples ? 1 : 0;
    for (std::size_t index = 0; index < inner.path.size() && allowed >= 0; index += stride) {
        allowed -= clip::PointInPolygon(inner.path[index], outer.path) == 0 ? 1 : 0;
    }
    return allowed >= 0;
}

/// Each outline is a hole if the smallest one round it is not; holes then wind the other way.
Region region_within(std::vector<Outline> outlines) {
    std::ranges::stable_sort(outlines, std::greater(), &Outline::area);
    const LineIndex boxes = index_of(outlines, &Outline::box);
    clip::Paths wound;
    for (std::size_t index = 0; index < outlines.size(); ++index) {
        for (const std::size_t larger : earlier_round(boxes, index)) {
            if (encloses(outlines[larger], outlines[index])) {
                outlines[index].is_hole = !outlines[larger].is_hole;
                break;
            }
        }
        clip::Paths simple = combine({outlines[index].path}, {}, clip::ctUnion, clip::pftEvenOdd);
        if (outlines[index].is_hole) {
            clip::ReversePaths(simple);
        }
        std::ranges::move(simple, std::back_inserter(wound));
    }
    return region_of(outlines.size() == 1 && wound.size() == 1 ? std::move(wound)
                                                               : combine(wound, {}, clip::ctUnion));
}

}  // namespace

double Patch::area_mm2() const {
    double area = 0;
    for (const Polygon& loop : loops) {
        area += signed_area_mm2(loop);
    }
    return area;
}

Region region_inside(std::span<const Contour> contours) {
    std::vector<const Chain*> loops;
    std::vector<Box2> boxes;
    for (const Contour& contour : contours) {
        if (contour.closed) {
            loops.push_back(&contour.segments);
            boxes.push_back(bounds_of(contour.segments).grown(region_grid_mm));
        }
    }
    return by_clusters(boxes, [&](std::span<const std::size_t> members) {
        std::vector<Outline> outlines;
        for (const std::size_t member : members) {
            clip::Path path = path_of(polygon_of(*loops[member], 0.002));
            const double area = std::abs(clip::Area(path));
            outlines.push_back({std::move(path), boxes[member], area});
        }
        return region_within(std::move(outlines));
    });
}

Region subtract(std::span<const Patch> region, std::span<const Patch> taken) {
    std::vector<Box2> boxes;
    add_boxes(region, 0, boxes);
    add_boxes(taken, 0, boxes);
    return by_clusters(boxes, [&](std::span<const std::size_t> members) {
        clip::Paths kept;
        clip::Paths gone;
        for (const std::size_t member : members) {
            const bool is_taken = member >= region.size();
            const Patch& patch = is_taken ? taken[member - region.size()] : region[member];
            std::ranges::transform(patch.loops, std::back_inserter(is_taken ? gone : kept), path_of);
        }
        return region_of(combine(kept, gone, clip::ctDifference));
    });
}

Chain edges_of(std::span<const Patch> region) {
    Chain edges;
    for (const Patch& patch : region) {
        for (const Polygon& loop : patch.loops) {
            const Chain sides = chain_through(loop, true);
            edges.insert(edges.end(), sides.begin(), sides.end());
        }
    }
    return edges;
}

}  // namespace stanok::cam
