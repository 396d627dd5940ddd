// The one palette, which follows the desktop's light or dark theme, and the fonts and icons.
#pragma once

#include <string>

#include <wx/bmpbndl.h>
#include <wx/colour.h>
#include <wx/font.h>

#include "base/figure.hpp"
#include "base/finding.hpp"

namespace stanok::gui {

using figure::Ink;

bool is_dark();
wxColour colour(Ink ink);
/// A pale ground in this ink, on which ordinary text stays readable.
wxColour tint(Ink ink, double strength = 0.14);
/// "#rrggbb", for HTML.
std::string colour_code(const wxColour& colour);
Ink ink_of(Severity severity);
/// The ground of a widget that a lesson points at. One that paints itself should use GetBackgroundColour().
wxColour pointer_colour();

/// Sizes are relative to the desktop's font.
wxFont text_font(double scale = 1, bool bold = false);
wxFont fixed_font(double scale = 1, bool bold = false);

/// content/icons/<name>.svg, on a 24-unit grid, with `currentColor` in this ink. The colours of the light
/// palette's accent, good, warning and bad follow the theme too.
wxBitmapBundle icon(const std::string& name, Ink ink = Ink::strong, int size = 18);

}  // namespace stanok::gui
