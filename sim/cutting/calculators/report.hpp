// Where a calculation goes: onto a page, into a terminal, or into a program.
#pragma once

#include "sim/cutting/calculators/calculator.hpp"

namespace stanok::cutting {

/// A whole document that needs no other file: the inputs, the figures and the steps.
std::string report_html(const Calculator& calculator, const Worked& worked);
std::string report_text(const Worked& worked);

/// `program` with this F and S in force from `line` (from 1) on. They take the place of that line's own, so
/// that it cannot override them.
std::string with_feed_and_speed(std::string_view program, int line, double feed_mm_min, double rpm);

}  // namespace stanok::cutting
