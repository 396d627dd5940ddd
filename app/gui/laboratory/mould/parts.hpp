// The parts of its own that the mould's laboratory puts on the common page.
#pragma once

#include "app/gui/laboratory/laboratory_page.hpp"

namespace stanok::gui {

wxWindow* make_mould_sources(wxWindow* parent, Shell& shell, Bench& bench);
wxWindow* make_mould_view(wxWindow* parent, Shell& shell, Bench& bench);

}  // namespace stanok::gui
