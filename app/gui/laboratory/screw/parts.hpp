// The parts of its own that the screw's laboratory puts on the common page.
#pragma once

#include "app/gui/laboratory/laboratory_page.hpp"
#include "cam/screw/figures.hpp"

namespace stanok::gui {

/// Fields for inputs that the page's own column has no room for. `inputs` must outlive them.
wxWindow* make_screw_form(wxWindow* parent, Bench& bench, std::span<const worksheet::Input> inputs);

wxWindow* make_screw_mill(wxWindow* parent, Shell& shell, Bench& bench);
wxWindow* make_screw_construction(wxWindow* parent, Bench& bench, cam::screw::Construction construction);
wxWindow* make_screw_program(wxWindow* parent, Shell& shell, Bench& bench);

}  // namespace stanok::gui
