// The simulation that comes before every start of a real machine.
#pragma once

#include <optional>

#include "sim/control/job.hpp"

namespace stanok::serial {

struct Check {
    control::Job job;
    sim::Setup setup;  ///< The blank and clamps, laid at the machine's work zero.
    Findings findings;
    bool runnable = false;  ///< False if the program has errors of its own, or GRBL cannot do it.
    double time_s = 0;
    double air_lift_mm = 0;  ///< Lifts the whole path clear of the blank and its clamps.
};

/// Runs the job from the machine's position and offsets. `described` is the blank and tools round work zero;
/// without it they come from the program, as in the preview. Throws Cancelled.
Check check_job(control::Job job, std::optional<sim::Setup> described = std::nullopt,
                Progress* progress = nullptr);

/// Whether a check of one holds for the other.
bool same_job(const control::Job& one, const control::Job& other);

/// What must be said before anything moves.
Message emergency_stop_warning();

}  // namespace stanok::serial
