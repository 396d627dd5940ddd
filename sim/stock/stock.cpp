#include "sim/stock/stock.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>

#include "sim/stock/grid_step.hpp"
#include "sim/stock/kernel.hpp"
#include "sim/stock/parallel.hpp"
#include "sim/stock/round_part.hpp"
#include "sim/stock/round_stock.hpp"

namespace stanok::sim {
namespace {

using SharedTile = std::shared_ptr<const Tile>;

constexpr double most_tiles = 1 << 17;  // 2 GiB, if every one is cut

// Walls at round coordinates would pass exactly through nodes, and rounding would decide them. The
// margins differ so that no node in the middle of the blank stays on a round coordinate either.
constexpr double near_margin_mm = 0.00031;
constexpr double far_margin_mm = 0.00017;

Vec2 cells_for(const Blank& blank, double step_mm) {
    return glm::max(glm::ceil(blank.outline().size() / step_mm - 1e-6), 1.0);
}

bool fits(const Blank& blank, double step_mm) {
    const Vec2 tiles = glm::ceil((cells_for(blank, step_mm) + 1.0) / double{tile_nodes});
    return step_mm > 0 && tiles.x * tiles.y <= most_tiles;
}

Grid grid_for(const Blank& blank, double step_mm) {
    require_fitting_step(step_mm, [&](double step) { return fits(blank, step); });
    const Vec2 cells = cells_for(blank, step_mm);
    return {.origin = blank.outline().min + near_margin_mm,
            .step = (blank.outline().size() - near_margin_mm - far_margin_mm) / cells,
            .columns = static_cast<int>(cells.x) + 1,
            .rows = static_cast<int>(cells.y) + 1};
}

/// `base` itself if the sweeps change nothing.
SharedTile painted(const SharedTile& base, Vec2 origin, Vec2 step, const Part& part,
                   std::span<const std::size_t> sweeps) {
    if (sweeps.empty()) {
        return base;
    }
    Canvas canvas{.origin = origin, .step = step};
    if (base->heights.empty()) {
        canvas.heights.fill(base->low);
    } else {
        std::ranges::copy(base->heights, canvas.heights.begin());
    }
    paint(canvas, part, sweeps);
    const auto [low, high] = height_range(canvas);
    if (low == high) {
        return base->heights.empty() && base->low == low ? base : std::make_shared<Tile>(Tile{low, high, {}});
    }
    if (std::ranges::equal(base->heights, canvas.heights)) {
        return base;
    }
    return std::make_shared<Tile>(Tile{low, high, {canvas.heights.begin(), canvas.heights.end()}});
}

/// By the trapezoid rule: a node on a side of the blank counts half.
double depth_sum(const Tile& tile, const Grid& grid, int first_column, int first_row, float top) {
    const auto weight = [](int node, int nodes) { return node == 0 || node == nodes - 1 ? 0.5F : 1.0F; };
    std::array<float, tile_nodes> by_column{};
    for (int row = 0; row < std::min(tile_nodes, grid.rows - first_row); ++row) {
        const float share = weight(first_row + row, grid.rows);
        for (std::size_t column = 0; column < tile_nodes; ++column) {
            by_column[column] += share * (top - tile.at(static_cast<int>(column), row));
        }
    }
    double sum = 0;
    for (int column = 0; column < std::min(tile_nodes, grid.columns - first_column); ++column) {
        sum += weight(first_column + column, grid.columns) * by_column[static_cast<std::size_t>(column)];
    }
    return sum;
}

}  // namespace

double step_for(const Blank& blank, double nodes) {
    const Vec2 size = blank.outline().size();
    // Round work is drawn with a mesh on every node, but with exact edges, so it takes fewer.
    const RoundAxis axis = axis_of(blank);
    const double area = blank.is_round() ? 8 * pi * size.y * (axis.to_mm - axis.from_mm) : size.x * size.y;
    const double least = std::sqrt(area / nodes);
    for (double decade = 1;; decade *= 10) {
        for (const double step : {0.1, 0.125, 0.2, 0.25, 0.4, 0.5, 0.8}) {
            if (step * decade >= least) {
                return step * decade;
            }
        }
    }
}

/// Replaces each tile that `area` reaches with `remake(its index, the box of its nodes)`; none if cancelled.
template <class Remake>
void Stock::remake_tiles(const Box2& area, Progress* progress, Remake remake) {
    if (area.empty()) {
        return;
    }
    const Vec2 tile_size = grid_.step * double{tile_nodes};
    const Vec2 last_tile(grid_.tile_columns() - 1, grid_.tile_rows() - 1);
    const glm::ivec2 first = glm::clamp((area.min - grid_.origin) / tile_size, Vec2(0), last_tile);
    const glm::ivec2 last = glm::clamp((area.max - grid_.origin) / tile_size, Vec2(0), last_tile);
    const glm::ivec2 size = last - first + 1;
    const auto place_of = [&](std::size_t job) {
        return first + glm::ivec2(static_cast<int>(job) % size.x, static_cast<int>(job) / size.x);
    };
    const auto index_of = [&](glm::ivec2 place) {
        return flat_index(place.x, place.y, grid_.tile_columns());
    };
    std::vector<SharedTile> made(static_cast<std::size_t>(size.x * size.y));
    std::atomic<int> done = 0;
    for_each_in_parallel(made.size(), [&](std::size_t job) {
        const glm::ivec2 place = place_of(job);
        const Vec2 origin = grid_.node(place.x * tile_nodes, place.y * tile_nodes);
        made[job] = remake(index_of(place), Box2{origin, origin + tile_size - grid_.step});
        if (progress != nullptr) {
            progress->report(++done / static_cast<double>(made.size()));
        }
    });
    for (std::size_t job = 0; job < made.size(); ++job) {
        tiles_[index_of(place_of(job))] = std::move(made[job]);
    }
}

Stock::Stock(Part part, double step_mm, Progress* progress)
    : part_(part.blank()), grid_(part.round() != nullptr ? Grid{} : grid_for(part.blank(), step_mm)) {
    if (part.round() != nullptr) {
        round_ = (part.blank().shape == BlankShape::bar ? make_bar_stock : make_turned_stock)(part.blank(),
                                                                                              step_mm);
    }
    const auto top = static_cast<float>(part.blank().top());
    untouched_ = std::make_shared<Tile>(Tile{top, top, {}});
    tiles_.assign(flat_index(0, grid_.tile_rows(), grid_.tile_columns()), untouched_);
    advance(std::move(part), progress);
}

Box2 Stock::tile_area(int tile_column, int tile_row) const {
    return {grid_.node(tile_column * tile_nodes - 1, tile_row * tile_nodes - 1),
            grid_.node((tile_column + 1) * tile_nodes + 1, (tile_row + 1) * tile_nodes + 1)};
}

double Stock::removed_mm3() const {
    if (round_) {
        return part_.round()->removed_mm3();
    }
    std::vector<double> sums(tiles_.size());
    for_each_in_parallel(tiles_.size(), [&](std::size_t index) {
        if (tiles_[index] != untouched_) {
            const int column = static_cast<int>(index) % grid_.tile_columns();
            const int row = static_cast<int>(index) / grid_.tile_columns();
            sums[index] =
                depth_sum(*tiles_[index], grid_, column * tile_nodes, row * tile_nodes, untouched_->low);
        }
    });
    const Vec2 cell = part_.blank().outline().size() / Vec2(grid_.columns - 1, grid_.rows - 1);
    return std::accumulate(sums.begin(), sums.end(), 0.0) * cell.x * cell.y;
}

void Stock::advance(Part later, Progress* progress) {
    if (round_) {
        round_ =
            later.size() == part_.size() ? round_ : round_->showing(*later.round(), part_.size(), progress);
        part_ = std::move(later);
        return;
    }
    const SweepRange fresh{.begin = part_.size()};
    remake_tiles(later.bounds(fresh), progress, [&](std::size_t index, const Box2& nodes) {
        const SharedTile& tile = tiles_[index];
        return painted(tile, nodes.min, grid_.step, later, later.near(nodes, tile->high, fresh));
    });
    part_ = std::move(later);
}

void Stock::seek(const Stock& finished, std::size_t count) {
    const Part& whole = finished.part_;
    if (round_) {
        Part stage = whole.first(count);
        if (stage.size() != part_.size()) {
            round_ = count >= whole.size()
                         ? finished.round_
                         : round_->showing(*stage.round(), std::min(count, part_.size()), nullptr);
        }
        part_ = std::move(stage);
        return;
    }
    const bool forward = count >= part_.size();
    const SweepRange between{std::min(count, part_.size()), std::max(count, part_.size())};
    remake_tiles(whole.bounds(between), nullptr, [&](std::size_t index, const Box2& nodes) {
        const std::vector<std::size_t> differing = whole.near(nodes, infinity, between);
        if (differing.empty()) {
            return tiles_[index];
        }
        if (!forward) {
            return painted(untouched_, nodes.min, grid_.step, whole,
                           whole.near(nodes, infinity, {.end = count}));
        }
        if (whole.near(nodes, infinity, {.begin = count}).empty()) {
            return finished.tiles_[index];
        }
        return painted(tiles_[index], nodes.min, grid_.step, whole, differing);
    });
    part_ = whole.first(count);
}

void Stock::share_equal_tiles(const Stock& other) {
    if (grid_ != other.grid_) {
        return;
    }
    for (std::size_t index = 0; index < tiles_.size(); ++index) {
        if (tiles_[index] != other.tiles_[index] && *tiles_[index] == *other.tiles_[index]) {
            tiles_[index] = other.tiles_[index];
        }
    }
}

}  // namespace stanok::sim
