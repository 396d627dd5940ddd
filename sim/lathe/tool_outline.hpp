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

/// An edge that leans by a few degrees leaves a lip, which turners shave at rapid as they pull straight out.
/// This gives where such a move would end if it followed the edge instead, or else `to`.
Vec2 along_edge(const Cutter& cutter, const Convex& insert, Vec2 from, Vec2 to);

}  // namespace stanok::sim
