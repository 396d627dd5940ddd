// The deviation of the cut surface, point by point.
#include "lessons/grading/deviation.hpp"

#include <algorithm>
#include <cmath>

#include <tbb/parallel_for.h>

#include "lessons/part/section.hpp"
#include "lessons/part/target.hpp"
#include "sim/stock/part.hpp"

namespace stanok::lessons {
namespace {

/// Wood in the waste counts only if it is still joined to the wall, and no further off than this.
constexpr double widest_allowance_mm = 10;

bool joins_wall(const Cavity& cavity, const sim::Part& part, Vec2 point, double z) {
    constexpr double step_mm = 0.5;
    constexpr double probe_mm = 0.001;
    const double inside = -cavity.wall_distance(point, z);
    if (inside > widest_allowance_mm) {
        return false;
    }
    const Vec2 toward_wall = Vec2(cavity.wall_distance(point + Vec2(probe_mm, 0), z) + inside,
                                  cavity.wall_distance(point + Vec2(0, probe_mm), z) + inside) /
                             probe_mm;
    for (int step = 1; step * step_mm < inside; ++step) {
        if (part.height_at(point + toward_wall * (step * step_mm)) <= z) {
            return false;
        }
    }
    return true;
}

}  // namespace

double deviation_at(const Target& target, const sim::Part& part, Vec2 point) {
    const double cut = part.height_at(point);
    const double wanted = target.height_at(point);
    if (cut <= wanted) {
        double amount = wanted - cut;
        for (const auto& cavity : target.cavities) {
            if (amount > slack_mm) {
                amount =
                    std::min(amount, std::max(cavity->wall_distance(point, cut), cavity->floor_z() - cut));
            }
        }
        return -std::max(amount, 0.0);
    }
    const Cavity* cavity = target.cavity_at(point);
    if (cavity == nullptr || !cavity->reachable(point) ||
        (cavity->is_waste() && !joins_wall(*cavity, part, point, wanted + slack_mm))) {
        return 0;
    }
    return std::clamp(-cavity->wall_distance(point, cut), 0.0, cut - wanted);
}

DeviationMap deviation_map(const Target& target, const sim::Part& part, double step_mm, Progress* progress) {
    DeviationMap map{.area = target.blank.outline()};
    const Vec2 cells = glm::clamp(glm::ceil(map.area.size() / std::max(slack_mm, step_mm)), 1.0, 2048.0);
    map.columns = static_cast<std::size_t>(cells.x);
    map.rows = static_cast<std::size_t>(cells.y);
    map.values_mm.resize(map.columns * map.rows);
    std::atomic<int> rows_done = 0;
    tbb::parallel_for(std::size_t{0}, map.rows, [&](std::size_t row) {
        for (std::size_t column = 0; column < map.columns; ++column) {
            const Vec2 point = map.area.min + (Vec2(column, row) + 0.5) * map.area.size() / cells;
            map.values_mm[row * map.columns + column] = static_cast<float>(deviation_at(target, part, point));
        }
        report(progress, ++rows_done / cells.y);
    });
    return map;
}

}  // namespace stanok::lessons
