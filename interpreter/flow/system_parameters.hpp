// The parameters through which a program reads the control's state, and sets its offsets.
// Lengths are in the program's present unit.
#pragma once

#include <optional>
#include <string_view>

#include "interpreter/running/machine.hpp"

namespace stanok::gcode {

/// Nothing if the parameter is not one of the control's.
std::optional<double> read_system_number(Machine& machine, int number);
std::optional<double> read_system_name(const Machine& machine, std::string_view name);
/// False if it is not one that a program may set.
bool write_system_number(Machine& machine, int number, double value);

}  // namespace stanok::gcode
