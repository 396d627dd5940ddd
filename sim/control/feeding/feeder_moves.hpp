// A program's moves as the axes make them, and what keeps one from being made.
#pragma once

#include <optional>
#include <vector>

#include "base/finding.hpp"
#include "interpreter/state.hpp"

namespace stanok::control {

/// Heights of the machine's Z axis for coming back to the work.
struct Approach {
    double top_z = 0;    ///< Crosses the table here.
    double clear_z = 0;  ///< Comes down at rapid no lower than this.
    int axis = 2;        ///< X takes the place of Z for a lathe's outside tool.
};

/// `blank_top_z` is where the Z axis stands with the tip on the blank.
Approach approach_to(const gcode::State& state, double blank_top_z, double top_z, double lift_mm);
/// Up from the work, with the spindle and the coolant off.
std::vector<gcode::Move> way_to_tool_change(const gcode::Position& from, const gcode::Spindle& spindle,
                                            const Approach& approach, int line);
gcode::Spindle stopped(gcode::Spindle spindle);
/// A motion of the tip as the machine's axes make it. An air cut's lift ends at the top of the travel.
gcode::Motion for_axes(const gcode::Motion& motion, double tool_length_mm, double lift_mm,
                       const std::optional<Box3>& travel);
/// The error for a motion of the machine's axes that leaves `travel`.
std::optional<Finding> travel_fault(const Box3& travel, const gcode::Motion& motion, int line);
Finding probe_missed(int line);
std::optional<Finding> first_error(const Findings& findings);

}  // namespace stanok::control
