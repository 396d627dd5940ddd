// Where two cavities abut, the drawing has no wall. Each cavity alone would forgive wood within the tolerance
// of its own edge, and the two together a whole wall standing between them.
#pragma once

#include <vector>

#include "lessons/part/target.hpp"

namespace stanok::lessons {

/// For each cavity of the target, the strips along its seams with earlier ones. Throws UserError
/// "too-complex".
std::vector<std::vector<Demand>> seam_demands(const Target& target, double tolerance_mm);

}  // namespace stanok::lessons
