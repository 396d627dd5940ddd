// Follows a student who operates the machine, and ticks off the task's steps in order. Grading replays the
// recording through a checklist of its own, so a tick here is never taken on trust.
#pragma once

#include <cstddef>

#include "base/progress.hpp"
#include "sim/control/control.hpp"

namespace stanok::lessons {

class Checklist {
public:
    virtual ~Checklist() = default;

    /// The machine as the task begins. The student works on it, and the answer is
    /// control::format_recording(its recording()).
    virtual control::Control start() = 0;
    /// The same, and then what was recorded, with its steps ticked off. Throws UserError if it is too long.
    virtual control::Control resume(const control::Recording& recording, Progress* progress) = 0;
    /// Call it after each command and each advance of time; it is cheap while nothing changes. Gives how many
    /// steps are done. Throws UserError if the task's script fails.
    virtual std::size_t observe(const control::Control& control) = 0;
};

}  // namespace stanok::lessons
