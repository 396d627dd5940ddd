// Changes to a program's text.
#pragma once

#include <string>
#include <string_view>

#include "base/finding.hpp"

namespace stanok::gcode {

/// An edit past the end of its line, or of the text, appends.
std::string apply_edit(std::string_view text, const TextEdit& edit);

/// Gives every block a new N number. GOTO, M97, M99 and the P and Q of turning cycles follow their targets.
/// Throws UserError "computed-target" if a jump's target is an expression.
std::string renumber(std::string_view text, int first = 10, int step = 10);
/// Removes the N numbers that nothing refers to.
std::string remove_numbers(std::string_view text);

}  // namespace stanok::gcode
