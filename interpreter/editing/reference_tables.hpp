// The three parts of the reference's data.
#pragma once

#include "interpreter/editing/reference.hpp"

namespace stanok::gcode {

std::span<const ReferenceEntry> move_entries();
std::span<const ReferenceEntry> cycle_entries();
std::span<const ReferenceEntry> word_entries();

}  // namespace stanok::gcode
