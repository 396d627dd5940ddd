// The measurements that are made of round work. Angles are those of RoundAxis.
#pragma once

#include "sim/stock/round_part.hpp"

namespace stanok::sim {

/// From the axis to the outermost wood; 0 where there is none.
double radius_at(const RoundPart& part, double along, double angle_deg = 0);
/// Over the outermost wood on both sides of the axis, as a micrometer reads it; 0 where there is none.
double diameter_at(const RoundPart& part, double along, double angle_deg = 0);

}  // namespace stanok::sim
