#include "cam/milling/region.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

#include <clipper.hpp>

#include "cam/drawing/arc_fit.hpp"
#include "cam/drawing/line_index.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::cam {
namespace {

namespace clip = ClipperLib;

constexpr double steps_in_mm = 1 / region_grid_mm;

clip::Path path_of(const Polygon& polygon) {
    clip::Path path;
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
    for (const clip::IntPoint& point : path) {
        polygon.push_back(Vec2(point.X, point.Y) / steps_in_mm);
    }
    return polygon;
}

/// Rounding leaves specks between edges that all but coincide.
bool is_speck(const clip::Path& path) {
    return std::abs(clip::Area(path)) < 50;
}

void add_patches(const clip::PolyNode& parent, int nesting, Region& region) {
    for (const clip::PolyNode* outer : parent.Childs) {
        if (is_speck(outer->Contour)) {
            continue;
        }
        Patch patch{{polygon_from(outer->Contour)}, nesting};
        for (const clip::PolyNode* hole : outer->Childs) {
            if (!is_speck(hole->Contour)) {
                patch.loops.push_back(polygon_from(hole->Contour));
                add_patches(*hole, nesting + 1, region);
            }
        }
        region.push_back(std::move(patch));
    }
}

Region combine(const clip::Paths& subject, const clip::Paths& other, clip::ClipType how) {
    clip::Clipper clipper;
    clipper.AddPaths(subject, clip::ptSubject, true);
    clipper.AddPaths(other, clip::ptClip, true);
    clip::PolyTree tree;
    clipper.Execute(how, tree, clip::pftPositive, clip::pftPositive);
    Region region;
    add_patches(tree, 0, region);
    return region;
}

Region offset_paths(const clip::Paths& paths, double steps, clip::JoinType corners, double tolerance_mm,
                    clip::EndType ends = clip::etClosedPolygon) {
    clip::ClipperOffset offsetter(2, tolerance_mm * steps_in_mm);
    offsetter.AddPaths(paths, corners, ends);
    clip::PolyTree tree;
    offsetter.Execute(tree, steps);
    Region region;
    add_patches(tree, 0, region);
    return region;
}

/// Clipper's time grows with the square of what it is given at once, so patches whose boxes stay
/// `margin_mm` apart are worked on separately, side by side.
Region by_clusters(std::span<const Patch> region, std::span<const Patch> taken, double margin_mm,
                   const std::function<Region(const clip::Paths&, const clip::Paths&)>& work) {
    if (region.size() + taken.size() <= 2) {
        return work(paths_of(region), paths_of(taken));
    }
    Chain diagonals;
    for (const std::span<const Patch> patches : {region, taken}) {
        for (const Patch& patch : patches) {
            const Box2 box = box_of(patch.loops[0]).grown(margin_mm);
            diagonals.push_back({box.min, box.max});
        }
    }
    const LineIndex boxes(diagonals);
    std::vector<bool> placed(diagonals.size());
    std::vector<std::vector<std::size_t>> clusters;
    for (std::size_t seed = 0; seed < region.size(); ++seed) {
        if (placed[seed]) {
            continue;
        }
        placed[seed] = true;
        std::vector<std::size_t>& members = clusters.emplace_back(1, seed);
        for (std::size_t next = 0; next < members.size(); ++next) {
            boxes.any_near(diagonals[members[next]].bounds(), [&](std::size_t other) {
                if (!placed[other]) {
                    placed[other] = true;
                    members.push_back(other);
                }
                return false;
            });
        }
    }
    std::vector<Region> results(clusters.size());
    sim::for_each_in_parallel(clusters.size(), [&](std::size_t cluster) {
        std::array<clip::Paths, 2> paths;
        for (const std::size_t member : clusters[cluster]) {
            const bool is_taken = member >= region.size();
            for (const Polygon& loop : (is_taken ? taken[member - region.size()] : region[member]).loops) {
                paths.at(is_taken ? 1 : 0).push_back(path_of(loop));
            }
        }
        results[cluster] = work(paths[0], paths[1]);
    });
    Region all;
    for (Region& result : results) {
        std::ranges::move(result, std::back_inserter(all));
    }
    return all;
}

/// Whether the sides are many, short against `steps`, and turn sharply. Each corner would throw out a long
/// arc that its neighbours then swallow.
bool is_jagged(const clip::Paths& paths, double steps) {
    std::size_t sharp = 0;
    for (const clip::Path& path : paths) {
        for (std::size_t index = 2; index < path.size(); ++index) {
            const Vec2 in(path[index - 1].X - path[index - 2].X, path[index - 1].Y - path[index - 2].Y);
            const Vec2 out(path[index].X - path[index - 1].X, path[index].Y - path[index - 1].Y);
            const double length = glm::length(in);
            sharp +=
                length < std::abs(steps) / 2 && glm::dot(in, out) < 0.9 * length * glm::length(out) ? 1 : 0;
        }
    }
    return sharp > 300;
}

struct Outline {
    clip::Path path;
    Box2 box;
    double area = 0;
};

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

}  // namespace

double Patch::area_mm2() const {
    double area = 0;
    for (const Polygon& loop : loops) {
        area += area_of(chain_through(loop, true));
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
    std::vector<Outline> outlines;
    for (const Contour& contour : contours) {
        if (contour.closed) {
            clip::Path path = path_of(polygon_of(contour.segments, 0.002));
            const double area = std::abs(clip::Area(path));
            outlines.push_back({std::move(path), bounds_of(contour.segments), area});
        }
    }
    std::ranges::stable_sort(outlines, std::greater(), &Outline::area);
    // Each contour is a hole if the smallest one round it is not; holes then wind the other way.
    std::vector<bool> is_hole(outlines.size());
    clip::Paths wound;
    for (std::size_t index = 0; index < outlines.size(); ++index) {
        for (std::size_t larger = index; larger-- > 0;) {
            if (encloses(outlines[larger], outlines[index])) {
                is_hole[index] = !is_hole[larger];
                break;
            }
        }
        clip::Paths simple;
        clip::Clipper untangler;
        untangler.AddPath(outlines[index].path, clip::ptSubject, true);
        untangler.Execute(clip::ctUnion, simple, clip::pftEvenOdd);
        if (is_hole[index]) {
            clip::ReversePaths(simple);
        }
        wound.insert(wound.end(), simple.begin(), simple.end());
    }
    return combine(wound, {}, clip::ctUnion);
}

Region region_beside(const Chain& path, double radius_mm) {
    constexpr double tolerance_mm = 0.0005;
    return offset_paths({path_of(flatten(path, tolerance_mm))}, radius_mm * steps_in_mm, clip::jtRound,
                        tolerance_mm, clip::etOpenRound);
}

Region offset(std::span<const Patch> region, double distance_mm, double tolerance_mm) {
    const double steps = distance_mm * steps_in_mm;
    return by_clusters(
        region, {}, std::max(distance_mm, 0.0), [&](const clip::Paths& paths, const clip::Paths&) {
            if (is_jagged(paths, steps)) {  // a short first step smooths it cheaply
                const Region smoother = offset_paths(paths, steps / 16, clip::jtRound, tolerance_mm);
                return offset_paths(paths_of(smoother), steps * 15 / 16, clip::jtRound, tolerance_mm);
            }
            return offset_paths(paths, steps, clip::jtRound, tolerance_mm);
        });
}

Region parted(const Patch& patch) {
    return offset_paths(paths_of({&patch, 1}), -4, clip::jtMiter, region_grid_mm);
}

Region subtract(std::span<const Patch> region, std::span<const Patch> taken) {
    return by_clusters(region, taken, 0, [](const clip::Paths& kept, const clip::Paths& gone) {
        return combine(kept, gone, clip::ctDifference);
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
