// What is wrong with a command's own values on this machine, whatever the machine is doing.
#pragma once

#include <initializer_list>
#include <optional>

#include "sim/control/command.hpp"

namespace stanok::control {

using Verdict = std::optional<Refusal>;

Verdict in_range(double value, double low, double high);
Verdict first_of(std::initializer_list<Verdict> verdicts);

Verdict objection_to(const PlaceBlank& place, const sim::MachineProfile& profile);
Verdict objection_to(const HoldBlank& hold, const sim::Blank& blank, const sim::MachineProfile& profile);
Verdict objection_to(const sim::Cutter& cutter, const sim::MachineProfile& profile);

}  // namespace stanok::control
