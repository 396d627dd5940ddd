// From bands to the loops that bound them.
#pragma once

#include <span>

#include "sim/lathe/band.hpp"
#include "sim/lathe/turned_profile.hpp"

namespace stanok::sim {

/// See TurnedProfile::outline().
std::vector<ProfileLoop> outline_of(std::span<const Band> bands, double tolerance_mm);

}  // namespace stanok::sim
