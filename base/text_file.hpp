// Text as people save it, turned into UTF-8 with LF line ends, and back into its own form.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace stanok {

enum class Encoding : std::uint8_t { utf8, utf16_le, utf16_be, windows_1251, cp866, koi8_r, windows_1252 };
enum class LineEnd : std::uint8_t { lf, cr_lf, cr };

struct TextFormat {
    Encoding encoding = Encoding::utf8;
    bool byte_order_mark = false;
    LineEnd line_end = LineEnd::lf;

    bool operator==(const TextFormat&) const = default;
};

struct DecodedText {
    std::string text;  ///< UTF-8 with LF, without the mark or a final Ctrl-Z.
    TextFormat format;
};

std::string_view encoding_name(Encoding encoding);

/// Throws UserError "binary-file", saying what the file seems to be, if the bytes are not text.
DecodedText decode_text(std::string bytes);
/// Throws UserError "cannot-encode", naming the character and its line, if the encoding lacks one.
std::string encode_text(std::string_view text, const TextFormat& format);

DecodedText read_text_file(const std::filesystem::path& path, std::size_t max_bytes);

}  // namespace stanok
