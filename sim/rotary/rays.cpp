#include "sim/rotary/rays.hpp"

#include <numeric>

#include "sim/stock/grid_step.hpp"
#include "sim/stock/parallel.hpp"
#include "sim/stock/stock.hpp"

namespace stanok::sim::rotary {
namespace {

constexpr double most_rays = 1.5e8;  // under 2 GiB, if every tile is cut
constexpr double fewest_volume_rays = 1e5;
constexpr double most_volume_rays = 4e6;
constexpr double volume_budget = 3e5;  // rays that meet a cut
constexpr double near_margin_mm = 0.00093;
constexpr double far_margin_mm = 0.00051;

/// Columns less one, and rows.
Vec2 cells_for(const Bar& bar, double step_mm) {
    const Vec2 unit(4, tile_rays);
    const Vec2 size(bar.along().length(), turn * bar.radii().to);
    return glm::max(glm::ceil(size / step_mm / unit - 1e-6), Vec2(1, 2)) * unit;
}

bool fits(const Bar& bar, double step_mm) {
    return step_mm > 0 && (cells_for(bar, step_mm).x + tile_rays) * cells_for(bar, step_mm).y <= most_rays;
}

/// Half the sum of the squared radii that are wood: times a step and an angle, it is a volume.
double moment_of(std::span<const Crossing> ray) {
    double sum = 0;
    for (const Crossing& crossing : ray) {
        sum = double{crossing.radius_mm} * crossing.radius_mm / 2 - sum;
    }
    return sum;
}

/// The fewer and the narrower the cuts, the finer.
double volume_step_mm(const Bar& bar) {
    const double surface_mm2 = bar.along().length() * turn * bar.radii().to;
    double swept_mm2 = 0;
    for (std::size_t index = 0; index < bar.size(); ++index) {
        const Cut& cut = bar[index];
        const double width = std::max(2 * cut.tip.radius_mm, cut.reach.length() * bar.radii().to);
        swept_mm2 += (std::abs(cut.to.x - cut.from.x) + 2 * cut.tip.radius_mm) * width +
                     std::abs(cut.angle.length()) * bar.radii().to * 2 * cut.tip.radius_mm;
    }
    return std::sqrt(std::clamp(swept_mm2 / volume_budget, surface_mm2 / most_volume_rays,
                                surface_mm2 / fewest_volume_rays));
}

}  // namespace

double RayGrid::x(int column, int row) const {
    return first_x + step_mm * (column + (staggered ? glm::fract(row * std::numbers::phi + 0.5) : 0));
}

std::size_t RayGrid::tile_at(int tile_column, int tile_row) const {
    return flat_index(tile_row, tile_column, tile_rows());
}

glm::ivec2 RayGrid::corner_of(std::size_t tile) const {
    return glm::ivec2(static_cast<int>(tile) / tile_rows(), static_cast<int>(tile) % tile_rows()) * tile_rays;
}

Sector RayGrid::sector_of(std::size_t tile) const {
    const glm::ivec2 corner = corner_of(tile);
    return {{first_x + step_mm * corner.x, angle(corner.y), 0},
            {first_x + step_mm * (corner.x + tile_rays), angle(corner.y + tile_rays - 1), infinity}};
}

RayGrid grid_for(const Bar& bar, double step_mm) {
    require_fitting_step(step_mm, [&](double step) { return fits(bar, step); });
    const Vec2 cells = cells_for(bar, step_mm);
    return {.first_x = bar.along().from + near_margin_mm,
            .step_mm = (bar.along().length() - near_margin_mm - far_margin_mm) / cells.x,
            .columns = static_cast<int>(cells.x) + 1,
            .rows = static_cast<int>(cells.y)};
}

std::span<const Crossing> RayTile::ray(int column, int row) const {
    const std::size_t index = flat_index(column, row, tile_rays);
    return std::span(crossings).subspan(starts[index], starts[index + 1] - starts[index]);
}

RayTile uncut_tile(const Bar& bar) {
    RayTile tile{{0}, {}};
    for (std::size_t ray = 0; ray < flat_index(0, tile_rays, tile_rays); ++ray) {
        if (bar.radii().from > 0) {
            tile.crossings.push_back({static_cast<float>(bar.radii().from)});
        }
        tile.crossings.push_back({static_cast<float>(bar.radii().to)});
        tile.starts.push_back(static_cast<std::uint32_t>(tile.crossings.size()));
    }
    return tile;
}

double removed_mm3(const Bar& bar) {
    RayGrid grid = grid_for(bar, volume_step_mm(bar));
    grid.staggered = true;
    const RayTile whole = uncut_tile(bar);
    const RayPainter painter(bar, grid);
    std::vector<double> sums(grid.tiles());
    for_each_in_parallel(sums.size(), [&](std::size_t index) {
        const std::vector<std::uint32_t> cuts = bar.near(grid.sector_of(index));
        if (cuts.empty()) {
            return;
        }
        const RayTile tile = painter.painted(whole, index, cuts);
        for (int column = 0; column < std::min(tile_rays, grid.columns - 1 - grid.corner_of(index).x);
             ++column) {
            for (int row = 0; row < tile_rays; ++row) {
                sums[index] += moment_of(whole.ray(0, 0)) - moment_of(tile.ray(column, row));
            }
        }
    });
    return std::accumulate(sums.begin(), sums.end(), 0.0) * bar.along().length() / (grid.columns - 1) *
           grid.step_angle();
}

}  // namespace stanok::sim::rotary
