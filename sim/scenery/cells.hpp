// Counting the cells of a rectangle that is kept row by row.
#pragma once

#include <cstddef>

#include <glm/vec2.hpp>

#include "sim/stock/stock.hpp"

namespace stanok::scenery {

inline std::size_t cell_index(glm::ivec2 cell, int columns) {
    return sim::flat_index(cell.x, cell.y, columns);
}

inline std::size_t cell_count(glm::ivec2 size) {
    return cell_index({0, size.y}, size.x);
}

}  // namespace stanok::scenery
