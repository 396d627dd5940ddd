// The shape of a tool on a lathe, in the plane of (radius, z), about the point that a program moves: a
// turning tool's imaginary tip, or the tip of a drill that lies along Z.
#pragma once

#include "sim/lathe/convex.hpp"
#include "sim/shop/cutter.hpp"

namespace stanok::sim {

struct ToolOutline {
    Convex insert;  ///< All that takes wood away, rightly or not.
    Convex edge;    ///< The part of it that is meant to: the nose, the main edge and half of the back edge.
    Convex heel;    ///< The rest of it.
    Convex holder;
    Convex post;  ///< The tool post, beyond the stick-out.
};

ToolOutline outline_of(const Cutter& cutter);

}  // namespace stanok::sim
