// What a program's text gives away before it is run: its dialect, and whether it is for a lathe.
#pragma once

#include <string_view>

#include "interpreter/dialect.hpp"

namespace stanok::gcode {

struct Survey {
    DialectChoice choice;
    bool certain = false;  ///< Only that dialect has what was seen.
    bool lathe = false;
};

/// Reads the top and the end of a long text, and the lines between them that have expressions.
Survey survey(std::string_view text);

}  // namespace stanok::gcode
