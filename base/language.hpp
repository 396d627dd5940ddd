// The language that messages are shown in. A language is a folder of gettext catalogues,
// translations/<code>/*.po; English needs none. Nothing here depends on the C locale.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/catalogue.hpp"

namespace stanok {

/// Codes of the installed languages, "en" first.
std::vector<std::string> available_languages();
/// The language's own name for itself.
std::string language_name(std::string_view language);
/// The user's language if it is installed, else "en".
std::string system_language();

std::string current_language();
void set_language(std::string_view language);

/// The product's catalogue for a language, read on first use. Safe to call from any thread.
const Catalogue& catalogue_for(std::string_view language);

}  // namespace stanok
