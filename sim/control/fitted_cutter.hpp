// What the panel says of the cutter in the spindle.
#pragma once

#include "base/message.hpp"

namespace stanok::control {

class Control;

/// One that came with the job is known by the tool table, and one that the operator chose by its own size.
/// Empty if there is none.
Message describe_fitted_cutter(const Control& control);

}  // namespace stanok::control
