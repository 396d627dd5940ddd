// A bar for a program that turns A and does not describe its stock.
#pragma once

#include <optional>
#include <span>

#include "sim/shop/setup.hpp"

namespace stanok::sim {

/// None unless the program feeds at more than one angle of A. docs/simulator.md gives the rules.
std::optional<Blank> fit_bar(std::span<const gcode::Move> moves, const Setup& setup);

}  // namespace stanok::sim
