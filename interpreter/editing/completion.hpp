// Which G and M codes to offer for what has been typed so far.
#pragma once

#include <string_view>
#include <vector>

#include "interpreter/editing/reference.hpp"

namespace stanok::gcode {

/// The G or M word that `line` ends with, such as "g" or "M0"; empty in a comment or after anything else.
std::string_view code_being_typed(std::string_view line);

/// In the order of their numbers, each name once. "G1" gives G01, then G10 to G19.
std::vector<const ReferenceEntry*> completions(std::string_view typed);

}  // namespace stanok::gcode
