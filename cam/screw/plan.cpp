#include "cam/screw/plan.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "cam/screw/stages.hpp"

namespace stanok::cam::screw {
namespace {

constexpr double most_levels = 1000;
constexpr double most_turns = 1000;

void validate_groove(const Job& job) {
    const double width = job.groove.width_mm();
    if (width > job.pitch_mm() + 0.002) {
        throw UserError(
            {.code = "groove-too-wide",
             .what =
                 msg("The groove is {0} mm wide, but the pitch, which is the lead divided by the starts, is "
                     "only {1} mm.",
                     width, job.pitch_mm()),
             .mend = msg("Make the lead at least {0} mm, or take fewer starts or a narrower groove.",
                         width * job.starts)});
    }
    if (job.length_mm / job.lead_mm > most_turns || job.groove.depth_mm() / job.rough_cusp_mm > most_levels) {
        throw UserError("screw-too-large", msg("A screw may have at most {0} turns, and {1} roughing levels.",
                                               most_turns, most_levels));
    }
}

void require_shape(const std::optional<sim::Cutter>& cutter, sim::CutterShape shape) {
    if (cutter && cutter->shape != shape) {
        throw UsageError("bad-tool",
                         msg("A screw is roughed with a flat cutter and finished with a ball-nose "
                             "one, so {0} will not do here.",
                             sim::describe(*cutter)));
    }
}

/// How far the paper's passes go into the walls, which is most where the helix is steepest.
double overcut_of(const Plan& plan) {
    const Helix helix(plan.job.lead_mm);
    double deepest = 0;
    for (const Stage* stage : std::initializer_list<const Stage*>{&plan.roughing, &plan.finishing}) {
        const std::size_t stride = 1 + stage->passes.size() / 200 * 2;
        for (std::size_t pass = 0; pass < stage->passes.size(); pass += stride) {
            for (const Vec2 point :
                 helix.section(stage->tool->cutter, stage->passes[pass], plan.job.groove.surface_mm())) {
                const bool on_land = point.x < plan.job.groove.from_mm() || point.x > plan.job.groove.to_mm();
                const double sunk = -plan.job.groove.profile.height_of(point);
                deepest = std::max(deepest,
                                   on_land ? std::min(sunk, plan.job.groove.surface_mm() - point.y) : sunk);
            }
        }
    }
    return deepest;
}

}  // namespace

Plan plan_screw(Job job, Progress* progress) {
    validate_numbers(job);
    validate_groove(job);
    require_shape(job.rougher, sim::CutterShape::flat);
    require_shape(job.finisher, sim::CutterShape::ball);
    Plan plan{.job = std::move(job)};
    plan.roughing = plan_roughing(plan.job, plan.findings);
    plan.finishing = plan_finishing(plan.job, plan.roughing, plan.findings, progress);
    if (plan.job.method == Method::paper && !has_errors(plan.findings)) {
        if (const double overcut = overcut_of(plan); overcut > 0.01) {
            plan.findings.push_back(
                {.code = "helix-overcut",
                 .severity = Severity::warning,
                 .what =
                     msg("The paper's method leaves out the helix, and cuts about {0:.2f} mm into the walls.",
                         overcut),
                 .mend = msg("For a real screw, choose the corrected method.")});
        }
    }
    return plan;
}

}  // namespace stanok::cam::screw
