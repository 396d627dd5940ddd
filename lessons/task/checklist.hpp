// Follows a student who operates the machine, and ticks off the task's steps in order. Grading replays the
// recording through a checklist of its own, so a tick here is never taken on trust.
#pragma once

#include <cstddef>
#include <memory>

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
    /// Why the task cannot be done on this real machine; empty if it can.
    virtual Message obstacle(const sim::MachineProfile& machine, bool homes) const = 0;
    /// In the place of start(), with what Control::lend() gave. Nothing is moved.
    virtual control::Control start_on(std::unique_ptr<control::Machine> machine) = 0;
    /// On a real machine, as of the last observe(): the next thing to do by hand before the first step, and
    /// what must be on the table. Each may be empty.
    virtual Message preparation_left() const = 0;
    virtual Message real_rigging() const = 0;
    /// Call it after each command and each advance of time; it is cheap while nothing changes. Gives how many
    /// steps are done. Throws UserError if the task's script fails.
    virtual std::size_t observe(const control::Control& control) = 0;
};

}  // namespace stanok::lessons
