#include "cam/milling/plan.hpp"

#include "interpreter/path.hpp"

namespace stanok::cam {
namespace {

constexpr double margin_mm = 10;
constexpr double far_mm = 2000;

std::shared_ptr<const Toolpath> find_planned(const MillingPlan* earlier, const MillingJob& job,
                                             const Operation& operation) {
    if (earlier == nullptr || earlier->job.conditions != job.conditions) {
        return nullptr;
    }
    for (std::size_t index = 0; index < earlier->toolpaths.size(); ++index) {
        const Operation& old = earlier->job.operations[index];
        if (can_merge(old, operation) && contours_of(earlier->job, old) == contours_of(job, operation)) {
            return earlier->toolpaths[index];
        }
    }
    return nullptr;
}

sim::Blank blank_for(const MillingPlan& plan) {
    const MillingJob& job = plan.job;
    Box2 box;
    for (const auto& toolpath : plan.toolpaths) {
        for (const gcode::Motion& motion : toolpath->motions) {
            const Box3 swept =
                gcode::bounds(motion).grown(toolpath->operation.cutter.radius_mm() + margin_mm / 4);
            box.include(Box2{Vec2(swept.min), Vec2(swept.max)});
        }
    }
    box = job.blank.value_or(blank_round(job.contours, box));
    return {{{box.min, -job.thickness_mm}, {box.max, 0}}, job.conditions.material, job.conditions.grain_deg};
}

void review_operations(MillingPlan& plan) {
    const MillingJob& job = plan.job;
    const Operation* freeing = nullptr;
    for (const Operation& operation : job.operations) {
        if (!operation.enabled) {
            continue;
        }
        if (!job.magazine.empty() && !find_cutter(job.magazine, operation.cutter)) {
            plan.findings.push_back(
                {.code = "cutter-not-at-hand",
                 .severity = Severity::warning,
                 .what = msg("The cutter of “{0}” ({1}) is not among those given for this job.",
                             title_of(operation), sim::describe(operation.cutter))});
        }
        if (operation.depth_mm > job.thickness_mm + 2) {
            plan.findings.push_back({.code = "deeper-than-blank",
                                     .severity = Severity::warning,
                                     .what = msg("“{0}” goes {1} mm below the blank.", title_of(operation),
                                                 operation.depth_mm - job.thickness_mm),
                                     .mend = msg("Check the depth and the blank's thickness.")});
        }
        if (freeing != nullptr &&
            bounds_of(contours_of(job, *freeing)).contains(bounds_of(contours_of(job, operation)).centre()) &&
            operation.strategy != Strategy::outline) {
            plan.findings.push_back({.code = "cut-out-too-early",
                                     .severity = Severity::warning,
                                     .what = msg("“{0}” cuts the part free before “{1}” works on it.",
                                                 title_of(*freeing), title_of(operation)),
                                     .mend = msg("Move the outline to the end of the list.")});
            freeing = nullptr;
        }
        if (operation.strategy == Strategy::outline && operation.side == OutlineSide::outside &&
            operation.tabs < 1 && operation.depth_mm >= job.thickness_mm) {
            freeing = &operation;
        }
    }
}

}  // namespace

Box2 blank_round(std::span<const Contour> contours, const Box2& also) {
    Box2 box = bounds_of(contours).grown(margin_mm);
    box.include(also);
    return box.empty() ? Box2{{0, 0}, {300, 200}}
                       : Box2{glm::floor(box.min + 1e-3), glm::ceil(box.max - 1e-3)};
}

MillingPlan plan_job(MillingJob job, const MillingPlan* earlier, Progress* progress) {
    safe_z_range_mm.require(job.conditions.safe_z_mm, msg("Safe height"), "bad-operation");
    thickness_range_mm.require(job.thickness_mm, msg("Thickness"), "bad-operation");
    MillingPlan plan{.job = std::move(job)};
    for (const Operation& operation : plan.job.operations) {
        std::shared_ptr<const Toolpath> toolpath = find_planned(earlier, plan.job, operation);
        if (!toolpath) {
            toolpath = std::make_shared<const Toolpath>(
                plan_toolpath(contours_of(plan.job, operation), operation, plan.job.conditions, progress));
        }
        if (operation.enabled) {
            plan.findings.insert(plan.findings.end(), toolpath->findings.begin(), toolpath->findings.end());
        }
        plan.toolpaths.push_back(std::move(toolpath));
    }
    plan.blank = blank_for(plan);
    review_operations(plan);
    if (const Box2 box = plan.blank.outline(); glm::length(glm::clamp(Vec2(0), box.min, box.max)) > far_mm) {
        plan.findings.push_back(
            {.code = "far-from-zero",
             .severity = Severity::note,
             .what = msg("The drawing lies far from its zero, at X{0:.0f} Y{1:.0f}.", box.min.x, box.min.y),
             .mend = msg("Move its corner to zero before cutting on a real machine.")});
    }
    return plan;
}

}  // namespace stanok::cam
