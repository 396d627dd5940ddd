// Which commands are allowed in which state, and how to get from here to there.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/control/snapshot.hpp"

namespace stanok::control {

inline constexpr double max_blank_mm = 5000;
inline constexpr double max_offset_mm = 100'000;
inline constexpr std::size_t max_clamps = 16;
inline constexpr int max_tool_number = 999;

std::optional<Refusal> interlock(const Command& command, const Snapshot& now, const Workshop& workshop,
                                 const sim::MachineProfile& profile);

}  // namespace stanok::control
