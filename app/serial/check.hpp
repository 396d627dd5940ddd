// The simulation that comes before a real machine runs a program, a typed block, or the rest of either.
#pragma once

#include <optional>

#include "sim/control/job.hpp"

namespace stanok::serial {

struct Check {
    control::Job job;
    sim::Setup setup;  ///< The job's own, or what was assumed at the machine's work zero.
    Findings findings;
    bool runnable = false;  ///< False if it has errors of its own, leaves the travel, or GRBL cannot do it.
    bool probes = false;
    double time_s = 0;
    double air_lift_mm = 0;  ///< Lifts the whole path clear of the blank and its clamps.
};

/// Runs the job from the machine's position, offsets and spindle, in the wood as it is cut. If the control
/// knows of no wood, a program gets the blank and tools that are `described` round work zero, or else those
/// of its preview; anything else gets solid wood below Z0. Throws Cancelled.
Check check_job(control::Job job, std::optional<sim::Setup> described = std::nullopt,
                Progress* progress = nullptr);

/// The same job, raised clear of the blank.
control::Job air_cut(const Check& check);

/// Whether the check of one job holds for what is asked now.
bool same_job(const control::Job& checked, const control::Job& asked);

/// What must be said before anything moves.
Message emergency_stop_warning();

}  // namespace stanok::serial
