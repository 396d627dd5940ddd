// Saving what a laboratory has made.
#pragma once

#include "app/gui/laboratory/bench.hpp"

namespace stanok::gui {

class Shell;

/// Opens a menu under `button`: the outcome's files, its programs for the workshop, the report and the
/// results.
void offer_exports(wxWindow* button, Shell& shell, const Bench& bench, Job& job);

}  // namespace stanok::gui
