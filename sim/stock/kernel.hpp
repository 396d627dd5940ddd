// The cutting kernel: lowers a tile's nodes to the underside of sweeps, with vector instructions.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <utility>

#include "sim/stock/stock.hpp"

namespace stanok::sim {

struct Canvas {
    Vec2 origin{0};  ///< Of the first node.
    Vec2 step{1};
    alignas(64) std::array<float, std::size_t{tile_nodes} * tile_nodes> heights{};
};

/// Paints those sweeps of `part`, and then raises every node to at least the blank's bottom.
void paint(Canvas& canvas, const Part& part, std::span<const std::size_t> sweeps);

/// The lowest and the highest node.
std::pair<float, float> height_range(const Canvas& canvas);

}  // namespace stanok::sim
