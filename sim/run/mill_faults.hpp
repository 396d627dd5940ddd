// What counts as a fault on a mill, and its words: the same for a block on the table and a bar on the A axis.
#pragma once

#include <optional>

#include "sim/run/machining.hpp"

namespace stanok::sim {

inline constexpr double graze_mm = 0.01;  ///< Less than this is rounding in the program, and no crash.
inline constexpr double contact_mm = 0.0004;

/// The top of the machine's table. Under a bar it is as far below the chuck as the machine has it.
double table_z(const Setup& setup);

/// What would be wrong if the flutes met wood. An `upright` motion goes only along the cutter's axis.
std::optional<FaultKind> fault_in_cutting(const gcode::Motion& motion, const Cutter& cutter,
                                          gcode::Rotation rotation, bool upright);

/// With no line or place.
Finding describe_fault(FaultKind kind, const gcode::Motion& motion, const Setup& setup, const Cutter& cutter,
                       bool upright);

}  // namespace stanok::sim
