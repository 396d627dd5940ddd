// How fast a machine may take one motion, and the corner between two.
#pragma once

#include <glm/vec4.hpp>

#include "interpreter/move.hpp"
#include "sim/shop/machine.hpp"

namespace stanok::sim {

using Heading = glm::dvec4;  ///< A unit direction in X, Y, Z and A.

struct MotionLimits {
    double path_mm = 0;     ///< Through X, Y and Z.
    double length_mm = 0;   ///< The same, but the degrees of a turn of A alone. If 0, the rest means nothing.
    double asked_mm_s = 0;  ///< The programmed feed, or the axes' best for a rapid.
    double most_mm_s = 0;   ///< What the axes, the top feed and an arc's bend allow.
    double acceleration_mm_s2 = 1;
    Heading first{0};
    Heading last{0};
};

MotionLimits limits_of(const gcode::Motion& motion, const Dynamics& dynamics,
                       const gcode::Spindle& spindle = {});

/// That of the circle which would round the corner within the junction deviation; infinite if straight on.
double corner_speed_mm_s(const Heading& before, const Heading& after, const Dynamics& dynamics);

}  // namespace stanok::sim
