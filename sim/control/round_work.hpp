// Round work under the operator's control: a blank in a lathe's chuck or on a mill's rotary table.
#pragma once

#include <optional>

#include "sim/control/workshop.hpp"

namespace stanok::control {

/// Along its axis.
double length_of(const sim::Blank& round_blank);
/// The shape of blank that the machine's chuck takes, if it has one.
std::optional<sim::BlankShape> chuck_shape(const sim::MachineProfile& profile);
/// The longest blank whose end the tool can still pass.
double longest_blank_mm(const sim::MachineProfile& profile);
/// `blank` with its low end against the chuck.
sim::Blank in_chuck(const sim::Blank& blank, const sim::MachineProfile& profile);
/// Why the machine cannot take this blank in its chuck or, if it is a block, at all.
std::optional<Finding> misfit(const sim::Blank& blank, const sim::MachineProfile& profile);

/// What a micrometer reads just behind the free end of a lathe's work, or a bore gauge if a boring bar is
/// fitted. Empty if there is nothing to measure there.
std::optional<double> end_diameter_mm(const Workshop& workshop);

}  // namespace stanok::control
