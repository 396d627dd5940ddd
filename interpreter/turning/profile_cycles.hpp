// The turning cycles that work from a profile. The runner collects the profile's moves and hands them over.
#pragma once

#include <span>

#include "interpreter/running/machine.hpp"

namespace stanok::gcode {

/// LinuxCNC's G70, G71 and G72, with the variants .1 (no pockets) and .2 (pockets only).
void run_linuxcnc_profile(Machine& machine, const Block& block, Code code, std::span<const Motion> motions);
/// Fanuc's G71, G72 and G73. Its G70 simply runs the profile's own blocks.
void run_fanuc_profile(Machine& machine, const Block& block, Code code, std::span<const Motion> motions);

}  // namespace stanok::gcode
