// A bar sampled along radii: columns along the axis, rows round it. Each ray keeps all its spans of wood,
// since a cutter's parallel walls undercut it.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "sim/rotary/bar.hpp"

namespace stanok::sim::rotary {

class ScrewSection;

inline constexpr int tile_rays = 32;  ///< Along each side.

struct RayGrid {
    double first_x = 0;  ///< The first and the last column lie a fraction of a micron inside the ends.
    double step_mm = 1;
    int columns = 0;  ///< One more than a multiple of 4.
    int rows = 0;     ///< A multiple of `tile_rays`.
    /// For summing volumes: the columns lie in the cells, and each row's at another spot, so that the errors
    /// along a wall cancel. The last column is then idle.
    bool staggered = false;

    double x(int column, int row = 0) const;
    double step_angle() const { return turn / rows; }
    double angle(int row) const {
        return (row + 0.37) * step_angle();
    }  // off the round angles, where walls are
    int tile_columns() const { return (columns + tile_rays - 1) / tile_rays; }
    int tile_rows() const { return rows / tile_rays; }
    /// Tiles are counted ring by ring.
    std::size_t tiles() const { return tile_at(tile_columns(), 0); }
    std::size_t tile_at(int tile_column, int tile_row) const;
    /// Its first column and row.
    glm::ivec2 corner_of(std::size_t tile) const;
    Sector sector_of(std::size_t tile) const;
};

/// Throws UsageError "grid-too-fine".
RayGrid grid_for(const Bar& bar, double step_mm);

/// Where a ray enters or leaves the wood.
struct Crossing {
    float radius_mm = 0;
    std::uint32_t cut = uncut;

    bool operator==(const Crossing&) const = default;
};

struct RayTile {
    std::vector<std::uint32_t> starts;  ///< For each ray, row by row, and one more.
    std::vector<Crossing> crossings;

    /// From the axis outward. Their number is odd if the axis is wood, which all rays of a column agree on.
    std::span<const Crossing> ray(int column, int row) const;
    bool operator==(const RayTile&) const = default;
};

RayTile uncut_tile(const Bar& bar);

/// Paints cuts into tiles, from any number of threads.
class RayPainter {
public:
    RayPainter(const Bar& bar, const RayGrid& grid);
    ~RayPainter();
    RayPainter(const RayPainter&) = delete;
    RayPainter& operator=(const RayPainter&) = delete;

    RayTile painted(const RayTile& base, std::size_t tile, std::span<const std::uint32_t> cuts) const;

private:
    struct Screws;
    const ScrewSection* section_of(const Cut& cut) const;

    const Bar& bar_;
    RayGrid grid_;
    std::unique_ptr<Screws> screws_;
};

double removed_mm3(const Bar& bar);

}  // namespace stanok::sim::rotary
