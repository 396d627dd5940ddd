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
constexpr double thinnest_skin_mm = 0.01;  // less is rounding in the program, and no cut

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

/// The wood in a small area as it stood before one sweep, for many queries there.
class WoodBefore {
public:
    WoodBefore(const Part& part, std::size_t index, const Box2& area) : blank_(part.blank()) {
        const std::vector<std::size_t> nearby = part.near(area, infinity, {.end = index});
        sweeps_.reserve(nearby.size());
        reaches_.reserve(nearby.size());
        for (const std::size_t each : std::views::reverse(nearby)) {  // the deepest first, as a rule
            const Sweep& sweep = sweeps_.emplace_back(part.sweep(each));
            reaches_.push_back({sweep.bounds(), sweep.lowest()});
        }
    }

    /// How tall it stood above the cutter's underside at `point`.
    double above(Vec2 point, double underside) const {
        const double floor = std::max(underside, blank_.bottom());
        double top = blank_.outline().contains(point) ? blank_.top() : floor;
        for (std::size_t index = 0; index < reaches_.size() && top > floor; ++index) {
            const auto& [box, lowest] = reaches_[index];
            if (lowest < top && point.x >= box.min.x && point.x <= box.max.x && point.y >= box.min.y &&
                point.y <= box.max.y) {
                top = std::min(top, sweeps_[index].height_at(point));
            }
        }
        return std::max(0.0, top - floor);
    }

private:
    const Blank& blank_;
    std::vector<Sweep> sweeps_;
    std::vector<std::pair<Box2, double>> reaches_;
};

Engagement plunge_engagement(const Part& part, std::size_t index, const Tip& tip, Vec3 at, int samples) {
    Engagement found{.from_deg = -90, .to_deg = 90, .plunge = true};
    const WoodBefore wood(part, index, Box2{Vec2(at), Vec2(at)}.grown(tip.radius_mm));
    for (int sample = 0; sample < samples; ++sample) {  // a sunflower's seeds share a disc evenly
        const double distance = tip.radius_mm * std::sqrt((sample + 0.5) / samples);
        const double angle = 2 * pi * std::numbers::phi * sample;
        const Vec2 point = Vec2(at) + distance * Vec2(std::cos(angle), std::sin(angle));
        const double underside = at.z + tip.rise_at(distance);
        const double depth = wood.above(point, underside);
        found.depth_mm = std::max(found.depth_mm, depth);
        if (depth > 1e-6 && underside >= part.blank().bottom()) {
            found.area_mm2 += pi * tip.radius_mm * tip.radius_mm / samples;
        }
    }
    return found;
}

/// Holds the half circle that lies ahead of `centre`.
Box2 leading_half(Vec2 centre, Vec2 ahead, double radius) {
    const Vec2 left(-ahead.y, ahead.x);
    Box2 box;
    for (const Vec2 way : {left, -left, Vec2(1, 0), Vec2(-1, 0), Vec2(0, 1), Vec2(0, -1)}) {
        if (glm::dot(way, ahead) >= -1e-9) {
            box.include(centre + radius * way);
        }
    }
    return box;
}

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

Engagement engagement(const Part& part, std::size_t index, double fraction, int samples) {
    const Sweep sweep = part.sweep(index);
    const Vec3 at = sweep.at(fraction);
    const Vec2 run = Vec2(sweep.to) - Vec2(sweep.from);
    if (glm::length(run) < 1e-6) {
        return sweep.to.z < sweep.from.z ? plunge_engagement(part, index, sweep.tip, at, samples)
                                         : Engagement{};
    }
    const Vec2 arm = Vec2(at) - sweep.centre;
    const Vec2 ahead =
        glm::normalize(sweep.turn == 0 ? run : Vec2(-arm.y, arm.x) * static_cast<double>(sweep.turn));
    const double radius = sweep.tip.radius_mm;
    const WoodBefore before(part, index, leading_half(at, ahead, radius));
    const auto depth_at = [&](double sine) {  // in the lane that lies sine x radius to the left
        const Vec2 point =
            Vec2(at) + radius * (ahead * std::sqrt(1 - sine * sine) + Vec2(-ahead.y, ahead.x) * sine);
        return before.above(point, at.z + sweep.tip.rise_at(radius * std::abs(sine)));
    };
    Engagement found;
    Span lanes{infinity, -infinity};
    std::array<double, 2> edge_depths{};
    const double lane = 2.0 / samples;
    for (int sample = 0; sample < samples; ++sample) {
        const double sine = lane * (sample + 0.5) - 1;
        if (const double depth = depth_at(sine); depth > 1e-6) {
            edge_depths = {lanes.from == infinity ? depth : edge_depths[0], depth};
            lanes = {std::min(lanes.from, sine), sine};
            found.depth_mm = std::max(found.depth_mm, depth + sweep.tip.rise_at(radius * std::abs(sine)));
            found.area_mm2 += depth * lane * radius;
        }
    }
    const auto edge_between = [&](double wood, double air) {
        for (int halving = 0; halving < 8; ++halving) {
            const double middle = (wood + air) / 2;
            (depth_at(middle) > 1e-6 ? wood : air) = middle;
        }
        return air;
    };
    const double rim = std::max(1 - thinnest_skin_mm / radius, 1 - lane / 4);
    if (lanes.from == infinity) {  // a finishing cut may be narrower than half a lane
        for (const double side : {-1.0, 1.0}) {
            if (const double depth = depth_at(side * rim); depth > 1e-6) {
                const double edge = edge_between(side * rim, side * (1 - lane / 2));
                const double edge_deg = to_degrees(std::asin(edge));
                return {depth, depth * radius * (1 - std::abs(edge)), std::min(edge_deg, 90 * side),
                        std::max(edge_deg, 90 * side)};
            }
        }
        return found;
    }
    const auto edge_deg = [&](double in_wood, double outward, double depth) {
        const double beyond = std::clamp(in_wood + outward * lane, -1.0, 1.0);
        const bool to_the_rim = beyond == outward && depth_at(outward * rim) > 1e-6;
        const double air = to_the_rim ? outward : edge_between(in_wood, beyond);
        found.area_mm2 += sweep.tip.flat() ? depth * radius * (std::abs(air - in_wood) - lane / 2) : 0;
        return to_degrees(std::asin(air));
    };
    found.from_deg = edge_deg(lanes.from, -1, edge_depths[0]);
    found.to_deg = edge_deg(lanes.to, 1, edge_depths[1]);
    return found;
}

}  // namespace stanok::sim
