// The outline of the wood in the flat face between two neighbouring rays, with its walls and sharp edges
// where the cuts put them.
#pragma once

#include <vector>

#include "sim/rotary/bar.hpp"

namespace stanok::sim::rotary {

struct SurfacePoint {
    Vec3 place{0};
    Vec3 normal{0};  ///< Out of the wood.
    std::uint32_t cut = uncut;
};

/// Between two radii that differ either in x or in direction.
struct Face {
    Line left;
    Line right;
    double width_mm = 0;  ///< At the bar's surface.

    /// Appends the points that the outline needs between `from` and `to`, which lie on the two radii or the
    /// axis. The wood is on its left, with the radius taken as upward. At least one if `turns_back` to the
    /// same radius.
    void trace(const Bar& bar, const SurfacePoint& from, const SurfacePoint& to, bool turns_back,
               std::vector<SurfacePoint>& points) const;
};

}  // namespace stanok::sim::rotary
