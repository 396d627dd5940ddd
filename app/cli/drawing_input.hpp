// What the commands that read a drawing share: the file, --units, --layer and --join.
#pragma once

#include <string>
#include <vector>

#include "app/cli/command.hpp"
#include "cam/drawing/drawing.hpp"
#include "interpreter/dialect.hpp"

namespace stanok::cli {

/// The positional `drawing`, then `more`, then the shared options.
std::vector<Option> drawing_options(std::vector<Option> more = {}, const std::string& drawing = "DRAWING");

struct DrawingInput {
    cam::Drawing drawing;
    std::vector<cam::Contour> contours;  ///< Joined, from the layers asked for, or else from those shown.
};

/// Makes the drawing the report's subject, and adds its notes.
DrawingInput read_drawing_input(const Arguments& arguments, Report& report,
                                const std::string& drawing = "DRAWING");

/// For a command that writes a program: to the file of -o, or else to standard output (under --json, as
/// the key "program").
Option output_option();
Option output_dialect_option();
gcode::Dialect output_dialect(const Arguments& arguments);
void deliver_program(const std::string& program, const Arguments& arguments, Report& report);

}  // namespace stanok::cli
