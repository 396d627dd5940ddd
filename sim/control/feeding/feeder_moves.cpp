#include "sim/control/feeding/feeder_moves.hpp"

#include <algorithm>

#include "interpreter/path.hpp"
#include "sim/control/axes.hpp"

namespace stanok::control {

Approach approach_to(const gcode::State& state, double blank_top_z, double top_z, double lift_mm) {
    constexpr double clearance_mm = 5;
    const gcode::Frame frame = state.frame();
    return {top_z, std::max(frame.origin.xyz.z + frame.tool_length_mm, blank_top_z) + lift_mm + clearance_mm};
}

std::vector<gcode::Move> way_to_tool_change(const gcode::Position& from, const gcode::Spindle& spindle,
                                            const Approach& approach, int line) {
    gcode::Position up = from;
    up.xyz[approach.axis] = std::max(up.xyz[approach.axis], approach.top_z);
    return {{line, straight(from, up)}, {line, stopped(spindle)}, {line, gcode::Coolant{}}};
}

gcode::Spindle stopped(gcode::Spindle spindle) {
    spindle.rotation = gcode::Rotation::stopped;
    return spindle;
}

gcode::Motion for_axes(const gcode::Motion& motion, double tool_length_mm, double lift_mm,
                       const std::optional<Box3>& travel) {
    gcode::Motion lifted = shifted(motion, {0, 0, tool_length_mm + lift_mm});
    if (lift_mm > 0 && travel) {
        lifted.from.xyz.z = std::min(lifted.from.xyz.z, travel->max.z);
        lifted.to.xyz.z = std::min(lifted.to.xyz.z, travel->max.z);
    }
    return lifted;
}

std::optional<Finding> travel_fault(const Box3& travel, const gcode::Motion& motion, int line) {
    const auto axis = axis_beyond(travel, motion);
    if (!axis) {
        return std::nullopt;
    }
    const int i = static_cast<int>(*axis);
    const Box3 reach = gcode::bounds(motion);
    const double beyond_mm = std::max(travel.min[i] - reach.min[i], reach.max[i] - travel.max[i]);
    return Finding{
        .code = "travel-limit",
        .line = line,
        .what = msg("The move goes {0} mm past the end of the {1} travel.", beyond_mm, letter_of(*axis)),
        .mend = msg("Check the work zero and where the blank lies.")};
}

Finding probe_missed(int line) {
    return {.code = "probe-missed",
            .line = line,
            .what = msg("The probing move ended without touching the plate."),
            .mend = msg("Lay the plate under the cutter, and start closer to it.")};
}

std::optional<Finding> first_error(const Findings& findings) {
    const auto found = std::ranges::find(findings, Severity::error, &Finding::severity);
    return found == findings.end() ? std::nullopt : std::optional(*found);
}

}  // namespace stanok::control
