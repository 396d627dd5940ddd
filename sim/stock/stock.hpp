// A part sampled on a tiled grid of heights, for drawing. Tiles never change once made, and copies of a
// Stock share them: keep the Stock that you last drew, and redraw the tiles whose pointers differ.
// A round part is sampled by a RoundStock instead, and its grid is empty.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "base/progress.hpp"
#include "sim/stock/part.hpp"

namespace stanok::sim {

class RoundStock;

inline constexpr int tile_nodes = 64;  ///< Along each side.

/// The outermost nodes lie on the blank's sides (a fraction of a micron inside them).
struct Grid {
    Vec2 origin{0};
    Vec2 step{1};
    int columns = 0;  ///< Nodes along X.
    int rows = 0;

    Vec2 node(int column, int row) const { return origin + step * Vec2(column, row); }
    int tile_columns() const { return (columns + tile_nodes - 1) / tile_nodes; }
    int tile_rows() const { return (rows + tile_nodes - 1) / tile_nodes; }
    bool operator==(const Grid&) const = default;
};

/// The place of an item in a table that is stored row by row.
constexpr std::size_t flat_index(int column, int row, int columns) {
    return static_cast<std::size_t>(row) * static_cast<std::size_t>(columns) +
           static_cast<std::size_t>(column);
}

struct Tile {
    float low = 0;
    float high = 0;
    std::vector<float> heights;  ///< Z of each node, row by row; empty when `low` equals `high`.

    float at(int column, int row) const {
        return heights.empty() ? low : heights[flat_index(column, row, tile_nodes)];
    }
    bool operator==(const Tile&) const = default;
};

/// A round step, 0.1 mm or more, that gives `blank` at most about `nodes` nodes.
double step_for(const Blank& blank, double nodes = 2e6);

class Stock {
public:
    /// Throws UsageError "grid-too-fine", naming the finest step that fits in memory.
    Stock(Part part, double step_mm, Progress* progress = nullptr);

    const Part& part() const { return part_; }
    /// Null for a block. What it points to never changes.
    const std::shared_ptr<const RoundStock>& round() const { return round_; }
    const Grid& grid() const { return grid_; }
    /// Never null. Nodes beyond the grid's last column or row hold no meaning.
    const std::shared_ptr<const Tile>& tile(int tile_column, int tile_row) const {
        return tiles_[flat_index(tile_column, tile_row, grid_.tile_columns())];
    }
    float height(int column, int row) const {
        return tile(column / tile_nodes, row / tile_nodes)->at(column % tile_nodes, row % tile_nodes);
    }
    /// The height of every node that is cut through.
    float bottom() const { return static_cast<float>(part_.blank().bottom()); }
    /// Holds a tile's nodes and their neighbours. For exact walls, call wall_between() of measure.hpp on
    /// `part().within(tile_area(...))`, with a `z` between the two nodes' heights.
    Box2 tile_area(int tile_column, int tile_row) const;
    /// By the grid alone; see also removed_volume_mm3().
    double removed_mm3() const;

    /// Catches up with `later`, which is this stock's part with more cuts.
    void advance(Part later, Progress* progress = nullptr);
    /// Becomes `finished` as it was after `count` sweeps. This stock must be some stage of `finished`.
    void seek(const Stock& finished, std::size_t count);
    /// Takes over the tiles of `other` that equal its own, so that they do not look changed.
    void share_equal_tiles(const Stock& other);

private:
    template <class Remake>
    void remake_tiles(const Box2& area, Progress* progress, Remake remake);

    Part part_;
    Grid grid_;
    std::shared_ptr<const Tile> untouched_;
    std::vector<std::shared_ptr<const Tile>> tiles_;
    std::shared_ptr<const RoundStock> round_;
};

/// From the grid where that is finer than the sweeps could be sampled in good time, else as for its part.
double removed_volume_mm3(const Stock& stock);

}  // namespace stanok::sim
