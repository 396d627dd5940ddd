// A stock as a closed surface of triangles, with walls where the sweeps put them and few triangles on flats.
#pragma once

#include <array>
#include <functional>
#include <string>

#include <glm/vec3.hpp>

#include "sim/stock/stock.hpp"

namespace stanok::sim {

/// Counterclockwise as seen from outside.
using Triangle = std::array<glm::vec3, 3>;

/// Every edge belongs to exactly two of the triangles.
void for_each_triangle(const Stock& stock, const std::function<void(const Triangle&)>& take,
                       Progress* progress = nullptr);

/// The bytes of a binary STL file.
std::string encode_stl(const Stock& stock, Progress* progress = nullptr);

}  // namespace stanok::sim
