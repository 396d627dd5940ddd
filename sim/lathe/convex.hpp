// A convex shape with rounded corners, in a lathe's plane of (radius, z): an insert, a holder or a jaw.
#pragma once

#include <vector>

#include "base/geometry.hpp"

namespace stanok::sim {

/// Every point within `round_mm` of the hull of `core`. One point makes a disc.
struct Convex {
    std::vector<Vec2> core;
    double round_mm = 0;

    /// With every side moved in by `mm`, which must be small beside the shape.
    Convex shrunk(double mm) const;
    /// Counterclockwise, with its arcs as chords that stray by `tolerance_mm` at most.
    std::vector<Vec2> outline(double tolerance_mm) const;
    Box2 bounds() const;
};

}  // namespace stanok::sim
