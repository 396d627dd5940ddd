#include "cam/milling/region.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include <clipper.hpp>

#include "cam/drawing/arc_fit.hpp"
#include "cam/drawing/line_index.hpp"
#include "cam/milling/offset_curve.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::cam {
namespace {

namespace clip = ClipperLib;

constexpr double steps_in_mm = 1 / region_grid_mm;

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

struct Outline {
    clip::Path path;
    Box2 box;
    double area = 0;
    bool is_hole = false;
};

/// Of the boxes that `box_in` finds in `items`, by their numbers.
template <class Item, class BoxIn = std::identity>
LineIndex index_of(const std::vector<Item>& items, BoxIn box_in = {}) {
    Chain diagonals;
    for (const Item& item : items) {
        const Box2& box = std::invoke(box_in, item);
        diagonals.push_back({box.min, box.max});
    }
    return LineIndex(std::move(diagonals));
}

/// The outlines before `inner` whose boxes hold its middle, the last first.
std::vector<std::size_t> earlier_round(const LineIndex& boxes, std::size_t inner) {
    const Vec2 middle = boxes.lines()[inner].at(0.5);
    std::vector<std::size_t> found;
    boxes.any_near({middle, middle}, [&](std::size_t outer) {
        if (outer < inner) {
            found.push_back(outer);
        }
        return false;
    });
    std::ranges::sort(found, std::greater());
    return found;
}

/// For loops that may touch, but do not cross.
bool lies_in(const clip::Path& inner, const clip::Path& outer) {
    for (const clip::IntPoint& point : inner) {
        if (const int side = clip::PointInPolygon(point, outer); side >= 0) {
            return side > 0;
        }
    }
    return true;
}

/// Gives each hole to its patch. Clipper's own tree would take a time that grows with the square of the
/// loops.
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
                    clip::PolyFillType fill = clip::pftPositive) {
    clip::Clipper clipper;
    clipper.AddPaths(subject, clip::ptSubject, true);
    clipper.AddPaths(other, clip::ptClip, true);
    clip::Paths result;
    clipper.Execute(how, result, fill, fill);
    return result;
}

Region offset_paths(const clip::Paths& paths, double steps, clip::JoinType corners, double tolerance_mm,
                    clip::EndType ends = clip::etClosedPolygon) {
    clip::ClipperOffset offsetter(2, tolerance_mm * steps_in_mm);
    offsetter.AddPaths(paths, corners, ends);
    clip::Paths result;
    offsetter.Execute(result, steps);
    return region_of(std::move(result));
}

/// The numbers of the boxes that meet, directly or through others, each cluster in order.
std::vector<std::vector<std::size_t>> clusters_of(const std::vector<Box2>& boxes) {
    const LineIndex index = index_of(boxes);
    std::vector<bool> placed(boxes.size());
    std::vector<std::vector<std::size_t>> clusters;
    for (std::size_t seed = 0; seed < boxes.size(); ++seed) {
        if (placed[seed]) {
            continue;
        }
        placed[seed] = true;
        std::vector<std::size_t>& members = clusters.emplace_back(1, seed);
        for (std::size_t next = 0; next < members.size(); ++next) {
            index.any_near(boxes[members[next]], [&](std::size_t other) {
                if (!placed[other]) {
                    placed[other] = true;
                    members.push_back(other);
                }
                return false;
            });
        }
        std::ranges::sort(members);
    }
    return clusters;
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

/// Clipper's time grows with the square of what it is given at once, so things whose boxes lie apart are
/// worked on separately, side by side. `work` gets the numbers of the boxes in one cluster, in order.
Region by_clusters(const std::vector<Box2>& boxes,
                   const std::function<Region(std::span<const std::size_t>)>& work) {
    if (boxes.size() == 1) {
        return work(std::vector<std::size_t>{0});
    }
    const std::vector<std::vector<std::size_t>> clusters = clusters_of(boxes);
    std::vector<Region> results(clusters.size());
    sim::for_each_in_parallel(clusters.size(),
                              [&](std::size_t cluster) { results[cluster] = work(clusters[cluster]); });
    Region all;
    for (Region& result : results) {
        std::ranges::move(result, std::back_inserter(all));
    }
    return all;
}

void add_boxes(std::span<const Patch> region, double margin_mm, std::vector<Box2>& boxes) {
    for (const Patch& patch : region) {
        boxes.push_back(box_of(patch.loops[0]).grown(margin_mm));
    }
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

Box2 box_of(const Polygon& polygon) {
    Box2 box;
    for (const Vec2 point : polygon) {
        box.include(point);
    }
    return box;
}

Polygon polygon_of(const Chain& loop, double tolerance_mm) {
    Polygon polygon = thinned(flatten(loop, tolerance_mm), tolerance_mm / 2);
    polygon.pop_back();
    return polygon;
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
