// What the commands that write a program share: -o and --dialect.
#pragma once

#include <string>

#include "app/cli/command.hpp"
#include "interpreter/dialect.hpp"

namespace stanok::cli {

/// The program goes to the file of -o, or else to standard output (under --json, as
/// the key "program").
Option output_option();
Option output_dialect_option();
gcode::Dialect output_dialect(const Arguments& arguments);
void deliver_program(const std::string& program, const Arguments& arguments, Report& report);

}  // namespace stanok::cli
