// The parts of a router that can be pointed at. Lessons name them by id, so an id never changes.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/message.hpp"

namespace stanok::scenery {

/// A part that each axis has is listed for X, Y and Z in a row.
enum class MachinePart : std::uint8_t {
    none,
    frame,
    table,
    gantry,
    carriage,
    guide_x,
    guide_y,
    guide_z,
    screw_x,
    screw_y,
    screw_z,
    motor_x,
    motor_y,
    motor_z,
    switch_x,
    switch_y,
    switch_z,
    spindle,
    collet,
    cutter,
    control_box,
    emergency_stop,
    clamp,
    spoilboard,
    blank,
    touch_plate,
    paper,
};

/// The enumerator with hyphens, such as "motor-x"; empty for `none`.
std::string_view id_of(MachinePart part);
std::optional<MachinePart> find_machine_part(std::string_view id);
/// For people: "X-axis stepper motor".
Message title_of(MachinePart part);

}  // namespace stanok::scenery
