// A surface as tiles of heights, with the exact shape behind them to say where the walls stand.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "sim/stock/stock.hpp"

namespace stanok::scenery {

struct ExactSurface {
    std::function<double(Vec2)> height_at;
    /// At a point just below a wall: the way that the wall faces, of any length; zero if unknown.
    std::function<Vec2(Vec2)> wall_normal;
};

struct HeightField {
    Box3 box;
    sim::Grid grid;
    std::vector<std::shared_ptr<const sim::Tile>> tiles;  ///< Row by row.
    /// It need be right only within the area. Called from several threads.
    std::function<ExactSurface(const Box2& area)> exact_within;

    /// Beyond the last tile, the last.
    const std::shared_ptr<const sim::Tile>& tile(glm::ivec2 place) const;
};

std::shared_ptr<const HeightField> field_of(const sim::Stock& stock);
/// For a surface that no cutter made, such as a task's target.
std::shared_ptr<const HeightField> sample_field(const sim::Blank& blank, const ExactSurface& surface,
                                                Progress* progress = nullptr);

}  // namespace stanok::scenery
