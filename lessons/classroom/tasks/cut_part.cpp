// From the sweeps of a run to the part alone.
#include "lessons/classroom/tasks/cut_part.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "lessons/classroom/tasks/walls.hpp"
#include "lessons/part/cover.hpp"
#include "lessons/part/cuts.hpp"
#include "lessons/part/section.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr std::size_t most_floors = 24;
constexpr std::size_t most_edges = 4000;
/// Closes the seam between passes that just meet, and is too small to show in a dimension.
constexpr double overlap_mm = 2e-4;

bool is_plunge(const sim::Sweep& sweep) {
    return Vec2(sweep.from) == Vec2(sweep.to) && sweep.turn == 0;
}

bool is_even(const sim::Sweep& sweep) {
    return is_plunge(sweep) || sweep.from.z == sweep.to.z;
}

double floor_of(const sim::Sweep& sweep, const sim::Blank& blank) {
    return std::max(std::round(sweep.lowest() * 1e4) / 1e4, blank.bottom());
}

using Place = std::array<double, 11>;

/// Equal for passes that differ only in depth.
Place place_of(const sim::Sweep& sweep) {
    const bool even = is_even(sweep);
    return {sweep.from.x,
            sweep.from.y,
            sweep.to.x,
            sweep.to.y,
            sweep.turn == 0 ? 0 : sweep.centre.x + sweep.centre.y * pi,
            static_cast<double>(sweep.turn),
            sweep.tip.radius_mm,
            sweep.tip.corner_mm,
            sweep.tip.slope,
            even ? infinity : sweep.from.z,
            even ? infinity : sweep.to.z};
}

/// Forgets the direction of each, the passes above the last, and where the cutter went in and out.
std::vector<sim::Sweep> without_method(const std::vector<sim::Sweep>& sweeps, const sim::Blank& blank) {
    std::map<Place, sim::Sweep> by_place;
    for (sim::Sweep sweep : sweeps) {
        if (is_plunge(sweep)) {
            sweep.to.z = sweep.lowest();
            sweep.from.z = blank.top();
        } else if (std::pair(sweep.to.x, sweep.to.y) < std::pair(sweep.from.x, sweep.from.y)) {
            std::swap(sweep.from, sweep.to);
            sweep.turn = -sweep.turn;
        }
        sim::Sweep& kept = by_place.try_emplace(place_of(sweep), sweep).first->second;
        kept = sweep.lowest() < kept.lowest() ? sweep : kept;
    }
    std::vector<Place> entries;
    for (const auto& [place, sweep] : by_place) {
        for (const Vec3 end : {sweep.from, sweep.to}) {
            const auto plunge = by_place.find(place_of({.from = end, .to = end, .tip = sweep.tip}));
            if (!is_plunge(sweep) && plunge != by_place.end() && plunge->second.lowest() >= end.z) {
                entries.push_back(plunge->first);
            }
        }
    }
    for (const Place& entry : entries) {
        by_place.erase(entry);
    }
    std::vector<sim::Sweep> kept;
    for (const auto& [place, sweep] : by_place) {
        kept.push_back(sweep);
    }
    return kept;
}

/// Sorts the loops of one height into outer walls and their islands.
std::vector<Recess> recesses_of(std::vector<Edges> loops, double floor_z) {
    std::ranges::stable_sort(loops, std::greater(),
                             [](const Edges& loop) { return std::round(area_of(loop)); });
    std::vector<Recess> recesses;
    std::vector<Shape> insides;
    std::vector<std::ptrdiff_t> recess_within;  // -1 within an island
    for (Edges& loop : loops) {
        const Vec2 point = loop.front().at(0.5);
        std::ptrdiff_t around = -1;
        for (std::size_t index = 0; index < insides.size(); ++index) {
            if (insides[index].bounds().contains(point) && insides[index].distance(point) < 0) {
                around = recess_within[index];
            }
        }
        insides.push_back(Shape::inside(loop));
        recess_within.push_back(around < 0 ? std::ssize(recesses) : -1);
        Recess& recess = around < 0 ? recesses.emplace_back(Recess{.floor_z = floor_z})
                                    : recesses[static_cast<std::size_t>(around)];
        recess.walls.push_back(std::move(loop));
    }
    return recesses;
}

bool same_walls(const Recess& a, const Recess& b) {
    return std::ranges::equal(a.walls, b.walls, [](const Edges& one, const Edges& other) {
        return std::ranges::equal(one, other, [](const Edge& left, const Edge& right) {
            return glm::distance(left.at(0.5), right.at(0.5)) < joint_mm;
        });
    });
}

}  // namespace

CutPart as_hollows(const sim::Part& part) {
    return {.hollows = without_method(shaping_sweeps(part), part.blank())};
}

CutPart as_recesses(const sim::Part& part) {
    CutPart cut{.corner_radius_mm = infinity};
    std::map<double, Shapes> by_floor;
    for (const sim::Sweep& sweep : as_hollows(part).hollows) {
        if (sweep.tip.flat() && is_even(sweep)) {
            by_floor[floor_of(sweep, part.blank())].push_back(
                Shape::stroke(core_of(sweep), sweep.tip.radius_mm + overlap_mm));
            cut.corner_radius_mm = std::min(cut.corner_radius_mm, sweep.tip.radius_mm);
        } else {
            cut.hollows.push_back(sweep);
        }
    }
    if (by_floor.size() > most_floors) {
        refuse_as_too_complex();
    }
    Shapes so_far;
    std::size_t edge_count = 0;
    for (const auto& [floor_z, shapes] : by_floor) {
        so_far.insert(so_far.end(), shapes.begin(), shapes.end());
        for (Recess& recess : recesses_of(walls_of(so_far), floor_z)) {
            if (std::ranges::none_of(cut.recesses,
                                     [&](const Recess& deeper) { return same_walls(recess, deeper); })) {
                for (const Edges& wall : recess.walls) {
                    edge_count += wall.size();
                }
                cut.recesses.push_back(std::move(recess));
            }
        }
        if (edge_count > most_edges) {
            refuse_as_too_complex();
        }
    }
    cut.corner_radius_mm = cut.recesses.empty() ? 0 : cut.corner_radius_mm;
    return cut;
}

}  // namespace stanok::lessons::classroom
