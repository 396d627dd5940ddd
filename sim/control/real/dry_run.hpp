// The very moves that a machine will be sent for a job, with the ways up to a tool change and back down. They
// come from a copy of the control's own feeder.
#pragma once

#include <optional>
#include <vector>

#include "sim/control/job.hpp"

namespace stanok::control {

struct DryRun {
    std::vector<gcode::Move> moves;  ///< Of the tip, in the coordinates of the setup.
    Vec3 start{0};                   ///< Where the tip is before them.
    std::optional<Finding> error;    ///< In the text, or a move beyond the travel; it ends the moves.
    bool probes = false;
};

/// `setup` is the job's own, or what is assumed for it. Z is taken to be set anew at each later tool change,
/// and a probing move to end on a plate that lies on the wood. Throws Cancelled.
DryRun dry_run(const Job& job, const sim::Setup& setup, Progress* progress = nullptr);

}  // namespace stanok::control
