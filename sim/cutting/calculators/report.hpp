// Where a calculation goes: onto a page, or into a terminal.
#pragma once

#include "sim/cutting/calculators/calculator.hpp"

namespace stanok::cutting {

/// A whole document that needs no other file: the inputs, the figures and the steps.
std::string report_html(const Calculator& calculator, const Worked& worked);
std::string report_text(const Worked& worked);

}  // namespace stanok::cutting
