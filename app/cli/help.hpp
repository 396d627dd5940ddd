// The text of --help, in the current language.
#pragma once

#include "app/cli/command.hpp"

namespace stanok::cli {

std::string overview(const std::vector<Command>& commands);
std::string help_for(const Command& command);
/// "en|ru".
std::string language_choices();

}  // namespace stanok::cli
