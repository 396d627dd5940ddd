// Text as closed contours, on a straight line or along an arc, from any outline font.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cam/drawing/contour.hpp"

namespace stanok::cam {

struct Lettering {
    std::string text;            ///< One line.
    std::filesystem::path font;  ///< Empty for the default.
    double height_mm = 20;       ///< Of the capitals.
    Vec2 middle{0};              ///< The middle of the line on which the letters stand.
    /// Bends that line: positive like a rainbow, negative like a smile; 0 leaves it straight.
    double arc_radius_mm = 0;
    double spacing_mm = 0;  ///< Added between letters.
    double slant_deg = 0;
};

/// The contours' layer is the text itself. Throws UserError "bad-font" or "bad-lettering".
std::vector<Contour> make_lettering(const Lettering& lettering);

}  // namespace stanok::cam
