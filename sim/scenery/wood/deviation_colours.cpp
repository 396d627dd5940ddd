#include "sim/scenery/wood/deviation_colours.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "sim/scenery/cells.hpp"
#include "sim/stock/measure.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::scenery {
namespace {

constexpr std::array<Rgba, 5> bands{
    rgb(0xd81e2c, ColourMap::hatched_alpha), rgb(0xff8a66, ColourMap::hatched_alpha), rgb(0xf1d9ad, 0),
    rgb(0x7cc4ff, ColourMap::plain_alpha), rgb(0x2563e0, ColourMap::plain_alpha)};

double large_mm(double tolerance_mm) {
    return std::max(1.0, 2 * tolerance_mm);
}

/// How far a point is from the nearest wall at its height, if that is within `reach_mm`.
double distance_to_wall(const sim::Part& part, Vec3 point, double reach_mm) {
    constexpr int directions = 8;
    double nearest = infinity;
    for (int index = 0; index < directions; ++index) {
        const Vec2 way(std::cos(pi * index / directions), std::sin(pi * index / directions));
        for (const sim::Span& gap : sim::cleared_spans(part, point, way, {-reach_mm, reach_mm})) {
            for (const double end : {std::abs(gap.from), std::abs(gap.to)}) {
                nearest = end < reach_mm ? std::min(nearest, end) : nearest;
            }
        }
    }
    return nearest;
}

double difference_at(const sim::Part& part, const sim::Part& model, Vec2 point, double tolerance_mm) {
    const double cut = part.height_at(point);
    const double rise = cut - model.height_at(point);
    if (std::abs(rise) <= tolerance_mm) {
        return 0;
    }
    const Vec3 near_surface(point, cut - std::copysign(tolerance_mm / 2, rise));
    return std::copysign(
        std::min(std::abs(rise), distance_to_wall(model, near_surface, large_mm(tolerance_mm))), rise);
}

}  // namespace

std::vector<LegendEntry> deviation_legend(double tolerance_mm) {
    const double large = large_mm(tolerance_mm);
    return {{bands[0], msg("Gouge over {0} mm", large)},
            {bands[1], msg("Gouge up to {0} mm", large)},
            {bands[2], msg("Within ±{0} mm", tolerance_mm)},
            {bands[3], msg("Left over, up to {0} mm", large)},
            {bands[4], msg("Left over, more than {0} mm", large)}};
}

ColourMap colour_deviations(const Box2& area, std::size_t columns, std::span<const float> values_mm,
                            double tolerance_mm) {
    ColourMap map{area, static_cast<int>(columns), static_cast<int>(values_mm.size() / columns)};
    const double large = large_mm(tolerance_mm);
    for (const float value : values_mm) {
        const std::size_t size = std::abs(value) > large ? 2 : std::abs(value) > tolerance_mm ? 1 : 0;
        map.cells.push_back(bands.at(value < 0 ? 2 - size : 2 + size));
    }
    return map;
}

ColourMap colour_differences(const sim::Part& part, const sim::Part& model, double tolerance_mm,
                             Progress* progress) {
    constexpr int patch = 16;  // cells along a side, which share one look at the index
    const Box2 area = part.blank().outline();
    const double step = std::max(0.1, std::sqrt(area.size().x * area.size().y / 4e5));
    const glm::ivec2 patches = glm::clamp(glm::ceil(area.size() / (step * patch)), 1.0, 128.0);
    const glm::ivec2 cells = patches * patch;
    const Vec2 cell = area.size() / Vec2(cells);
    std::vector<float> values(cell_count(cells));
    std::atomic<int> done = 0;
    sim::for_each_in_parallel(cell_count(patches), [&](std::size_t index) {
        const glm::ivec2 first =
            glm::ivec2(static_cast<int>(index) % patches.x, static_cast<int>(index) / patches.x) * patch;
        const Box2 near = Box2{area.min + Vec2(first) * cell, area.min + Vec2(first + patch) * cell}.grown(
            large_mm(tolerance_mm));
        const sim::Part local_part = part.within(near);
        const sim::Part local_model = model.within(near);
        for (int inner = 0; inner < patch * patch; ++inner) {
            const glm::ivec2 place = first + glm::ivec2(inner % patch, inner / patch);
            values[cell_index(place, cells.x)] = static_cast<float>(
                difference_at(local_part, local_model, area.min + (Vec2(place) + 0.5) * cell, tolerance_mm));
        }
        report(progress, ++done / static_cast<double>(patches.x * patches.y));
    });
    return colour_deviations(area, static_cast<std::size_t>(cells.x), values, tolerance_mm);
}

sim::Part recut(const sim::Part& part, Vec3 offset, const sim::Blank& blank) {
    if (offset == Vec3(0) && blank.box == part.blank().box) {
        return part;
    }
    sim::Part result(blank);
    for (std::size_t index = 0; index < part.size(); ++index) {
        sim::Sweep sweep = part.sweep(index);
        sweep.from += offset;
        sweep.to += offset;
        sweep.centre += Vec2(offset);
        result.cut(sweep);
    }
    return result;
}

}  // namespace stanok::scenery
