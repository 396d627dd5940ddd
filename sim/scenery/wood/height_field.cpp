#include "sim/scenery/wood/height_field.hpp"

#include <algorithm>

#include "sim/scenery/cells.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::scenery {

const std::shared_ptr<const sim::Tile>& HeightField::tile(glm::ivec2 place) const {
    place = glm::clamp(place, {0, 0}, {grid.tile_columns() - 1, grid.tile_rows() - 1});
    return tiles[cell_index(place, grid.tile_columns())];
}

std::shared_ptr<const HeightField> field_of(const sim::Stock& stock) {
    HeightField field{.box = stock.part().blank().box, .grid = stock.grid()};
    for (int row = 0; row < field.grid.tile_rows(); ++row) {
        for (int column = 0; column < field.grid.tile_columns(); ++column) {
            field.tiles.push_back(stock.tile(column, row));
        }
    }
    field.exact_within = [part = stock.part()](const Box2& area) {
        const auto local = std::make_shared<const sim::Part>(part.within(area));
        return ExactSurface{[local](Vec2 point) { return local->height_at(point); },
                            [local](Vec2 point) {
                                const auto sweep = local->surface_at(point).sweep;
                                return sweep ? local->sweep(*sweep).nearest(point) - point : Vec2(0);
                            }};
    };
    return std::make_shared<const HeightField>(std::move(field));
}

std::shared_ptr<const HeightField> sample_field(const sim::Blank& blank, const ExactSurface& surface,
                                                Progress* progress) {
    constexpr double nodes = 2e5;
    HeightField field = *field_of(sim::Stock(sim::Part(blank), sim::step_for(blank, nodes)));
    const sim::Grid& grid = field.grid;
    sim::for_each_in_parallel(field.tiles.size(), [&](std::size_t index) {
        report(progress, static_cast<double>(index) / static_cast<double>(field.tiles.size()));
        const int first_column = static_cast<int>(index) % grid.tile_columns() * sim::tile_nodes;
        const int first_row = static_cast<int>(index) / grid.tile_columns() * sim::tile_nodes;
        std::vector<float> heights;
        for (int row = first_row; row < first_row + sim::tile_nodes; ++row) {
            for (int column = first_column; column < first_column + sim::tile_nodes; ++column) {
                heights.push_back(column < grid.columns && row < grid.rows
                                      ? static_cast<float>(surface.height_at(grid.node(column, row)))
                                      : heights.back());
            }
        }
        const auto [low, high] = std::ranges::minmax(heights);
        field.tiles[index] = std::make_shared<sim::Tile>(
            sim::Tile{low, high, low == high ? std::vector<float>() : std::move(heights)});
    });
    field.exact_within = [surface](const Box2&) { return surface; };
    return std::make_shared<const HeightField>(std::move(field));
}

}  // namespace stanok::scenery
