#include "cam/milling/toolpath.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "cam/drawing/defects.hpp"
#include "cam/milling/mode.hpp"
#include "cam/milling/strategies/strategies.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::cam {
namespace {

constexpr double largest_mm = 20'000;

void check_fit(std::span<const Contour> contours, const Operation& operation) {
    sim::require_milling(operation.cutter);
    if (contours.empty()) {
        throw UserError("nothing-to-cut", msg("No contours are picked for this operation."));
    }
    if (const Vec2 size = bounds_of(contours).size(); std::max(size.x, size.y) > largest_mm) {
        throw UserError(
            {.code = "drawing-too-large",
             .what = msg("The contours span {0:.0f} × {1:.0f} mm, which no router can cut.", size.x, size.y),
             .mend = msg("Check the drawing's units.")});
    }
    if (operation.cutter.shape == sim::CutterShape::drill && operation.strategy != Strategy::drill) {
        throw UserError(
            {.code = "wrong-cutter",
             .what = msg("A drill cuts only with its point, and would snap if it moved sideways."),
             .mend = msg("Take a flat, ball or V cutter.")});
    }
}

void check_length(const Toolpath& toolpath) {
    double depth = 0;
    for (const gcode::Motion& motion : toolpath.motions) {
        depth = std::max(depth, -motion.to.xyz.z);
    }
    if (depth >= toolpath.operation.cutter.stickout_mm) {
        throw UserError({.code = "cutter-too-short",
                         .what = msg("The cut is {0} mm deep, but the cutter sticks out only {1} mm.", depth,
                                     toolpath.operation.cutter.stickout_mm),
                         .mend = msg("Cut less deep, or take a longer cutter.")});
    }
}

/// Open contours are no fault where the cutter follows the line itself.
Findings defects_that_matter(std::span<const Contour> contours, const Operation& operation) {
    if (operation.strategy == Strategy::drill ||
        (operation.strategy == Strategy::outline && operation.side == OutlineSide::on)) {
        return {};
    }
    std::vector<Defect> defects = find_defects(contours);
    if (operation.strategy == Strategy::engrave) {
        std::erase_if(defects, [](const Defect& defect) { return defect.kind == DefectKind::open; });
    }
    return findings_of(defects);
}

/// With nothing cut, a cutter that is too large is the error; failing that, the contours are.
void explain_emptiness(Toolpath& toolpath) {
    const auto too_large = std::ranges::find(toolpath.findings, "cutter-too-large", &Finding::code);
    if (too_large != toolpath.findings.end()) {
        too_large->severity = Severity::error;
        return;
    }
    toolpath.findings.push_back({.code = "nothing-to-cut",
                                 .what = toolpath.operation.strategy == Strategy::drill
                                             ? msg("There are no circles or points to drill.")
                                             : msg("There is no closed contour to cut.")});
}

}  // namespace

Toolpath plan_toolpath(std::span<const Contour> contours, const Operation& operation,
                       const Conditions& conditions, Progress* progress) {
    validate(operation);
    Toolpath toolpath{.operation = with_mode(operation, conditions.material)};
    try {
        check_fit(contours, operation);
        toolpath.findings = defects_that_matter(contours, operation);
        Pilot pilot(toolpath, conditions, progress);
        constexpr std::array strategies{cut_pocket, cut_outline, cut_engraving, cut_holes};
        strategies.at(static_cast<std::size_t>(operation.strategy))(contours, pilot);
        pilot.lift();
        check_length(toolpath);
        if (toolpath.motions.empty()) {
            explain_emptiness(toolpath);
        }
        toolpath.findings = abridged(toolpath.findings);
    } catch (const UserError& error) {
        toolpath = {.operation = toolpath.operation, .findings = {error.finding()}};
    }
    return toolpath;
}

}  // namespace stanok::cam
