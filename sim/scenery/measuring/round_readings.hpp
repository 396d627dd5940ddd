// What the measuring tools tell of round work. Points are on the wood, in the part's own frame.
#pragma once

#include "sim/scenery/measuring/readings.hpp"

namespace stanok::sim {
class RoundPart;
}

namespace stanok::scenery {

/// Towards the axis, from the blank's surface.
Reading read_depth(const sim::RoundPart& part, Vec3 point, Vec3 work_zero);
/// The diameter there, and the gap or the wood along the axis.
Reading read_caliper(const sim::RoundPart& part, Vec3 point);
/// Outside and, where there is a bore, inside.
Reading read_diameter(const sim::RoundPart& part, Vec3 point, Vec3 work_zero);
/// Through the axis and the point.
Reading read_axial_section(const sim::RoundPart& part, Vec3 point, Vec3 work_zero);
Reading read_cross_section(const sim::RoundPart& part, Vec3 point, Vec3 work_zero);

}  // namespace stanok::scenery
