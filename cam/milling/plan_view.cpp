#include "cam/milling/plan_view.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "interpreter/path.hpp"

namespace stanok::cam {
namespace {

using figure::Figure;
using figure::Ink;

constexpr double chord_mm = 0.005;
constexpr std::size_t most_marks = 200;

void add_blank(const MillingPlan& plan, Figure& view) {
    view.paths.push_back({.points = figure::box_points(plan.blank.outline()),
                          .closed = true,
                          .ink = Ink::cut_wood,
                          .width_px = 1,
                          .fill = Ink::wood});
}

void add_unreached(const Toolpath& toolpath, Figure& view, std::string& legend) {
    for (const Patch& patch : toolpath.unreached) {
        // One outline for the piece and its holes, there and back along a seam of no width.
        figure::Path area{.closed = true, .ink = Ink::bad, .width_px = 0, .fill = Ink::bad};
        for (const Polygon& loop : patch.loops) {
            area.points.insert(area.points.end(), loop.begin(), loop.end());
            area.points.insert(area.points.end(), {loop[0], patch.loops[0][0]});
        }
        view.paths.push_back(std::move(area));
        view.paths.push_back({.points = patch.loops[0],
                              .closed = true,
                              .ink = Ink::bad,
                              .width_px = 3,
                              .legend = std::exchange(legend, "")});
    }
}

void add_toolpath(const Toolpath& toolpath, bool stands_out, Figure& view) {
    std::string cut_legend = stands_out ? tr("toolpath") : "";
    std::string rapid_legend = tr("rapids");
    std::set<std::array<double, 4>> drawn;  // each depth pass repeats the plan of the one above
    bool continues = false;
    for (const gcode::Motion& motion : toolpath.motions) {
        Segment way{Vec2(motion.from.xyz), Vec2(motion.to.xyz)};
        if (way.from == way.to) {
            continue;
        }
        if (!drawn.insert({way.from.x, way.from.y, way.to.x, way.to.y}).second) {
            continues = false;
        } else if (motion.kind == gcode::MotionKind::rapid) {
            continues = false;
            if (stands_out) {
                view.paths.push_back({.points = {way.from, way.to},
                                      .ink = Ink::soft,
                                      .dash = figure::Dash::dashed,
                                      .width_px = 0.8,
                                      .legend = std::exchange(rapid_legend, "")});
            }
        } else {
            if (!std::exchange(continues, true)) {
                view.paths.push_back({.ink = stands_out ? Ink::accent : Ink::soft,
                                      .width_px = stands_out ? 1.1 : 0.6,
                                      .legend = std::exchange(cut_legend, "")});
            }
            way.bulge = motion.is_arc() ? std::tan(gcode::arc_shape(motion).sweep / 4) : 0;
            const std::vector<Vec2> points = flatten({way}, 4 * chord_mm);
            view.paths.back().points.insert(view.paths.back().points.end(), points.begin(), points.end());
        }
    }
    for (const Vec2 hole : toolpath.holes) {
        view.markers.push_back({hole, figure::Mark::dot, stands_out ? Ink::accent : Ink::soft});
    }
}

void add_contours(const MillingJob& job, std::span<const std::size_t> picked, Figure& view) {
    std::string legend = tr("picked");
    for (std::size_t index = 0; index < job.contours.size(); ++index) {
        const Contour& contour = job.contours[index];
        const bool is_picked = std::ranges::binary_search(picked, index);
        const Ink ink = is_picked ? Ink::violet : Ink::strong;
        if (contour.is_point()) {
            view.markers.push_back(
                {contour.start(), is_picked ? figure::Mark::square : figure::Mark::cross, ink});
        } else {
            view.paths.push_back({.points = flatten(contour.segments, chord_mm),
                                  .ink = ink,
                                  .width_px = is_picked ? 3 : 1.3,
                                  .legend = is_picked ? std::exchange(legend, "") : ""});
        }
    }
}

void add_defects(std::span<const Defect> defects, Figure& view) {
    std::string open_legend = tr("open end");
    std::string crossing_legend = tr("crossing");
    for (const Defect& defect : defects.first(std::min(defects.size(), most_marks))) {
        if (defect.kind == DefectKind::open) {
            view.markers.push_back({defect.at, figure::Mark::ring, Ink::bad, std::exchange(open_legend, "")});
            view.markers.push_back({defect.other_end, figure::Mark::ring, Ink::bad});
        } else {
            view.markers.push_back(
                {defect.at, figure::Mark::cross, Ink::bad, std::exchange(crossing_legend, "")});
        }
    }
}

}  // namespace

Figure plan_view(const MillingJob& job, const MillingPlan* plan, const Highlights& highlights) {
    Figure view{.axes = figure::Axes{tr("X, mm"), tr("Y, mm")}, .window = bounds_of(job.contours)};
    std::string unreached_legend = tr("out of the cutter's reach");
    if (plan != nullptr) {
        add_blank(*plan, view);
        view.window.include(plan->blank.outline());
        for (std::size_t index = 0; index < plan->toolpaths.size(); ++index) {
            if (plan->job.operations[index].enabled || index == highlights.operation) {
                add_toolpath(*plan->toolpaths[index], index == highlights.operation, view);
                add_unreached(*plan->toolpaths[index], view, unreached_legend);
            }
        }
    }
    add_contours(job, highlights.picked, view);
    add_defects(highlights.defects, view);
    if (job.home) {
        view.markers.push_back({*job.home, figure::Mark::square, Ink::good, tr("home point")});
        view.window.include(*job.home);
    }
    if (view.window.empty()) {
        view.window = {{0, 0}, {300, 200}};
    }
    view.window = view.window.grown(0.02 * glm::length(view.window.size()) + 1);
    if (view.window.contains({0, 0})) {
        view.markers.push_back({{0, 0}, figure::Mark::origin});
    }
    return view;
}

}  // namespace stanok::cam
