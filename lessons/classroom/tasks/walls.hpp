// The walls that passes of a cutter leave at one height, in a form that depends on the walls alone.
#pragma once

#include <vector>

#include "lessons/part/plane.hpp"

namespace stanok::lessons::classroom {

/// Ends this near are one point.
inline constexpr double joint_mm = 5e-4;

/// Joins edges end to end, turning them as needed. Each edge then ends exactly where the next begins.
std::vector<Edges> chains_of(const Edges& edges);

/// The boundary of the union as closed loops. Each runs counterclockwise from its least corner, with no
/// needless joints and no arc above a quarter turn. Throws UserError "too-complex".
std::vector<Edges> walls_of(Shapes shapes);

/// `sweep` is in radians, and 0 for a line.
Edge edge_between(Vec2 from, Vec2 to, double sweep);
/// Positive for a counterclockwise loop.
double area_of(const Edges& loop);

}  // namespace stanok::lessons::classroom
