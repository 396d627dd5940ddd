// Pieces that the cuts have parted from whatever holds the blank.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "sim/stock/part.hpp"

namespace stanok::sim {

struct LoosePiece {
    Box2 bounds;
    double area_mm2 = 0;
    Vec2 inside{0};  ///< A point of its wood.
};

/// The largest first; crumbs are left out. A piece is held if a clamp touches it. Where no clamp touches the
/// blank at all, the blank is taken to be held by its edges.
std::vector<LoosePiece> loose_pieces(const Part& part, std::span<const Clamp> clamps);

/// The index of the sweep that set one of those pieces free.
std::size_t freeing_sweep(const Part& part, std::span<const Clamp> clamps, const LoosePiece& piece);

}  // namespace stanok::sim
