// Whether moves stay within a machine's travel.
#pragma once

#include <optional>

#include "base/finding.hpp"
#include "interpreter/move.hpp"
#include "sim/shop/machine.hpp"

namespace stanok::sim {

/// Give it a program's motions in order.
class TravelCheck {
public:
    /// Unless `placed` (see Setup), a motion is at fault when it makes the job larger than the travel.
    explicit TravelCheck(const MachineProfile& machine, bool placed = false);

    /// A "travel-limit" error, if this motion earns one.
    std::optional<Finding> check(const gcode::Motion& motion, int line);

private:
    Box3 travel_;
    bool placed_;
    Box3 reached_;
};

}  // namespace stanok::sim
