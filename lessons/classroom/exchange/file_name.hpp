// Files named after students and titles, which may hold any character.
#pragma once

#include <string>
#include <string_view>

namespace stanok::lessons::classroom {

/// Any text as the name of one file, without an ending, that Windows, macOS and Linux all take.
std::string safe_file_name(std::string_view text);

}  // namespace stanok::lessons::classroom
