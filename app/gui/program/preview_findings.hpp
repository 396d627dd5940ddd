// The findings of a preview, as the list under the view shows them.
#pragma once

#include "app/gui/program/program_model.hpp"

namespace stanok::gui {

/// `more` are further findings about its simulation, such as those of the cutting forces.
Findings findings_of(const Preview& preview, const Findings& more = {});

}  // namespace stanok::gui
