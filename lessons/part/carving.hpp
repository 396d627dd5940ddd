// Shapes carved with a V cutter: each point lies as deep as it is far from the edge, times the V's slope.
#pragma once

#include <span>

#include "cam/drawing/contour.hpp"
#include "lessons/part/target.hpp"

namespace stanok::lessons {

/// Adds a cavity for each letter.
void add_carving(Target& target, std::span<const cam::Contour> letters, double slope);

Edges edges_along(const cam::Chain& chain);
cam::Chain chain_along(const Edges& edges);

}  // namespace stanok::lessons
