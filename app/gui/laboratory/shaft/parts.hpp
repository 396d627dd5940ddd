// The parts of its own that the shaft's laboratory puts on the common page.
#pragma once

#include "app/gui/laboratory/laboratory_page.hpp"

namespace stanok::gui {

wxWindow* make_shaft_steps(wxWindow* parent, Shell& shell, Bench& bench);
wxWindow* make_shaft_view(wxWindow* parent, Shell& shell, Bench& bench);

/// Takes one more reading, at this share of the length.
void measure_shaft(Bench& bench, double share);

}  // namespace stanok::gui
