// What went wrong with a controller or its line, and the way out.
#pragma once

#include "base/finding.hpp"

namespace stanok::serial {

/// "grbl-error", for `error:N`.
Finding explain_error(int number);
/// "grbl-alarm", for `ALARM:N`; 0 stands for an alarm that gave no number. From 10 on, numbers mean
/// other things in grblHAL and FluidNC than in `plain_grbl`.
Finding explain_alarm(int number, bool plain_grbl = true);
/// Whether the axes are still where the controller thinks after this alarm.
bool keeps_position(int alarm);

Finding link_lost();
Finding controller_silent();
Finding controller_stuck();
Finding controller_restarted();
Finding line_noise();
Finding zero_changed();

}  // namespace stanok::serial
