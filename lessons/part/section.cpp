// Sections of sweeps and of cutters' ends.
#include "lessons/part/section.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "lessons/part/target.hpp"

namespace stanok::lessons {
namespace {

/// With level_step_mm, this stays under the 0.1 mm beyond tolerance that must always be caught.
constexpr double taper_step_mm = 0.03;
constexpr int most_steps = 2000;

}  // namespace

Edge core_of(const sim::Sweep& sweep) {
    const Vec2 from(sweep.from);
    const Vec2 to(sweep.to);
    if (glm::distance(from, to) < 1e-6) {
        return Edge::line(from, from);
    }
    const Vec2 start = from - sweep.centre;
    const Vec2 end = to - sweep.centre;
    const double angle = sweep.turn == 0 ? 0 : std::atan2(cross(start, end), glm::dot(start, end));
    if (std::abs(angle) * glm::distance(from, to) < 1e-6) {
        return Edge::line(from, to);
    }
    // Rounded numbers leave the ends at different radii: the centre gives way, so that joints stay closed.
    const Vec2 along = glm::normalize(to - from);
    const Vec2 centre = sweep.centre + along * glm::dot((from + to) / 2.0 - sweep.centre, along);
    const double radius = glm::distance(centre, from);
    return {from, to, centre, radius,
            std::atan2(cross(from - centre, to - centre), glm::dot(from - centre, to - centre))};
}

void add_section(const sim::Sweep& sweep, double z, Lean lean, std::vector<Swath>& swaths) {
    if (sweep.lowest() > z) {
        return;
    }
    const sim::Tip& tip = sweep.tip;
    const Edge core = core_of(sweep);
    const double climb = std::abs(sweep.to.z - sweep.from.z);
    const double deepest = z - sweep.lowest();
    if (climb < 1e-9 || core.from == core.to) {
        swaths.push_back({core, tip.radius_at(deepest)});
        return;
    }
    // The stretch whose tip is between two heights above the lowest.
    const auto add = [&](double low, double high, double radius) {
        const bool rising = sweep.to.z > sweep.from.z;
        swaths.push_back(
            {rising ? core.part(low / climb, high / climb) : core.part(1 - high / climb, 1 - low / climb),
             radius});
    };
    const double in_reach = std::min(deepest, climb);
    const double full_width = std::clamp(deepest - tip.rise_at(tip.radius_mm), 0.0, in_reach);
    if (full_width > 0) {
        add(0, full_width, tip.radius_mm);
    }
    const double taper = in_reach - full_width;
    const int steps = static_cast<int>(std::min<double>(std::ceil(taper / taper_step_mm), most_steps));
    for (int step = 0; step < steps; ++step) {
        const double low = full_width + taper * step / steps;
        const double high = full_width + taper * (step + 1) / steps;
        add(low, high, tip.radius_at(std::max(deepest - (lean == Lean::outward ? low : high), 0.0)));
    }
}

void drop_repeats(std::vector<Swath>& swaths) {
    std::map<std::tuple<double, double, double, double, double>, std::size_t> places;
    std::vector<Swath> kept;
    for (const Swath& swath : swaths) {
        const Edge& core = swath.core;
        const auto [place, fresh] =
            places.try_emplace({core.from.x, core.from.y, core.to.x, core.to.y, core.sweep}, kept.size());
        if (fresh) {
            kept.push_back(swath);
        } else if (swath.radius > kept[place->second].radius) {
            kept[place->second] = swath;
        }
    }
    swaths = std::move(kept);
}

double offset_radius(const sim::Tip& tip, double rise, double offset_mm) {
    const double radius = tip.radius_mm + offset_mm;
    if (rise + offset_mm < 0 || radius < 0) {
        return -1;
    }
    if (tip.slope > 0) {
        return std::min(radius, (rise + offset_mm * std::hypot(1.0, tip.slope)) / tip.slope);
    }
    const double corner = tip.flat() ? 0 : std::max(tip.corner_mm + offset_mm, 0.0);
    return sim::Tip{radius, corner}.radius_at(rise + offset_mm);
}

std::vector<double> levels_between(double low, double high) {
    const int steps =
        static_cast<int>(std::clamp<double>(std::ceil((high - low) / level_step_mm), 0, most_steps));
    std::vector<double> levels{low};
    for (int step = 1; step <= steps; ++step) {
        levels.push_back(low + (high - low) * step / steps);
    }
    return levels;
}

}  // namespace stanok::lessons
