// Deviations over a whole surface, on a grid whose columns run along the sections.
#pragma once

#include <span>
#include <vector>

#include "cam/mould/surface/sections.hpp"
#include "sim/stock/stock.hpp"

namespace stanok::cam::mould {

struct Survey {
    int columns = 0;
    int rows = 0;
    std::vector<MeasuredPoint> points;  ///< Column by column.

    const MeasuredPoint& at(int column, int row) const { return points[sim::flat_index(row, column, rows)]; }
    /// Between the nodes, by bilinear weights.
    Vec3 place_of(Vec2 column_and_row) const;
    std::vector<MeasuredPoint> middle_row() const;
};

/// Between arranged sections, at equal shares of their lengths, as the patches have it.
Survey survey_between(std::span<const Section> sections);

/// The greatest deviation, up or down.
double largest_deviation_mm(std::span<const MeasuredPoint> points);

}  // namespace stanok::cam::mould
