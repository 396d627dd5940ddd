// The C expression in a catalogue's Plural-Forms header, which picks a form by the count n.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace stanok {

/// The form's index, or nothing if the rule is malformed or longer than 500 characters.
std::optional<std::int64_t> plural_form(std::string_view rule, std::int64_t count);

}  // namespace stanok
