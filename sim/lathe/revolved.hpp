// The surface that a turned profile makes about the Z axis.
#pragma once

#include "sim/lathe/turned_profile.hpp"
#include "sim/stock/round_stock.hpp"

namespace stanok::sim {

/// Watertight, about the line through `axis` along Z. Gentle bends are shaded as curves. It strays by about
/// `stray_mm`, or by more where it would otherwise have over 360 sides or 1.5 million points.
PatchMesh revolved(const TurnedProfile& profile, double stray_mm, Vec2 axis = Vec2(0));

}  // namespace stanok::sim
