#include "cam/milling/strategies/reach.hpp"

#include <algorithm>
#include <cmath>

#include "cam/drawing/arc_fit.hpp"
#include "cam/drawing/line_index.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::cam {
namespace {

constexpr double slack_mm = 0.005;
constexpr double unseen_mm = 0.015;  // a leftover thinner than this is only rounding

std::size_t count_loops(const Region& region) {
    std::size_t count = 0;
    for (const Patch& patch : region) {
        count += patch.loops.size();
    }
    return count;
}

/// The same region with fewer points, for a quick offset that is only to be shown.
Region coarse(Region region) {
    for (Patch& patch : region) {
        for (Polygon& loop : patch.loops) {
            loop = thinned(loop, unseen_mm / 3);
        }
    }
    return region;
}

/// Reports the loops that the cutter never touches, and gives their boxes.
std::vector<Box2> report_missed_loops(const Region& region, const Region& axis, double distance_mm,
                                      Findings& findings) {
    const LineIndex paths(edges_of(axis));
    std::vector<Box2> missed;
    for (const Patch& patch : region) {
        for (const Polygon& loop : patch.loops) {
            const Chain sides = chain_through(loop, true);
            if (std::ranges::all_of(sides, [&](const Segment& side) {
                    return paths.clear_of(side.from, side.to, std::abs(distance_mm) + 2 * unseen_mm);
                })) {
                const Box2 box = bounds_of(sides);
                missed.push_back(box.grown(unseen_mm));
                findings.push_back(
                    cutter_too_large(msg("The cutter is too large for the contour of {0:.1f} × {1:.1f} mm at "
                                         "X{2:.1f} Y{3:.1f}, which "
                                         "stays uncut.",
                                         box.size().x, box.size().y, box.centre().x, box.centre().y),
                                     box.centre()));
            }
        }
    }
    return missed;
}

}  // namespace

Finding cutter_too_large(Message what, Vec2 place) {
    return {.code = "cutter-too-large",
            .severity = Severity::warning,
            .what = std::move(what),
            .mend = msg("Take a smaller cutter."),
            .place = Vec3(place, 0)};
}

Region axis_region(std::span<const Patch> region, double distance_mm) {
    Region exact;
    Region slack;
    sim::run_both(
        !region.empty() && (region[0].loops[0].size() > 500 || region[0].loops.size() > 20),
        [&] { exact = offset(region, distance_mm); },
        [&] { slack = offset(region, distance_mm - std::copysign(slack_mm, distance_mm)); });
    const double loops = static_cast<double>(count_loops(exact));
    const double length = length_of(edges_of(exact));
    const bool gains =
        count_loops(slack) != count_loops(exact) || length_of(edges_of(slack)) > length * 1.001 + loops * 0.5;
    return gains ? std::move(slack) : std::move(exact);
}

Chain path_round(const Polygon& loop, double tolerance_mm) {
    const Box2 box = box_of(loop);
    if (glm::length(box.size()) < 4 * slack_mm) {
        return {{box.centre(), box.centre()}};
    }
    return fit_loop(loop, tolerance_mm);
}

void report_unreached(const Region& region, const Region& axis, double distance_mm, Toolpath& toolpath) {
    const double allowance = toolpath.operation.allowance_mm;
    const double radius = std::abs(distance_mm) - allowance;
    const std::vector<Box2> missed = report_missed_loops(region, axis, distance_mm, toolpath.findings);
    const Region wanted = allowance > 0 ? offset(region, std::copysign(allowance, distance_mm)) : region;
    const Region made = offset(coarse(axis), -std::copysign(radius + unseen_mm, distance_mm), unseen_mm / 4);
    double corners_mm2 = 0;
    for (Patch& patch : distance_mm < 0 ? subtract(wanted, made) : subtract(made, wanted)) {
        const double area = patch.area_mm2();
        const Box2 box = box_of(patch.loops[0]);
        const bool told = std::ranges::any_of(
            missed, [&](const Box2& known) { return known.contains(box.min) && known.contains(box.max); });
        if (area < 0.01) {
            continue;
        }
        // A corner of 30° leaves 2.4 r²; more than that is a passage, not a corner.
        if (!told && area > 2.5 * radius * radius) {
            toolpath.findings.push_back(
                cutter_too_large(msg("The cutter is too large for a narrow place near X{0:.1f} Y{1:.1f}, and "
                                     "leaves {2:.1f} mm² there.",
                                     box.centre().x, box.centre().y, area),
                                 box.centre()));
        } else if (!told) {
            corners_mm2 += area;
        }
        toolpath.unreached.push_back(std::move(patch));
    }
    if (corners_mm2 >= 0.05) {
        toolpath.findings.push_back(
            {.code = "corners-left",
             .severity = Severity::note,
             .what = msg("A round cutter rounds the inside corners to R{0}, which leaves {1:.1f} mm² in all.",
                         radius, corners_mm2)});
    }
}

}  // namespace stanok::cam
