// A cutter as the operator knows it. One that is worn or reground looks the same as a new one, so what is
// shown is the size in the tool table, and the true size is found by measuring a cut.
#pragma once

#include "sim/shop/cutter.hpp"

namespace stanok::gcode {
struct ToolTable;
}

namespace stanok::sim {

/// With the diameter that the table has for tool `number`, if it has that tool.
Cutter as_listed(Cutter cutter, int number, const gcode::ToolTable& table);
/// "flat Ø6", or "flat Ø8 by the table" where the true size is another.
Message describe_as_listed(const Cutter& cutter, int number, const gcode::ToolTable& table);

}  // namespace stanok::sim
