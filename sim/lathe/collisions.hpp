// What a tool on a lathe runs into on its way, and what is said of it.
#pragma once

#include <optional>
#include <vector>

#include "sim/lathe/turned_profile.hpp"
#include "sim/run/machining.hpp"
#include "sim/stock/round_part.hpp"

namespace stanok::sim {

/// As RoundPart::faults() and RoundPart::first_contact(), for `wood` about the axis of the setup's blank.
std::vector<Fault> turning_faults(const TurnedProfile& wood, const gcode::Motion& motion,
                                  const CutConditions& conditions);
std::optional<Contact> turning_contact(const TurnedProfile& wood, const gcode::Motion& motion,
                                       const CutConditions& conditions);

}  // namespace stanok::sim
