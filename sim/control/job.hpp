// A loaded program together with the machine as it stands: all that is needed to try it before it runs.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "interpreter/program.hpp"
#include "sim/control/machine.hpp"
#include "sim/control/workshop.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::control {

class Feeder;

enum class JobKind : std::uint8_t {
    program,  ///< From its top, or from `start.line`.
    block,    ///< The Mdi in `command`.
    going_on  ///< The rest of either, after a halt at which the tool, the zero or the position has changed.
};

/// A value that may be taken to another thread.
struct Job {
    std::shared_ptr<const std::string> text;
    gcode::Options options;  ///< With the control's position, offsets, tools and modes.
    Start start;
    sim::Setup setup;  ///< The workshop.
    Rigging rigging;
    std::optional<Box3> travel;  ///< Of the machine's axes; empty when it has no soft limits.

    // For the dry run before a real machine moves.
    JobKind kind = JobKind::program;
    Command command = Start{};  ///< The one that asks for it.
    MachineStatus machine;
    int tool = 0;  ///< In the spindle; its cutter is the setup's default one.
    /// As it is cut. Empty if the control does not know what lies there, and then `setup` says nothing of it.
    std::optional<sim::Part> wood;
    Vec3 wood_shift{0};  ///< Add it to a place in `setup` to get the control's coordinates.
    std::shared_ptr<const Feeder> feeder;
    double highest_z = 0;  ///< When going on with no soft limits: where the table is crossed.
    Vec3 zero_shift{0};    ///< How far work zero was moved during the halt.
    Findings remarks;
};

/// What one quick reading of the program tells, before it starts.
struct Survey {
    std::optional<Finding> error;  ///< The first in the text, or else the first move beyond the travel.
    double highest_z = -infinity;  ///< Of the machine's axis.
    bool probes = false;
    bool fetches_tool = false;  ///< It changes the tool before it cuts.
};

Survey survey(const Job& job);
/// `setup`, with the cutters of the control's tool table that it lacks.
sim::Setup with_listed_tools(sim::Setup setup, const Job& job);

/// Runs the whole program where the tip would truly go, so a wrong zero shows. Z is taken to be set anew
/// after each tool change. The findings are the interpreter's, then the simulator's. Throws Cancelled.
sim::Simulation rehearse(const Job& job, const sim::SimulationOptions& options = {},
                         Progress* progress = nullptr);

}  // namespace stanok::control
