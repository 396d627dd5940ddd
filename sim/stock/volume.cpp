// The removed volume, sampled as finely as a fixed amount of work allows, one tile at a time and with none
// kept.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "sim/stock/kernel.hpp"
#include "sim/stock/measure.hpp"
#include "sim/stock/parallel.hpp"
#include "sim/stock/round_part.hpp"

namespace stanok::sim {
namespace {

constexpr double sample_budget = 1e8;
constexpr double ample_tiles = 1000;
constexpr double most_tiles = 40'000;
constexpr double fine_step_mm = 0.025;
constexpr double coarsest_step_mm = 0.4;

Box2 cut_area(const Part& part) {
    const Box2 cuts = part.bounds();
    const Box2 outline = part.blank().outline();
    return cuts.empty() ? Box2{Vec2(0), Vec2(0)}
                        : Box2{glm::max(cuts.min, outline.min), glm::min(cuts.max, outline.max)};
}

double affordable_step(const Part& part, Vec2 size) {
    double swept_area = 0;
    for (std::size_t index = 0; index < part.size(); ++index) {
        const Sweep sweep = part.sweep(index);
        const double width = 2 * sweep.tip.radius_mm;
        const double length = std::min(glm::distance(Vec2(sweep.from), Vec2(sweep.to)), glm::length(size));
        swept_area += std::min((length + width) * width, size.x * size.y);
    }
    const auto for_tiles = [&](double tiles) { return std::sqrt(size.x * size.y / tiles) / tile_nodes; };
    return std::max({std::min(std::sqrt(swept_area / sample_budget), coarsest_step_mm),
                     std::min(for_tiles(ample_tiles), fine_step_mm), for_tiles(most_tiles)});
}

}  // namespace

double removed_volume_mm3(const Part& part) {
    if (part.round() != nullptr) {
        return part.round()->removed_mm3();
    }
    const Box2 area = cut_area(part);
    if (area.size().x <= 0 || area.size().y <= 0) {
        return 0;
    }
    const glm::ivec2 tiles = glm::ceil(area.size() / (affordable_step(part, area.size()) * tile_nodes));
    const Vec2 tile_size = area.size() / Vec2(tiles);
    const Vec2 step = tile_size / double{tile_nodes};
    const auto top = static_cast<float>(part.blank().top());
    std::vector<double> sums(static_cast<std::size_t>(tiles.x * tiles.y));
    for_each_in_parallel(sums.size(), [&](std::size_t index) {
        const glm::ivec2 place(static_cast<int>(index) % tiles.x, static_cast<int>(index) / tiles.x);
        const Vec2 corner = area.min + tile_size * Vec2(place);
        const std::vector<std::size_t> sweeps = part.near({corner, corner + tile_size});
        if (sweeps.empty()) {
            return;
        }
        // Each tile samples its cells at another spot, so the errors along a straight wall cancel.
        const Vec2 spot = glm::fract(Vec2(place.y, place.x) * (std::numbers::phi - 1) + 0.5);
        Canvas canvas{.origin = corner + step * spot, .step = step};
        canvas.heights.fill(top);
        paint(canvas, part, sweeps);
        std::array<float, tile_nodes> by_column{};
        for (std::size_t row = 0; row < tile_nodes; ++row) {
            for (std::size_t column = 0; column < tile_nodes; ++column) {
                by_column[column] += top - canvas.heights[row * tile_nodes + column];
            }
        }
        sums[index] = std::accumulate(by_column.begin(), by_column.end(), 0.0);
    });
    return std::accumulate(sums.begin(), sums.end(), 0.0) * step.x * step.y;
}

double removed_volume_mm3(const Stock& stock) {
    const Part& part = stock.part();
    const bool finer = !stock.round() && part.size() > 0 &&
                       2 * stock.grid().step.x < affordable_step(part, cut_area(part).size());
    return finer ? stock.removed_mm3() : removed_volume_mm3(part);
}

}  // namespace stanok::sim
