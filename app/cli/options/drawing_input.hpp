// What the commands that read a drawing share: the file, --units, --layer and --join.
#pragma once

#include <string>
#include <vector>

#include "app/cli/command.hpp"
#include "cam/drawing/drawing.hpp"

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

}  // namespace stanok::cli
