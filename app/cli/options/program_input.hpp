// What every command that reads a program shares: the PROGRAM argument, --dialect, --tools, --machine,
// --block-delete and --lathe.
#pragma once

#include <string>
#include <vector>

#include "app/cli/command.hpp"
#include "interpreter/program.hpp"

namespace stanok::cli {

/// The shared options followed by `more`. PROGRAM, as a positional, goes after those in `more`;
/// pass "--from" to make it a named option instead.
std::vector<Option> program_options(std::vector<Option> more = {}, const std::string& program = "PROGRAM");

struct ProgramInput {
    std::string text;
    TextFormat format;
    gcode::Options options;  ///< Subprograms are looked for in the program's folder.
};

/// Reads the files and makes the program the report's subject. --machine is left to the command.
ProgramInput read_program_input(const Arguments& arguments, Report& report,
                                const std::string& program = "PROGRAM");

/// Interprets, and adds the findings of --machine's travel if one was named. The sink may be empty.
gcode::Summary check_program(const Arguments& arguments, const ProgramInput& input,
                             const gcode::MoveSink& sink);

}  // namespace stanok::cli
