#include "cam/milling/job.hpp"

#include <algorithm>
#include <iterator>

#include "base/error.hpp"
#include "cam/drawing/joining.hpp"
#include "interpreter/path.hpp"
#include "sim/stock/sweep.hpp"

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
    Box2 box = bounds_of(job.contours).grown(margin_mm);
    for (const auto& toolpath : plan.toolpaths) {
        for (const gcode::Motion& motion : toolpath->motions) {
            const Box3 swept =
                gcode::bounds(motion).grown(toolpath->operation.cutter.radius_mm() + margin_mm / 4);
            box.include(Box2{Vec2(swept.min), Vec2(swept.max)});
        }
    }
    box = job.blank.value_or(box.empty() ? Box2{{0, 0}, {300, 200}}
                                         : Box2{glm::floor(box.min + 1e-3), glm::ceil(box.max - 1e-3)});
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

std::optional<int> find_cutter(const std::map<int, sim::Cutter>& cutters, const sim::Cutter& cutter) {
    for (const auto& [number, known] : cutters) {
        if (known.shape == cutter.shape && sim::tip_of(known) == sim::tip_of(cutter)) {
            return number;
        }
    }
    return std::nullopt;
}

std::vector<Contour> contours_of(const MillingJob& job, const Operation& operation) {
    std::vector<Contour> picked;
    for (const std::size_t index : operation.contours) {
        picked.push_back(job.contours.at(index));
    }
    return picked;
}

void remove_contours(MillingJob& job, std::span<const std::size_t> picked) {
    const auto goes = [&](std::size_t index) { return std::ranges::binary_search(picked, index); };
    for (Operation& operation : job.operations) {
        std::erase_if(operation.contours, goes);
        for (std::size_t& index : operation.contours) {
            index -= static_cast<std::size_t>(std::ranges::lower_bound(picked, index) - picked.begin());
        }
    }
    std::vector<Contour> kept;
    for (std::size_t index = 0; index < job.contours.size(); ++index) {
        if (!goes(index)) {
            kept.push_back(std::move(job.contours[index]));
        }
    }
    job.contours = std::move(kept);
}

void join_ends(MillingJob& job, std::span<const std::size_t> picked, double tolerance_mm) {
    Operation pieces{.contours = {picked.begin(), picked.end()}};
    std::erase_if(pieces.contours, [&](std::size_t index) { return job.contours.at(index).closed; });
    for (Contour& whole : join_contours(contours_of(job, pieces), tolerance_mm)) {
        const auto is_its_piece = [&](std::size_t index) {
            const Vec2 middle = job.contours[index].segments.front().at(0.5);
            return std::ranges::binary_search(pieces.contours, index) &&
                   std::ranges::any_of(whole.segments, [&](const Segment& segment) {
                       return segment.distance_to(middle) <= tolerance_mm / 2 + 1e-3;
                   });
        };
        for (Operation& operation : job.operations) {
            if (std::ranges::any_of(operation.contours, is_its_piece)) {
                operation.contours.push_back(job.contours.size());
            }
        }
        job.contours.push_back(std::move(whole));
    }
    remove_contours(job, pieces.contours);
}

bool can_merge(const Operation& first, const Operation& second) {
    Operation renamed = second;
    renamed.name = first.name;
    renamed.enabled = first.enabled;
    renamed.contours = first.contours;
    return renamed == first;
}

void merge_with_next(MillingJob& job, std::size_t index) {
    std::vector<std::size_t> both;
    std::ranges::set_union(job.operations.at(index).contours, job.operations.at(index + 1).contours,
                           std::back_inserter(both));
    job.operations[index].contours = std::move(both);
    job.operations.erase(job.operations.begin() + static_cast<std::ptrdiff_t>(index) + 1);
}

MillingPlan plan_job(MillingJob job, const MillingPlan* earlier, Progress* progress) {
    if (!(job.conditions.safe_z_mm >= 0.5 && job.conditions.safe_z_mm <= 500)) {
        throw UsageError("bad-operation", msg("“{0}” must be from {1} to {2}, not {3}.", msg("Safe height"),
                                              0.5, 500, job.conditions.safe_z_mm));
    }
    if (!(job.thickness_mm >= 0.01 && job.thickness_mm <= 1000)) {
        throw UsageError("bad-operation", msg("“{0}” must be from {1} to {2}, not {3}.", msg("Thickness"),
                                              0.01, 1000, job.thickness_mm));
    }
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
