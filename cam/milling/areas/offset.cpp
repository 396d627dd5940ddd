// The offsets of regions.
#include <algorithm>
#include <cmath>
#include <iterator>

#include "cam/milling/areas/clipping.hpp"
#include "cam/milling/areas/clusters.hpp"
#include "cam/milling/areas/offset_curve.hpp"

namespace stanok::cam {
namespace {

using namespace clipping;

Region offset_paths(const clip::Paths& paths, double steps, clip::JoinType corners, double tolerance_mm,
                    clip::EndType ends = clip::etClosedPolygon) {
    clip::ClipperOffset offsetter(2, tolerance_mm * steps_in_mm);
    offsetter.AddPaths(paths, corners, ends);
    clip::Paths result;
    offsetter.Execute(result, steps);
    return region_of(std::move(result));
}

clip::Paths united_holes(const clip::Paths& curves) {
    clip::Paths united = combine(curves, {}, clip::ctUnion, clip::pftNegative);
    clip::ReversePaths(united);
    return united;
}

/// Moves the curves of grown holes that stay clear of every outer loop out of `holes`, and gives them united.
/// A few at a time they cost far less than in one sweep with all the rest.
clip::Paths unite_free_holes(clip::Paths& holes, const LineIndex& outer_edges, double inset_mm) {
    std::vector<Box2> boxes;
    for (const clip::Path& hole : holes) {
        boxes.push_back(box_of(polygon_from(hole)).grown(region_grid_mm));
    }
    const auto near_outer = [&](std::size_t hole) {
        return outer_edges.any_near(boxes[hole].grown(inset_mm + 0.1), [](std::size_t) { return true; });
    };
    clip::Paths united;
    clip::Paths rest;
    for (const std::vector<std::size_t>& cluster : clusters_of(boxes)) {
        clip::Paths own;
        for (const std::size_t hole : cluster) {
            own.push_back(std::move(holes[hole]));
        }
        const bool free = std::ranges::none_of(cluster, near_outer);
        if (free) {
            own = united_holes(own);
        }
        std::ranges::move(own, std::back_inserter(free ? united : rest));
    }
    holes = std::move(rest);
    return united;
}

clip::Paths offset_loops(std::vector<Polygon> loops, double distance_mm, double tolerance_mm) {
    constexpr std::size_t many_loops = 20;
    const bool part_holes = distance_mm < 0 && loops.size() > many_loops;
    clip::Paths curves;
    clip::Paths grown_holes;
    Chain outer_edges;
    for (Polygon& loop : loops) {
        const bool is_hole = signed_area_mm2(loop) < 0;
        for (std::size_t index = 0; part_holes && !is_hole && index < loop.size(); ++index) {
            outer_edges.push_back({loop[index], loop[(index + 1) % loop.size()]});
        }
        clip::Paths own{path_of(offset_curve(std::move(loop), distance_mm, tolerance_mm))};
        if (is_hole && distance_mm > 0) {  // it meets no other loop, so its tangles are cheaper to undo alone
            own = united_holes(own);
        }
        std::ranges::move(
            own, std::back_inserter(is_hole && part_holes && !own[0].empty() ? grown_holes : curves));
    }
    clip::Paths free_holes;
    if (!grown_holes.empty() && !outer_edges.empty()) {
        free_holes = unite_free_holes(grown_holes, LineIndex(std::move(outer_edges)), -distance_mm);
    }
    std::ranges::move(grown_holes, std::back_inserter(curves));
    clip::Paths result = combine(curves, {}, clip::ctUnion);
    std::ranges::move(free_holes, std::back_inserter(result));
    return result;
}

/// Whether the sides are many, short against the distance, and turn sharply. Each corner would throw out a
/// long arc that its neighbours then swallow.
bool is_jagged(const std::vector<Polygon>& loops, double distance_mm) {
    std::size_t sharp = 0;
    for (const Polygon& loop : loops) {
        for (std::size_t index = 2; index < loop.size(); ++index) {
            const Vec2 in = loop[index - 1] - loop[index - 2];
            const Vec2 out = loop[index] - loop[index - 1];
            const double length = glm::length(in);
            sharp += length < std::abs(distance_mm) / 2 && glm::dot(in, out) < 0.9 * length * glm::length(out)
                         ? 1
                         : 0;
        }
    }
    return sharp > 300;
}

}  // namespace

Region region_beside(const Chain& path, double radius_mm) {
    constexpr double tolerance_mm = 0.0005;
    return offset_paths({path_of(flatten(path, tolerance_mm))}, radius_mm * steps_in_mm, clip::jtRound,
                        tolerance_mm, clip::etOpenRound);
}

Region offset(std::span<const Patch> region, double distance_mm, double tolerance_mm) {
    std::vector<Box2> boxes;
    add_boxes(region, std::max(distance_mm, 0.0), boxes);
    return by_clusters(boxes, [&](std::span<const std::size_t> members) {
        std::vector<Polygon> loops;
        for (const std::size_t member : members) {
            bool outer = true;
            for (Polygon loop : region[member].loops) {
                if ((signed_area_mm2(loop) > 0) != outer) {  // thinning can turn a sliver inside out
                    std::ranges::reverse(loop);
                }
                loops.push_back(with_notches_filled(loop, distance_mm));
                outer = false;
            }
        }
        double left_mm = distance_mm;
        if (is_jagged(loops, distance_mm)) {  // a short first step smooths it cheaply
            const clip::Paths smoother = offset_loops(std::move(loops), distance_mm / 16, tolerance_mm);
            loops = {};
            std::ranges::transform(smoother, std::back_inserter(loops), polygon_from);
            left_mm -= distance_mm / 16;
        }
        return region_of(offset_loops(std::move(loops), left_mm, tolerance_mm));
    });
}

Region parted(const Patch& patch) {
    return offset_paths(paths_of({&patch, 1}), -4, clip::jtMiter, region_grid_mm);
}

}  // namespace stanok::cam
