// The parts of its own that the single drive's laboratory puts on the common page.
#pragma once

#include "app/gui/laboratory/laboratory_page.hpp"

namespace stanok::gui {

wxWindow* make_tracking_view(wxWindow* parent, Shell& shell, Bench& bench);
wxWindow* make_pattern_lathe_view(wxWindow* parent, Shell& shell, Bench& bench);

/// Such as "Segment 3 of 64, sector 8, quadrant 4: X leads, Z follows".
Message describe_segment(int segment, int segments, Vec2 travel);

}  // namespace stanok::gui
