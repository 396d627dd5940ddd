// The tools and the blank that a lathe program seems to be written for, judged from its moves. The spindle's
// axis is at X0 of the moves, and the work zero at Z0.
#pragma once

#include <map>
#include <span>

#include "sim/shop/setup.hpp"

namespace stanok::sim {

inline constexpr double usual_grip_mm = 15;

/// One for each T number that cuts. `first_tool` works until the first change.
std::map<int, Cutter> guess_turning_tools(std::span<const gcode::Move> moves, int first_tool);

/// The blank from which the cutters of `setup` take the most without a crash. It has usual_grip_mm to spare
/// for the jaws. Crashes that only a nearly uncut blank would avoid are left to happen.
Blank fit_turned_blank(std::span<const gcode::Move> moves, const Setup& setup);

/// Calls `visit(tool, motion)` for each motion.
template <class Visit>
void each_motion(std::span<const gcode::Move> moves, int tool, Visit visit) {
    for (const gcode::Move& move : moves) {
        if (const auto* change = std::get_if<gcode::ToolChange>(&move.action)) {
            tool = change->tool;
        } else if (const gcode::Motion* motion = move.motion()) {
            visit(tool, *motion);
        }
    }
}

}  // namespace stanok::sim
