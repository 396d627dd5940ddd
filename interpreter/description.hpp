// What a program says about its own set-up, in comments near its top:
//     (DIALECT iso)
//     (STOCK 300x200x18@0,0)
//     (TOOL T1 flat:6)
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "interpreter/dialect.hpp"
#include "interpreter/tool_table.hpp"

namespace stanok::gcode {

struct Description {
    std::optional<Dialect> dialect;
    std::string stock;  ///< As the --stock option takes it; empty when not stated.
    std::map<int, Tool> tools;
};

/// Looks at the first 64 KB only. A comment that does not fit the form is an ordinary comment.
Description read_description(std::string_view text);

}  // namespace stanok::gcode
