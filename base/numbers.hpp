// Numbers to text and back, the same under every locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace stanok {

/// At most `max_decimals` decimals, no trailing zeros, never "-0" or an exponent.
std::string format_number(double value, int max_decimals = 3);
/// Exactly `decimals` decimals, never "-0.000".
std::string format_fixed(double value, int decimals);
/// "06:40", or "1:06:40" from an hour on.
std::string format_duration(double seconds);

/// A finite number as people type it: spaces round it, a plus or a typographic minus, a decimal comma.
std::optional<double> parse_number(std::string_view text);

}  // namespace stanok
