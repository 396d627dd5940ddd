// The font files of this computer.
#pragma once

#include <filesystem>
#include <vector>

namespace stanok::cam {

/// TrueType and OpenType files by name, with the default one, which has Latin and Cyrillic, first.
std::vector<std::filesystem::path> installed_fonts();

}  // namespace stanok::cam
