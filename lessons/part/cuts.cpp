// Cavities made of sweeps. Passes overlap, so the tolerance is measured from the boundary of their union.
#include "lessons/part/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "lessons/part/cover.hpp"
#include "lessons/part/section.hpp"

namespace stanok::lessons {
namespace {

/// With more depths than this, the cuts are a carving and make one cavity.
constexpr std::size_t most_depths = 24;
/// Walls are looked for this far from a point.
constexpr double horizon_mm = 30;

/// Its section changes only in width with height.
bool is_even(const sim::Sweep& sweep) {
    return sweep.from.z == sweep.to.z || Vec2(sweep.from) == Vec2(sweep.to);
}

bool is_upright(const sim::Sweep& sweep) {
    return sweep.tip.flat() && is_even(sweep);
}

/// A flat cutter makes the same part however far below the blank it goes.
double floor_of(const sim::Sweep& sweep, const sim::Blank& blank) {
    return sweep.tip.flat() ? std::max(sweep.lowest(), blank.bottom()) : sweep.lowest();
}

Shapes shapes_of(std::vector<Swath> swaths, double margin_mm) {
    drop_repeats(swaths);
    Shapes shapes;
    for (const Swath& swath : swaths) {
        shapes.push_back(Shape::stroke(swath.core, swath.radius + margin_mm));
    }
    return shapes;
}

Shapes section_of(const sim::Part& part, const Box2& area, double z, double margin_mm) {
    std::vector<Swath> swaths;
    for (const std::size_t index : part.near(area, z)) {
        add_section(part.sweep(index), z, Lean::inward, swaths);
    }
    return shapes_of(std::move(swaths), margin_mm);
}

class CutCavity : public Cavity {
public:
    CutCavity(Text name, double floor_z, sim::Part own, sim::Part whole)
        : Cavity(std::move(name), floor_z), own_(std::move(own)), whole_(std::move(whole)) {
        std::set<double> heights;
        for (std::size_t index = 0; index < own_.size(); ++index) {
            const sim::Sweep sweep = own_.sweep(index);
            const double low = floor_of(sweep, own_.blank());
            const double climb = is_even(sweep) ? 0 : std::abs(sweep.to.z - sweep.from.z);
            const double high =
                std::min(sweep.lowest() + climb + sweep.tip.rise_at(sweep.tip.radius_mm), own_.blank().top());
            bounds_.include(sweep.bounds());
            if (is_upright(sweep) || low == floor_z) {
                heights.insert(low);
            }
            // Slopes share one ladder of heights, however many sweeps make them.
            for (auto rung = std::lround(std::ceil(low / level_step_mm));
                 !is_upright(sweep) && static_cast<double>(rung - 1) * level_step_mm < high; ++rung) {
                heights.insert(static_cast<double>(rung) * level_step_mm);
            }
        }
        heights_.assign(heights.begin(), heights.end());
    }

    Box2 bounds() const override { return bounds_; }
    double height_at(Vec2 point) const override {
        const sim::Surface surface = own_.surface_at(point);
        return surface.sweep ? surface.z : infinity;
    }

    double wall_distance(Vec2 point, double z) const override {
        const double level = std::max(z, floor_z()) + 1e-9;
        double least = horizon_mm;
        std::vector<Swath> swaths;
        for (const std::size_t index : own_.near(Box2{point, point}.grown(horizon_mm), level)) {
            add_section(own_.sweep(index), level, Lean::outward, swaths);
        }
        for (const Swath& swath : swaths) {
            least = std::min(least, swath.core.distance(point) - swath.radius);
        }
        return least;
    }

    std::vector<double> narrowings(double tolerance_mm) const override {
        std::vector<double> levels = heights_;
        for (double& z : levels) {
            z -= tolerance_mm + slack_mm;
        }
        return levels;
    }

    void add_allowed(double z, double tolerance_mm, Shapes& shapes) const override {
        std::vector<Swath> swaths;
        for (const std::size_t index : own_.near(bounds_, z + tolerance_mm)) {
            const sim::Sweep sweep = own_.sweep(index);
            if (is_even(sweep)) {
                const double radius = offset_radius(sweep.tip, z - sweep.lowest(), tolerance_mm);
                swaths.push_back({core_of(sweep), std::max(radius - tolerance_mm, 0.0)});
            } else {
                add_section(sweep, z + tolerance_mm, Lean::outward, swaths);
            }
        }
        std::ranges::move(shapes_of(std::move(swaths), tolerance_mm), std::back_inserter(shapes));
    }

    std::vector<Demand> demands(double tolerance_mm) const override {
        std::vector<Demand> all;
        Effort effort;
        for (const double height : heights_) {
            const double z = height + 1e-9;
            Demand demand{.z = z + tolerance_mm, .wanted = section_of(own_, bounds_, z, 0)};
            const Cover cut(section_of(whole_, bounds_.grown(tolerance_mm), z, slack_mm));
            add_strokes(demand.excused, cut.boundary(effort), tolerance_mm + 2 * slack_mm);
            all.push_back(std::move(demand));
        }
        return all;
    }

private:
    sim::Part own_;
    sim::Part whole_;
    Box2 bounds_;
    std::vector<double> heights_;  ///< At which its section changes.
};

auto place_of(const sim::Sweep& sweep) {
    return std::tuple(std::min(sweep.from.x, sweep.to.x), std::min(sweep.from.y, sweep.to.y), sweep.lowest());
}

}  // namespace

std::vector<sim::Sweep> shaping_sweeps(const sim::Part& part) {
    const sim::Blank& blank = part.blank();
    std::vector<sim::Sweep> kept;
    Effort effort;
    for (std::size_t index = 0; index < part.size(); ++index) {
        sim::Sweep sweep = part.sweep(index);
        const double floor = std::max(sweep.lowest(), blank.bottom());
        const bool runs_level = is_upright(sweep) && Vec2(sweep.from) != Vec2(sweep.to);
        std::vector<Swath> deeper;
        for (const std::size_t near : part.near(sweep.bounds(), floor)) {
            const sim::Sweep other = part.sweep(near);
            // Each sweep gives way only to those that outrank it, so that no two swallow each other.
            const bool other_runs_level = is_upright(other) && Vec2(other.from) != Vec2(other.to);
            if (other_runs_level && (!runs_level || other.lowest() < sweep.lowest())) {
                deeper.push_back({core_of(other), other.tip.radius_mm});
            }
        }
        const Shape plan = Shape::stroke(core_of(sweep), sweep.tip.radius_mm);
        if (floor < blank.top() &&
            !Cover(shapes_of(std::move(deeper), slack_mm)).uncovered({&plan, 1}, effort).empty()) {
            sweep.line = 0;
            sweep.move = 0;
            kept.push_back(sweep);
        }
    }
    std::ranges::sort(kept, {}, place_of);
    return kept;
}

std::shared_ptr<const Target> target_of_cuts(const sim::Part& part) {
    const sim::Blank& blank = part.blank();
    sim::Part whole(blank);
    std::map<double, sim::Part> by_floor;
    for (const sim::Sweep& sweep : shaping_sweeps(part)) {
        whole.cut(sweep);
        by_floor.try_emplace(floor_of(sweep, blank), blank).first->second.cut(sweep);
    }
    auto target = std::make_shared<Target>(Target{.blank = blank});
    if (by_floor.size() > most_depths) {
        target->cavities = {
            std::make_shared<CutCavity>(text_of(msg("Carving")), by_floor.begin()->first, whole, whole)};
        return target;
    }
    for (const auto& [floor, own] : by_floor) {
        const Message name =
            floor <= blank.bottom() ? msg("Cut right through") : msg("Cut {0} mm deep", blank.top() - floor);
        target->cavities.push_back(std::make_shared<CutCavity>(text_of(name), floor, own, whole));
    }
    return target;
}

}  // namespace stanok::lessons
