// Measuring a part. Everything here comes from the sweeps, so no grid's step affects it.
#pragma once

#include <optional>
#include <vector>

#include "sim/stock/part.hpp"

namespace stanok::sim {

/// The stretches of a level line, within `limits`, that the sweeps have cleared; in order and apart.
/// `direction` has length 1.
std::vector<Span> cleared_spans(const Part& part, Vec3 origin, Vec2 direction, Span limits);

struct Caliper {
    Vec3 from{0};
    Vec3 to{0};
    bool in_wood = false;  ///< It measured the wood's thickness, not a gap.
    bool open = false;     ///< A gap that ends at the blank's edge, not at a wall.

    double length() const { return glm::distance(from, to); }
};

/// Wall to wall through `point` along a level `direction`: across the gap or across the wood, whichever
/// the point is in. None off the blank.
std::optional<Caliper> caliper(const Part& part, Vec3 point, Vec2 direction);

struct Hole {
    Vec2 centre{0};
    double diameter_mm = 0;
    double roundness_mm = 0;  ///< The largest radius less the smallest; large when it is no round hole.
};

/// The circle that best fits the walls round `point`, at its height. None in wood, or with no wall all round.
std::optional<Hole> measure_hole(const Part& part, Vec3 point);

/// The surface over the line from `from` to `to`, as a polyline within 0.002 mm, with upright walls.
std::vector<Vec3> section(const Part& part, Vec2 from, Vec2 to);

/// Where a ray first meets the wood.
std::optional<Vec3> pick(const Part& part, Vec3 origin, Vec3 direction);

/// How far, from 0 to 1, one goes from `high` towards `low` before the surface drops to `z` or below.
double wall_between(const Part& part, Vec2 high, Vec2 low, double z);

/// Within about 0.02 %. Takes tens of milliseconds, more for a very long program.
double removed_volume_mm3(const Part& part);

}  // namespace stanok::sim
