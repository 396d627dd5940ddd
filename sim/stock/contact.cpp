// Wood is inside a probe where the probe's underside is lower than every earlier sweep's. The search splits
// the probe's footprint into ever smaller cells, and drops each cell that one earlier sweep has cleared.
#include "sim/stock/contact.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>
#include <span>

namespace stanok::sim {
namespace {

constexpr double smallest_cell_mm = 0.004;  // from its centre to a corner
constexpr double bulge_mm = 0.002;          // the most that a round wall may hide between a cell's samples
constexpr double touch_precision_mm = 0.0005;

class WoodSearch {
public:
    WoodSearch(const Part& part, const Sweep& probe) : part_(part), blank_(part.blank()), probe_(probe) {
        reach_mm_ = probe.tip.radius_at(blank_.top() - probe.lowest()) * (1 - 1e-9);
        sampled_cell_mm_ = std::max(smallest_cell_mm, std::sqrt(8 * reach_mm_ * bulge_mm));
    }

    std::optional<Vec3> run() {
        const Box2 footprint = probe_.bounds().grown(reach_mm_ - probe_.tip.radius_mm);
        const Box2 area{glm::max(footprint.min, blank_.outline().min),
                        glm::min(footprint.max, blank_.outline().max)};
        if (area.size().x <= 0 || area.size().y <= 0) {
            return std::nullopt;
        }
        // The latest sweeps come first: they are the deepest, as a rule.
        const std::vector<std::size_t> nearby = part_.near(area, highest_underside());
        sweeps_.reserve(nearby.size());
        for (const std::size_t index : std::views::reverse(nearby)) {
            sweeps_.push_back(part_.sweep(index));
            candidates_.push_back(&sweeps_.back());
        }
        if (std::ranges::any_of(sweeps_, [&](const Sweep& sweep) { return holds_probe(sweep); })) {
            return std::nullopt;
        }
        return search(area);
    }

private:
    /// A cell still to look at. The sweeps that may clear it are candidates_[first] up to candidates_[end].
    struct Cell {
        Box2 box;
        std::size_t first = 0;
        std::size_t end = 0;
    };

    double highest_underside() const {
        const double highest = std::max(probe_.from.z, probe_.to.z) + probe_.tip.rise_at(reach_mm_);
        return std::max(highest, blank_.bottom());
    }

    /// The quick answer for going back down a hole, or back along a cut.
    bool holds_probe(const Sweep& sweep) const {
        const double spare = sweep.tip.radius_mm - probe_.tip.radius_mm;
        const bool upright = Vec2(probe_.from) == Vec2(probe_.to);
        const bool alike =
            sweep.tip.slope == probe_.tip.slope && sweep.tip.corner_mm <= probe_.tip.corner_mm + spare;
        if (spare < 0 || !(alike || sweep.tip.flat()) || probe_.turn != 0 || (sweep.turn != 0 && !upright)) {
            return false;
        }
        Sweep axis = sweep;
        axis.tip = {.radius_mm = std::min(spare / 2, bulge_mm) + 1e-9};
        const auto holds = [&](Vec3 tip) { return axis.height_at(tip) <= tip.z; };
        return holds(probe_.from) && holds(probe_.to);
    }

    /// How low an earlier sweep must have gone to clear the way; infinity where there never was wood.
    double needed_at(Vec2 point) const {
        const double z = probe_.height_at(point);
        return z >= blank_.top() ? infinity : std::max(z, blank_.bottom());
    }

    /// The point of the probe's footprint that is nearest to `point`.
    Vec2 onto_footprint(Vec2 point) const {
        const Vec2 axis = probe_.nearest(point);
        const double distance = glm::distance(point, axis);
        return distance <= reach_mm_ ? point : axis + (point - axis) * (reach_mm_ / distance);
    }

    /// Narrows the cell's candidates to those that reach it. True if the cell is certainly clear.
    bool narrow(Cell& cell) {
        const Vec2 centre = cell.box.centre();
        const double radius = glm::length(cell.box.size()) / 2;
        if (glm::distance(centre, probe_.nearest(centre)) > reach_mm_ + radius) {
            return true;
        }
        const double lowest = std::max(probe_.lowest(), probe_.widened(radius).height_at(centre));
        if (lowest >= blank_.top()) {
            return true;
        }
        const double needed = std::max(lowest, blank_.bottom());
        candidates_.resize(cell.end);
        for (std::size_t index = cell.first; index < cell.end; ++index) {
            const Sweep* sweep = candidates_[index];
            const double inside = sweep->tip.radius_mm - glm::distance(centre, sweep->nearest(centre));
            if (inside >= radius && sweep->lowest() <= needed &&
                sweep->widened(-radius).height_at(centre) <= needed) {
                return true;
            }
            if (inside >= -2 * radius) {  // a sample may be moved this far onto the footprint
                candidates_.push_back(sweep);
            }
        }
        cell = {cell.box, cell.end, candidates_.size()};
        return false;
    }

    std::span<const Sweep* const> candidates(const Cell& cell) const {
        return std::span(candidates_).subspan(cell.first, cell.end - cell.first);
    }

    std::optional<Vec3> wood_at(Vec2 point, const Cell& cell) const {
        const double needed = needed_at(point);
        const auto clears = [&](const Sweep* sweep) { return sweep->height_at(point) <= needed; };
        if (needed == infinity || !blank_.outline().contains(point) ||
            std::ranges::any_of(candidates(cell), clears)) {
            return std::nullopt;
        }
        return Vec3(point, needed);
    }

    bool one_sweep_clears_samples(const Cell& cell) const {
        const Box2& box = cell.box;
        std::array<Vec3, 5> samples{};
        std::ranges::transform(std::array{box.centre(), box.min, box.max, Vec2(box.min.x, box.max.y),
                                          Vec2(box.max.x, box.min.y)},
                               samples.begin(), [&](Vec2 corner) {
                                   const Vec2 point = onto_footprint(corner);
                                   return Vec3(point, std::min(needed_at(point), blank_.top()));
                               });
        return std::ranges::any_of(candidates(cell), [&](const Sweep* sweep) {
            return std::ranges::all_of(samples,
                                       [&](Vec3 sample) { return sweep->height_at(sample) <= sample.z; });
        });
    }

    std::optional<Vec3> search(const Box2& area) {
        std::vector<Cell> cells{{area, 0, candidates_.size()}};
        while (!cells.empty()) {
            Cell cell = cells.back();
            cells.pop_back();
            if (narrow(cell)) {
                continue;
            }
            if (const auto wood = wood_at(onto_footprint(cell.box.centre()), cell)) {
                return wood;
            }
            const Vec2 size = cell.box.size();
            const double radius = glm::length(size) / 2;
            if (radius <= smallest_cell_mm ||
                (radius <= sampled_cell_mm_ && one_sweep_clears_samples(cell))) {
                continue;
            }
            const int axis = size.x >= size.y ? 0 : 1;
            Cell other = cell;
            cell.box.max[axis] = other.box.min[axis] = cell.box.centre()[axis];
            cells.insert(cells.end(), {cell, other});
        }
        return std::nullopt;
    }

    const Part& part_;
    const Blank& blank_;
    Sweep probe_;
    double reach_mm_;         ///< The probe's radius at the blank's top.
    double sampled_cell_mm_;  ///< From this size down, a cell is judged by five samples.
    std::vector<Sweep> sweeps_;
    std::vector<const Sweep*> candidates_;
};

}  // namespace

std::optional<Vec3> touch(const Part& part, const Sweep& probe) {
    const std::optional<Sweep> deep = probe.below(part.blank().top());
    if (!deep || deep->lowest() >= part.blank().top() || probe.tip.radius_mm <= 0) {
        return std::nullopt;
    }
    return WoodSearch(part, *deep).run();
}

std::optional<Touch> first_touch(const Part& part, const Sweep& probe) {
    std::optional<Vec3> place = touch(part, probe);
    if (!place) {
        return std::nullopt;
    }
    const double length = glm::distance(probe.from, probe.to);
    double clear = 0;
    for (double hit = 1; (hit - clear) * length > touch_precision_mm;) {
        const double middle = (clear + hit) / 2;
        if (const auto earlier = touch(part, probe.portion(clear, middle))) {
            hit = middle;
            place = earlier;
        } else {
            clear = middle;
        }
    }
    return Touch{clear, *place};
}

}  // namespace stanok::sim
