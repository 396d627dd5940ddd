// Engraves closed shapes along their centre lines, as deep as makes the cutter touch both edges. Where a
// shape is wider than the cutter can make it, its floor is cleared; open lines are followed at full depth.
#include <algorithm>
#include <cmath>

#include "cam/drawing/arc_fit.hpp"
#include "cam/milling/areas/centre_lines.hpp"
#include "cam/milling/strategies/ordering.hpp"
#include "cam/milling/strategies/reach.hpp"
#include "cam/milling/strategies/strategies.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::cam {
namespace {

constexpr double width_tolerance_mm = 0.004;
constexpr double depth_tolerance_mm = 0.002;

/// A level path with the depth at each of its corners.
struct Carving {
    Chain path;
    std::vector<double> depths_mm;
};

Carving carving_of(const Stroke& stroke, const sim::Tip& tip, double widest_mm) {
    std::vector<Vec2> points;
    std::vector<double> depths;
    std::vector<double> passed;
    for (std::size_t index = 0; index < stroke.size(); ++index) {
        const Disc& from = stroke[index == 0 ? 0 : index - 1];
        const Disc& to = stroke[index];
        // A ball's depth does not follow the width evenly, so it is sampled.
        const double samples =
            tip.slope > 0 ? 1 : std::abs(to.radius_mm - from.radius_mm) / (4 * width_tolerance_mm);
        const int steps = std::max(1, static_cast<int>(std::ceil(samples)));
        for (int step = 1; step <= steps; ++step) {
            const double share = static_cast<double>(step) / steps;
            const Vec2 point = glm::mix(from.centre, to.centre, share);
            passed.push_back(points.empty() ? 0 : passed.back() + glm::distance(points.back(), point));
            points.push_back(point);
            depths.push_back(
                tip.rise_at(std::min(std::lerp(from.radius_mm, to.radius_mm, share), widest_mm)));
        }
    }
    const auto even_slope = [&](std::size_t first, std::size_t last) {
        for (std::size_t index = first + 1; index < last; ++index) {
            const double share =
                (passed[index] - passed[first]) / std::max(passed[last] - passed[first], 1e-9);
            const double depth = std::lerp(depths[first], depths[last], share);
            if (std::abs(depth - depths[index]) > depth_tolerance_mm &&
                std::abs(tip.radius_at(depth) - tip.radius_at(depths[index])) > width_tolerance_mm) {
                return false;
            }
        }
        return true;
    };
    Carving carving{.depths_mm = {depths.front()}};
    for (const FittedSpan& span : fit_spans(points, wall_tolerance_mm, even_slope)) {
        carving.path.push_back({points[span.first], points[span.last], span.bulge});
        carving.depths_mm.push_back(depths[span.last]);
    }
    if (carving.path.empty()) {
        carving = {{{points[0], points[0]}}, {depths[0], depths[0]}};
    }
    return carving;
}

void carve(Carving carving, Pilot& pilot) {
    const double deepest = std::ranges::max(carving.depths_mm);
    if (deepest < 2 * depth_tolerance_mm) {
        return;
    }
    const auto turn_round = [&] {
        carving.path = reversed(std::move(carving.path));
        std::ranges::reverse(carving.depths_mm);
    };
    if (glm::distance(pilot.place(), carving.path.back().to) <
        glm::distance(pilot.place(), carving.path.front().from)) {
        turn_round();
    }
    for (const Pass& pass : pilot.passes(deepest)) {
        pilot.hop(carving.path.front().from, 0);
        pilot.plunge(std::max(pass.z, -carving.depths_mm[0]));
        for (std::size_t index = 0; index < carving.path.size(); ++index) {
            pilot.cut(carving.path[index], std::max(pass.z, -carving.depths_mm[index + 1]));
        }
        turn_round();
    }
}

void carve_region(const Region& region, Pilot& pilot) {
    std::vector<std::vector<Carving>> by_patch(region.size());
    sim::for_each_in_parallel(region.size(), [&](std::size_t index) {
        pilot.keep_alive();
        for (const Stroke& stroke : centre_lines(region[index], pilot.radius_mm() + width_tolerance_mm)) {
            by_patch[index].push_back(carving_of(stroke, pilot.tip(), pilot.radius_mm()));
        }
    });
    std::erase_if(by_patch, [](const std::vector<Carving>& carvings) { return carvings.empty(); });
    const auto start_of = [](const Carving& carving) { return carving.path.front().from; };
    sort_nearest_first(by_patch, pilot.place(),
                       [&](const std::vector<Carving>& carvings) { return start_of(carvings[0]); });
    for (std::vector<Carving>& carvings : by_patch) {
        sort_nearest_first(carvings, pilot.place(), start_of);
        for (Carving& carving : carvings) {
            carve(std::move(carving), pilot);
        }
    }
}

}  // namespace

void cut_engraving(std::span<const Contour> contours, Pilot& pilot) {
    const Region region = region_inside(contours);
    const Region floors = clear_region(region, pilot);
    if (pilot.tip().flat()) {
        report_unreached(region, floors, -pilot.radius_mm(), pilot.toolpath());
    } else {
        carve_region(region, pilot);
        if (!floors.empty()) {
            pilot.toolpath().findings.push_back(
                {.code = "wide-strokes",
                 .severity = Severity::note,
                 .what = msg(
                     "Shapes wider than {0} mm, which is all that the cutter makes at this depth, get a flat "
                     "floor.",
                     2 * pilot.radius_mm()),
                 .mend = msg("To follow the lines themselves, use an outline on the line.")});
        }
    }
    std::vector<Chain> lines;
    for (const Contour& contour : contours) {
        if (!contour.closed && !contour.is_point()) {
            lines.push_back(fit_chain(contour.segments, wall_tolerance_mm));
        }
    }
    sort_nearest_first(lines, pilot.place());
    for (const Chain& line : lines) {
        pilot.keep_alive();
        pilot.cut_groove(line);
    }
}

}  // namespace stanok::cam
