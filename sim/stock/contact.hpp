// Whether and where a moving cutter meets the wood that is left.
#pragma once

#include <optional>

#include "sim/stock/part.hpp"

namespace stanok::sim {

/// A point of wood inside `probe`, if any is. Shrink the probe with grown() first, so that running along a
/// finished wall or floor does not count. Wood thinner than 0.005 mm may be missed.
std::optional<Vec3> touch(const Part& part, const Sweep& probe);

struct Touch {
    double fraction = 0;  ///< How far the probe gets before it touches, to 0.0005 mm.
    Vec3 place{0};
};

std::optional<Touch> first_touch(const Part& part, const Sweep& probe);

}  // namespace stanok::sim
