#include "sim/stock/engagement.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>

namespace stanok::sim {
namespace {

constexpr double thinnest_skin_mm = 0.01;  // less is rounding in the program, and no cut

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
    const Vec2 left = left_of(ahead);
    Box2 box;
    for (const Vec2 way : {left, -left, Vec2(1, 0), Vec2(-1, 0), Vec2(0, 1), Vec2(0, -1)}) {
        if (glm::dot(way, ahead) >= -1e-9) {
            box.include(centre + radius * way);
        }
    }
    return box;
}

}  // namespace

Engagement engagement(const Part& part, std::size_t index, double fraction, int samples) {
    const Sweep sweep = part.sweep(index);
    const Vec3 at = sweep.at(fraction);
    const Vec2 run = Vec2(sweep.to) - Vec2(sweep.from);
    if (glm::length(run) < 1e-6) {
        return sweep.to.z < sweep.from.z ? plunge_engagement(part, index, sweep.tip, at, samples)
                                         : Engagement{};
    }
    const Vec2 arm = Vec2(at) - sweep.centre;
    const Vec2 ahead = glm::normalize(sweep.turn == 0 ? run : left_of(arm) * static_cast<double>(sweep.turn));
    const double radius = sweep.tip.radius_mm;
    const WoodBefore before(part, index, leading_half(at, ahead, radius));
    const auto depth_at = [&](double sine) {  // in the lane that lies sine x radius to the left
        const Vec2 point = Vec2(at) + radius * (ahead * std::sqrt(1 - sine * sine) + left_of(ahead) * sine);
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
