// Between a task's script and the control: commands one way, and the machine's state the other.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lessons/task/exercise.hpp"
#include "lessons/task/spec.hpp"
#include "sim/control/control.hpp"

namespace stanok::lessons {

struct Action {
    control::Command command;
    std::optional<double> wait_s;  ///< Before the next one; until the machine is at rest if empty.
};

/// Details that a command leaves out come from the exercise's workplace and listing.
std::vector<Action> read_actions(const Spec& list, const Exercise& exercise);
control::Command load_listing(const Exercise& exercise);
void perform(std::span<const Action> actions, control::Control& control);

/// A command from a lesson or a hand-in may not make the control read this computer's files.
control::Command without_files(control::Command command);

/// The MachineState of content/api/machine.lua.
Value machine_state(const control::Control& control, const std::map<std::string, int>& did);

}  // namespace stanok::lessons
