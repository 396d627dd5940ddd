// The parts of its own that the single drive's laboratory puts on the common page.
#pragma once

#include "app/gui/laboratory/laboratory_page.hpp"

namespace stanok::gui {

wxWindow* make_tracking_view(wxWindow* parent, Shell& shell, Bench& bench);
wxWindow* make_pattern_lathe_view(wxWindow* parent, Shell& shell, Bench& bench);

}  // namespace stanok::gui
