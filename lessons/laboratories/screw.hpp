// What the screw's laboratory gives its page. The outcome's detail is the cam::screw::Plan.
#pragma once

#include <span>
#include <string>

#include "base/worksheet.hpp"
#include "cam/screw/program.hpp"

namespace stanok::lab {

/// The inputs that stand on the tabs of the cutters and of the program. The laboratory holds them as texts.
const std::vector<worksheet::Input>& screw_cutter_inputs();
const std::vector<worksheet::Input>& screw_program_inputs();

/// For the input "drawing": a line for each contour, of "x,y" or "x,y,bulge" with spaces between.
std::string format_contours(std::span<const cam::Contour> contours);

/// In the plain HTML of a lesson: the cutters tried and why each was rejected, and the sizes of the programs.
std::string cutters_html(const cam::screw::Plan& plan);
std::string comparison_html(const cam::screw::Comparison& comparison);

}  // namespace stanok::lab
