// Counting the cells of a rectangle that is kept row by row.
#pragma once

#include <cstddef>

#include <glm/vec2.hpp>

namespace stanok::scenery {

inline std::size_t cell_index(glm::ivec2 cell, int columns) {
    return static_cast<std::size_t>(cell.y) * static_cast<std::size_t>(columns) +
           static_cast<std::size_t>(cell.x);
}

inline std::size_t cell_count(glm::ivec2 size) {
    return cell_index({0, size.y}, size.x);
}

}  // namespace stanok::scenery
