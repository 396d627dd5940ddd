// An option whose value is one of a few words.
#pragma once

#include <span>
#include <string_view>

#include "app/cli/command.hpp"

namespace stanok::cli {

/// The place in `names` of the option's value; the first if it was not given. Throws UsageError "bad-option".
std::size_t choice(const Arguments& arguments, const std::string& option,
                   std::span<const std::string_view> names);

}  // namespace stanok::cli
