// Puts a calculator's answer into the text of a program.
#pragma once

#include <string>
#include <string_view>

namespace stanok::cutting {

/// `program` with this F and S in force from `line` (from 1) on. They take the place of that line's own, so
/// that it cannot override them.
std::string with_feed_and_speed(std::string_view program, int line, double feed_mm_min, double rpm);

}  // namespace stanok::cutting
