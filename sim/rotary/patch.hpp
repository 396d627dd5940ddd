// The surface over one tile of rays.
#pragma once

#include <array>
#include <memory>

#include "sim/rotary/rays.hpp"
#include "sim/stock/round_stock.hpp"

namespace stanok::sim::rotary {

/// A tile, the next along the axis, the next round it, and the next in both. Beyond the bar's end, any will
/// do.
using Patch = std::array<std::shared_ptr<const RayTile>, 4>;

/// In the part's frame, from every `stride`th ray (1, 2 or 4). `corner` is the first tile's.
PatchMesh mesh_of(const Patch& patch, const Bar& bar, const RayGrid& grid, glm::ivec2 corner, int stride);

}  // namespace stanok::sim::rotary
