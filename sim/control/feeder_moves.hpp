// A program's moves as the axes make them, and what keeps one from being made.
#pragma once

#include <optional>

#include "base/finding.hpp"
#include "interpreter/move.hpp"

namespace stanok::control {

gcode::Spindle stopped(gcode::Spindle spindle);
/// A motion of the tip as the machine's axes make it. An air cut's lift ends at the top of the travel.
gcode::Motion for_axes(const gcode::Motion& motion, double tool_length_mm, double lift_mm,
                       const std::optional<Box3>& travel);
/// The error for a motion of the machine's axes that leaves `travel`.
std::optional<Finding> travel_fault(const Box3& travel, const gcode::Motion& motion, int line);
Finding probe_missed(int line);
std::optional<Finding> first_error(const Findings& findings);

}  // namespace stanok::control
