// The axes that a control drives. Which of them a machine has comes from its profile.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "interpreter/move.hpp"
#include "sim/shop/machine.hpp"

namespace stanok::control {

enum class Axis : std::uint8_t { x, y, z, a };

/// One value for each axis.
template <class Value>
struct PerAxis {
    std::array<Value, 4> values{};

    Value& operator[](Axis axis) { return values[static_cast<std::size_t>(axis)]; }
    const Value& operator[](Axis axis) const { return values[static_cast<std::size_t>(axis)]; }
    bool operator==(const PerAxis&) const = default;
};

char letter_of(Axis axis);
/// Either case.
std::optional<Axis> axis_named(char letter);
std::vector<Axis> axes_of(const sim::MachineProfile& profile);

/// Millimetres, or degrees for A.
double& coordinate(gcode::Position& position, Axis axis);
double coordinate(const gcode::Position& position, Axis axis);

/// The first axis on which `motion` leaves `travel`.
std::optional<Axis> axis_beyond(const Box3& travel, const gcode::Motion& motion);
gcode::Motion shifted(gcode::Motion motion, const Vec3& by);
/// A rapid if `feed_mm_min` is 0.
gcode::Motion straight(const gcode::Position& from, const gcode::Position& to, double feed_mm_min = 0);

}  // namespace stanok::control
