// Letters carved with a V cutter: each point lies as deep as it is far from the edge, times the V's slope.
#pragma once

#include <span>

#include "cam/drawing/contour.hpp"
#include "lessons/part/target.hpp"

namespace stanok::lessons {

/// Adds a cavity for each letter.
void add_letters(Target& target, std::span<const cam::Contour> letters, double slope);

}  // namespace stanok::lessons
