// Motions as CSV, for comparing with other interpreters.
#pragma once

#include <string>
#include <string_view>

#include "interpreter/move.hpp"

namespace stanok::gcode {

inline constexpr std::string_view move_table_header = "kind,x,y,z,a,cx,cy,cz,plane,turns,feed\n";

/// Appends one row with its LF. The feed is left blank unless it is per minute.
void append_move_row(std::string& table, const Motion& motion);

}  // namespace stanok::gcode
