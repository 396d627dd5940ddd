// A loaded program together with the machine as it stands: all that is needed to try it before it runs.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "interpreter/program.hpp"
#include "sim/control/workshop.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::control {

/// A value that may be taken to another thread.
struct Job {
    std::shared_ptr<const std::string> text;
    gcode::Options options;  ///< With the control's position, offsets, tools and modes.
    Start start;
    sim::Setup setup;  ///< The workshop.
    Rigging rigging;
    std::optional<Box3> travel;  ///< Of the machine's axes; empty when it has no soft limits.
};

/// What one quick reading of the program tells, before it starts.
struct Survey {
    std::optional<Finding> error;  ///< The first in the text, or else the first move beyond the travel.
    double highest_z = -infinity;  ///< Of the machine's axis.
    bool probes = false;
    bool fetches_tool = false;  ///< It changes the tool before it cuts.
};

Survey survey(const Job& job);

/// Runs the whole program where the tip would truly go, so a wrong zero shows. Z is taken to be set anew
/// after each tool change. The findings are the interpreter's, then the simulator's. Throws Cancelled.
sim::Simulation rehearse(const Job& job, const sim::SimulationOptions& options = {},
                         Progress* progress = nullptr);

}  // namespace stanok::control
