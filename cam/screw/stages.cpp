#include "cam/screw/stages.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::cam::screw {
namespace {

constexpr double shank_gap_mm = 0.05;
constexpr double nut_gap_mm = 1;
constexpr double row_mm = 0.1;

/// One of each diameter, the one with the longest flutes.
std::vector<Tool> candidates(const std::vector<Tool>& tools, sim::CutterShape shape) {
    std::vector<Tool> found;
    std::ranges::copy_if(tools, std::back_inserter(found),
                         [&](const Tool& tool) { return tool.cutter.shape == shape; });
    std::ranges::stable_sort(found, std::greater(), [](const Tool& tool) {
        return std::tuple(tool.cutter.diameter_mm, tool.cutter.flute_length_mm, tool.cutter.stickout_mm);
    });
    const auto repeats =
        std::ranges::unique(found, {}, [](const Tool& tool) { return tool.cutter.diameter_mm; });
    found.erase(repeats.begin(), repeats.end());
    return found;
}

/// What has been cleared at one radius.
class Row {
public:
    Row(double lead_mm, double radius_mm) : helix_(lead_mm), radius_mm_(radius_mm) {}

    void cut(const sim::Cutter& cutter, Vec2 tip) {
        if (tip.y >= radius_mm_ || tip.y + cutter.flute_length_mm < radius_mm_) {
            return;
        }
        const double half = helix_.half_width(cutter, tip.y, radius_mm_);
        Vec2 joined{tip.x - half, tip.x + half};
        std::erase_if(free_, [&](Vec2 span) {
            const bool meets = span.x <= joined.y && span.y >= joined.x;
            joined = meets ? Vec2(std::min(span.x, joined.x), std::max(span.y, joined.y)) : joined;
            return meets;
        });
        free_.push_back(joined);
    }

    bool admits_shank(const sim::Cutter& cutter, Vec2 tip) const {
        const double half = helix_.cylinder_half_width(cutter.shank_radius_mm() + shank_gap_mm,
                                                       tip.y + cutter.flute_length_mm, radius_mm_);
        return half == 0 || std::ranges::any_of(free_, [&](Vec2 span) {
                   return span.x <= tip.x - half && span.y >= tip.x + half;
               });
    }

private:
    Helix helix_;  ///< The true one, whatever the method: a crash is no lesson.
    double radius_mm_;
    std::vector<Vec2> free_;  ///< From and to.
};

bool shank_clears(const Job& job, const Stage& before, const sim::Cutter& cutter,
                  const std::vector<Vec2>& passes, double depth_mm) {
    const double buried_mm = depth_mm - cutter.flute_length_mm;
    const int rows = std::min(100, static_cast<int>(std::ceil(buried_mm / row_mm)));
    for (int index = 0; index < rows; ++index) {
        Row row(job.lead_mm, job.groove.surface_mm() - buried_mm * index / rows);
        for (const Vec2 tip : before.passes) {
            row.cut(before.tool->cutter, tip);
        }
        for (const Vec2 tip : passes) {
            if (!row.admits_shank(cutter, tip)) {
                return false;
            }
            row.cut(cutter, tip);
        }
    }
    return true;
}

}  // namespace

void choose_cutter(const Job& job, sim::CutterShape shape, const std::optional<sim::Cutter>& named,
                   const std::function<void(Trial&)>& judge, Stage& stage) {
    std::vector<Tool> tools = candidates(job.tools, shape);
    if (named) {
        const auto listed = std::ranges::find(job.tools, *named, &Tool::cutter);
        tools = {listed == job.tools.end() ? Tool{*named} : *listed};
    }
    for (const Tool& tool : tools) {
        Trial trial{.tool = tool, .why = msg("A larger one fits, and is stiffer and quicker.")};
        if (!stage.tool) {
            judge(trial);
        }
        if (trial.verdict == Verdict::chosen) {
            stage.tool = tool;
        }
        stage.trials.push_back(std::move(trial));
    }
}

void judge_reach(const Job& job, const Stage& before, const std::vector<Vec2>& passes, Message fits,
                 Trial& trial) {
    const sim::Cutter& cutter = trial.tool.cutter;
    const Vec2 lowest = std::ranges::min(passes, {}, [](Vec2 tip) { return tip.y; });
    const double depth = job.groove.surface_mm() - lowest.y;
    if (cutter.stickout_mm < depth + nut_gap_mm) {
        trial.why = msg("It sticks out {0} mm, so at a depth of {1:.1f} mm the collet nut would hit the bar.",
                        cutter.stickout_mm, depth);
    } else if (!shank_clears(job, before, cutter, passes, depth)) {
        trial.why =
            msg("Its flutes are {0} mm long, so at a depth of {1:.1f} mm the shank would rub the wall.",
                cutter.flute_length_mm, depth);
    } else {
        trial.verdict = Verdict::chosen;
        trial.why = std::move(fits);
        return;
    }
    trial.verdict = Verdict::too_short;
    trial.tip = lowest;
    trial.crossings.clear();
}

double largest_fitting(double most_mm, const std::function<bool(double)>& fits) {
    int low = 0;  // in hundredths
    int high = static_cast<int>(most_mm * 100) + 1;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        (fits(middle / 100.0) ? low : high) = middle;
    }
    return (low < 100 ? low : low - low % 10) / 100.0;
}

Finding no_cutter_fits(const Job& job, sim::CutterShape shape, double diameter_mm) {
    const bool ball = shape == sim::CutterShape::ball;
    const double flutes = std::ceil(job.groove.depth_mm() - 1e-6);
    Finding finding{.code = "no-cutter-fits",
                    .what = ball ? msg("None of the cutters at hand can finish this groove.")
                                 : msg("None of the cutters at hand can rough this groove.")};
    if (ball && !job.finisher && candidates(job.tools, shape).empty()) {
        finding.what =
            msg("No ball-nose cutter is at hand; a tool table marks one by “ball” in its column “shape”.");
    }
    if (diameter_mm <= 0) {
        finding.mend = msg("It is too narrow for any cutter. Widen it, or shorten the lead.");
    } else if (ball) {
        finding.mend =
            msg("A ball-nose cutter of Ø{0} or less, with flutes {1} mm long, would fit. Or round "
                "the groove more, or name the finishing cutter and accept what it leaves.",
                diameter_mm, flutes);
    } else {
        finding.mend =
            msg("A flat cutter of Ø{0} or less, with flutes {1} mm long, would fit. Or allow a "
                "higher roughing cusp, or a thinner allowance.",
                diameter_mm, flutes);
    }
    return finding;
}

double margin_for(const Job& job, double distance_mm) {
    return 1 + 2 * distance_mm / std::cos(job.helix().lead_angle_rad(job.groove.root_mm()));
}

std::vector<Vec2> from_both_ends(const std::vector<Vec2>& passes) {
    constexpr double most_ahead_mm = 1;
    std::vector<Vec2> ordered;
    bool left = true;
    for (std::size_t first = 0, end = passes.size(); first < end; left = !left) {
        const double higher = passes[first].y - passes[end - 1].y;
        left = std::abs(higher) > most_ahead_mm ? higher > 0 : left;
        ordered.push_back(passes[left ? first++ : --end]);
    }
    return ordered;
}

}  // namespace stanok::cam::screw
