// Tells the eight-bit code pages apart. Statistical detectors need a paragraph; a program may have one
// Russian word in it, so this scores the shape of words: their case, their script and their letters.
#pragma once

#include <string_view>

#include "base/text_file.hpp"

namespace stanok {

/// One of windows_1251, cp866, koi8_r and windows_1252; the first of them when nothing decides.
Encoding guess_code_page(std::string_view bytes);

}  // namespace stanok
