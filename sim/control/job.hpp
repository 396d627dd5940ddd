// A loaded program together with the machine as it stands: all that is needed to try it before it runs.
#pragma once

#include <memory>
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
    bool soft_limits = true;
    bool corrects_length = false;  ///< Z is taken to be set anew after each tool change.
};

/// Runs the whole program where the tip would truly go, so a wrong zero shows. The findings are the
/// interpreter's, then the simulator's. Throws Cancelled.
sim::Simulation rehearse(const Job& job, const sim::SimulationOptions& options = {},
                         Progress* progress = nullptr);

}  // namespace stanok::control
