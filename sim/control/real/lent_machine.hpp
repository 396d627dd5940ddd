// A real machine as a task of the course sees it. Its X and Y run up from 0 at the near left corner of the
// travel, and its Z down from 0, as on the course's machines; GRBL's own run from minus the travel to 0.
#pragma once

#include <memory>

#include "sim/control/machine.hpp"

namespace stanok::control {

/// When the result is destroyed, the machine and its spindle are stopped.
std::unique_ptr<Machine> lent_machine(std::shared_ptr<Machine> machine);
/// The profile that it will have.
sim::MachineProfile counted_from_corner(sim::MachineProfile profile);

}  // namespace stanok::control
