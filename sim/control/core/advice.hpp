// What a newcomer should do next, judged from the state of the control and of the workshop.
#pragma once

#include "sim/control/control.hpp"

namespace stanok::control {

Advice advise(const Core& core);

}  // namespace stanok::control
