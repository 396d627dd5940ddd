// Small jobs on UTF-8 text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace stanok {

/// Without the white space at its ends, no-break spaces included.
std::string_view trim(std::string_view text);
/// Every piece between separators, empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
/// Lower case for Latin and Cyrillic letters.
std::string lower_case(std::string_view text);

/// Safe as text or as a quoted attribute in HTML and SVG.
std::string escape_markup(std::string_view text);

/// Reads the character at `offset` and steps past it. A broken sequence gives U+FFFD and takes one byte.
char32_t next_character(std::string_view text, std::size_t& offset);
void append_character(std::string& text, char32_t character);
std::size_t count_characters(std::string_view text);

}  // namespace stanok
