// The one-click set-up: where a job must lie for the whole of its program to be within the travel.
#pragma once

#include <optional>
#include <set>
#include <string_view>

#include "interpreter/program.hpp"
#include "sim/control/workshop.hpp"

namespace stanok::control {

struct SetupPlan {
    sim::MachineProfile
        machine;  ///< Another one, if the job's blank cannot be held on the one that was given.
    Rigging rigging;
    int tool = 0;
    gcode::Position origin;      ///< The work offset, with the cutter's length in it.
    std::set<int> work_systems;  ///< Those that the program uses.
    gcode::Position start;       ///< Of the machine's axes.
};

/// `wanted` is as in QuickSetup. Throws UserError "job-too-large", or then the program's own error.
SetupPlan plan_setup(std::string_view program, gcode::Options options,
                     const std::optional<sim::Setup>& wanted, const sim::MachineProfile& profile);

}  // namespace stanok::control
