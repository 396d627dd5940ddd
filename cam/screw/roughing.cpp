// The paper's roughing: levels a cusp's height apart, the largest flat cutter that fits the narrowest, and
// passes along both walls of each level with more between them where it is wide.
#include <algorithm>
#include <cmath>

#include "cam/screw/stages.hpp"

namespace stanok::cam::screw {
namespace {

constexpr double hair_mm = 0.001;

double lowest_between(const Profile& profile, double from_x, double to_x) {
    double lowest = infinity;
    for (const Vec2 point : profile.points()) {
        lowest = point.x >= from_x && point.x <= to_x ? std::min(lowest, point.y) : lowest;
    }
    return lowest;
}

/// The stretches at a radius that lie clear of the profile, from left to right.
std::vector<Level> levels_at(const Profile& profile, double radius) {
    const std::vector<Vec2>& points = profile.points();
    const double line = radius + 1e-5;  // so that a floor at just this radius counts
    std::vector<Level> levels;
    for (std::size_t end = 1; end < points.size(); ++end) {
        const Vec2 from = points[end - 1];
        const Vec2 to = points[end];
        if ((from.y < line) != (to.y < line)) {
            const Vec2 crossing{glm::mix(from.x, to.x, (line - from.y) / (to.y - from.y)), radius};
            if (to.y < line) {
                levels.push_back({.a = crossing});
            }
            levels.back().b = crossing;
        }
    }
    return levels;
}

bool ends_in_a_point(const Job& job, const Level& level) {
    const Profile& groove = job.groove.profile;
    const double lowest = lowest_between(groove, level.a.x, level.b.x);
    for (std::size_t index = 0; index < groove.points().size(); ++index) {
        const Vec2 point = groove.points()[index];
        if (point.y == lowest && point.x >= level.a.x && point.x <= level.b.x &&
            groove.normal(index).y < 0.999 && groove.normal(index - 1).y < 0.999 &&
            groove.turn_rad(index) > pi / 6) {
            return true;
        }
    }
    return false;
}

/// A level with less than a step under it decides only if it is a floor of some width.
bool decides(const Job& job, const Roughing& roughing, const Level& level) {
    if (level.width_mm() < 3 * job.corner_mm && ends_in_a_point(job, level)) {
        return false;
    }
    if (level.a.y - lowest_between(roughing.allowance, level.a.x, level.b.x) > roughing.step_mm - hair_mm) {
        return true;
    }
    double above = job.groove.width_mm();
    for (const Level& other : roughing.levels) {
        above = other.a.x <= level.a.x && other.b.x >= level.b.x ? other.width_mm() : above;
    }
    return level.width_mm() > above / 2;
}

void find_levels(const Job& job, Roughing& roughing) {
    const double surface = job.groove.surface_mm();
    const double depth = surface - lowest_between(roughing.allowance, -infinity, infinity);
    const int count = static_cast<int>(std::ceil((depth - hair_mm) / job.rough_cusp_mm));
    roughing.step_mm = count > 0 ? depth / count : 0;
    for (int index = 1; index <= count; ++index) {
        for (Level& level : levels_at(roughing.allowance, surface - roughing.step_mm * index)) {
            level.decides = decides(job, roughing, level);
            roughing.levels.push_back(std::move(level));
        }
    }
}

/// Where a cutter of some radius may go on one level. On a helix it is not only the wall at the level itself
/// that stops it: its side clears more than its end does.
class Room {
public:
    Room(const Job& job, const Profile& allowance, const Level& level) : helix_(job.helix()), level_(level) {
        const std::vector<Vec2>& points = allowance.points();
        const double top = std::sqrt(job.groove.surface_mm() - level.a.y);
        const auto root_of = [&](Vec2 point) {
            return std::min(top, std::sqrt(std::max(0.0, point.y - level.a.y)));
        };
        for (std::size_t end = 1; end < points.size() && !helix_.is_ring(); ++end) {
            const Vec2 from = points[end - 1];
            const Vec2 to = points[end];
            const int pieces = static_cast<int>(std::ceil(std::abs(root_of(to) - root_of(from)) / root_step));
            for (int piece = 0; piece <= pieces && pieces > 0; ++piece) {
                const double root = glm::mix(root_of(from), root_of(to), static_cast<double>(piece) / pieces);
                const double at = level.a.y + root * root;
                if (root > root_step / 10) {
                    walls_.emplace_back(glm::mix(from.x, to.x, (at - from.y) / (to.y - from.y)), at);
                }
            }
        }
    }

    /// The leftmost and the rightmost place of its axis; the wrong way round if it does not fit.
    std::pair<double, double> ends(double radius) const {
        double left = level_.a.x + radius;
        double right = level_.b.x - radius;
        for (const Vec2 point : walls_) {
            const double half = helix_.cylinder_half_width(radius, level_.a.y, point.y);
            if (point.x < (level_.a.x + level_.b.x) / 2) {
                left = std::max(left, point.x + half);
            } else {
                right = std::min(right, point.x - half);
            }
        }
        return {left, right};
    }

    bool admits(double diameter) const {
        const auto [left, right] = ends(diameter / 2);
        return left <= right + hair_mm / 10;
    }

private:
    static constexpr double root_step = 0.03;  ///< Of the height's square root, in which widths are smooth.

    Helix helix_;
    Level level_;
    std::vector<Vec2> walls_;
};

/// Fills in the passes of each level, and gives them all.
std::vector<Vec2> place_passes(const std::vector<Room>& rooms, double diameter, std::vector<Level>& levels) {
    std::vector<Vec2> passes;
    for (std::size_t index = 0; index < levels.size(); ++index) {
        Level& level = levels[index];
        level.passes.clear();
        if (!rooms[index].admits(diameter)) {
            continue;
        }
        const auto [left, right] = rooms[index].ends(diameter / 2);
        const int gaps = static_cast<int>(std::ceil((right - left - hair_mm) / diameter));
        std::vector<Vec2> tips;
        for (int gap = 0; gap <= gaps; ++gap) {
            tips.emplace_back(glm::mix(left, right, gaps > 0 ? static_cast<double>(gap) / gaps : 0.5),
                              level.a.y);
        }
        for (const Vec2 tip : from_both_ends(tips)) {
            level.passes.push_back(tip.x);
            passes.push_back(tip);
        }
    }
    return passes;
}

void find_narrowest(const std::vector<Room>& rooms, Roughing& roughing) {
    double largest = infinity;
    for (std::size_t index = rooms.size(); index-- > 0;) {
        const Level& level = roughing.levels[index];
        if (!level.decides || (largest < infinity && rooms[index].admits(largest))) {
            continue;
        }
        double low = 0;
        largest = level.width_mm() + hair_mm;
        while (largest - low > 1e-5) {
            const double middle = (low + largest) / 2;
            (rooms[index].admits(middle) ? low : largest) = middle;
        }
        largest = low;
        roughing.narrowest = index;
    }
    roughing.largest_cutter_mm = largest;
}

Message too_wide(const Job& job, const Roughing& roughing, double diameter) {
    const double width = roughing.levels[roughing.narrowest].width_mm();
    return diameter > width || job.method == Method::paper
               ? msg("It is wider than the narrowest level, where AB is {0:.2f} mm.", width)
               : msg("AB is {0:.2f} mm, but on the helix the cutter sweeps more: at most Ø{1:.2f} fits.",
                     width, roughing.largest_cutter_mm);
}

}  // namespace

Roughing plan_roughing(const Job& job, Findings& findings) {
    Roughing roughing;
    roughing.allowance =
        job.groove.profile.offset(job.allowance_mm, Helix(), margin_for(job, job.allowance_mm));
    find_levels(job, roughing);
    if (std::ranges::none_of(roughing.levels, &Level::decides)) {
        roughing.levels.clear();
        findings.push_back(
            {.code = "no-roughing",
             .severity = Severity::note,
             .what = msg("The groove is too small to be roughed, so the ball cuts it alone.")});
        return roughing;
    }
    std::vector<Room> rooms;
    for (const Level& level : roughing.levels) {
        rooms.emplace_back(job, roughing.allowance, level);
    }
    find_narrowest(rooms, roughing);
    const Level narrowest = roughing.levels[roughing.narrowest];
    const auto judge = [&](Trial& trial) {
        const double diameter = trial.tool.cutter.diameter_mm;
        const bool fits = diameter <= roughing.largest_cutter_mm;
        trial.tip = (narrowest.a + narrowest.b) / 2.0;
        roughing.passes = place_passes(rooms, diameter, roughing.levels);
        if (roughing.passes.empty() || (!fits && !job.rougher)) {
            trial.verdict = Verdict::too_wide;
            trial.why = too_wide(job, roughing, diameter);
            return;
        }
        judge_reach(job, {}, roughing.passes,
                    job.rougher ? msg("It was asked for by name.")
                                : msg("It is the largest that fits: the narrowest level admits Ø{0:.2f}.",
                                      roughing.largest_cutter_mm),
                    trial);
    };
    choose_cutter(job, sim::CutterShape::flat, job.rougher, judge, roughing);
    if (!roughing.tool) {
        roughing.passes = place_passes(rooms, 2 * job.groove.width_mm(), roughing.levels);  // none
        const auto fits = [&](double diameter) { return diameter <= roughing.largest_cutter_mm; };
        findings.push_back(
            no_cutter_fits(job, sim::CutterShape::flat, largest_fitting(job.groove.width_mm(), fits)));
    } else if (roughing.tool->cutter.diameter_mm > roughing.largest_cutter_mm) {
        findings.push_back(
            {.code = "levels-not-roughed",
             .severity = Severity::warning,
             .what = msg("The roughing cutter is too wide for the lowest levels, so the ball takes "
                         "a heavy cut there."),
             .mend = msg("One of Ø{0:.2f} or less reaches them all.", roughing.largest_cutter_mm)});
    }
    return roughing;
}

}  // namespace stanok::cam::screw
