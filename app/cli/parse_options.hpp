// Matches the typed words to a command's declared options. The only place that includes CLI11,
// which is slow to compile and words its errors in English alone.
#pragma once

#include "app/cli/command.hpp"

namespace stanok::cli {

/// Throws UsageError.
Arguments parse_options(const Command& command, std::vector<std::string> words);

}  // namespace stanok::cli
