// A turned profile as a solid about the Z axis.
#pragma once

#include "sim/lathe/turned_profile.hpp"
#include "sim/scenery/mesh.hpp"

namespace stanok::scenery {

/// To be painted as wood. It strays by about `stray_mm`.
Mesh turned_mesh(const sim::TurnedProfile& profile, double stray_mm = 0.02);

}  // namespace stanok::scenery
