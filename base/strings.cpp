#include "base/strings.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace stanok {

std::string_view trim(std::string_view text) {
    constexpr std::array<std::string_view, 7> spaces{" ", "\t", "\r", "\n", "\u00A0", "\u202F", "\uFEFF"};
    for (std::size_t before = std::string_view::npos; text.size() != before;) {
        before = text.size();
        for (const std::string_view space : spaces) {
            text.remove_prefix(text.starts_with(space) ? space.size() : 0);
            text.remove_suffix(text.ends_with(space) ? space.size() : 0);
        }
    }
    return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (std::size_t at = text.find(separator); at != std::string_view::npos; at = text.find(separator)) {
        pieces.push_back(text.substr(0, at));
        text.remove_prefix(at + 1);
    }
    pieces.push_back(text);
    return pieces;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = text.find(from); !from.empty() && at != std::string_view::npos;
         at = text.find(from)) {
        result.append(text.substr(0, at)).append(to);
        text.remove_prefix(at + from.size());
    }
    return result.append(text);
}

std::string lower_case(std::string_view text) {
    std::string lower;
    for (std::size_t at = 0; at < text.size();) {
        char32_t letter = next_character(text, at);
        if ((letter >= U'A' && letter <= U'Z') || (letter >= U'А' && letter <= U'Я') ||
            (letter >= U'À' && letter <= U'Þ' && letter != U'×')) {
            letter += 0x20;
        } else if (letter >= U'Ѐ' && letter <= U'Џ') {
            letter += 0x50;
        }
        append_character(lower, letter);
    }
    return lower;
}

std::string escape_markup(std::string_view text) {
    std::string escaped;
    for (const char letter : text) {
        switch (letter) {
            case '&':
                escaped += "&amp;";
                break;
            case '<':
                escaped += "&lt;";
                break;
            case '>':
                escaped += "&gt;";
                break;
            case '"':
                escaped += "&quot;";
                break;
            case '\'':
                escaped += "&#39;";
                break;
            default:
                escaped += letter;
        }
    }
    return escaped;
}

char32_t next_character(std::string_view text, std::size_t& offset) {
    constexpr char32_t broken = 0xFFFD;
    const auto lead = static_cast<unsigned char>(text[offset++]);
    if (lead < 0x80) {
        return lead;
    }
    const auto tail_length = static_cast<std::size_t>(std::countl_one(lead) - 1);
    if (tail_length < 1 || tail_length > 3 || offset + tail_length > text.size()) {
        return broken;
    }
    char32_t character = lead & (0x3FU >> tail_length);
    for (const char tail : text.substr(offset, tail_length)) {
        const auto byte = static_cast<unsigned char>(tail);
        if ((byte & 0xC0U) != 0x80U) {
            return broken;
        }
        character = (character << 6U) | (byte & 0x3FU);
    }
    constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
    if (character < least.at(tail_length) || character > 0x10FFFF ||
        (character >= 0xD800 && character < 0xE000)) {
        return broken;
    }
    offset += tail_length;
    return character;
}

void append_character(std::string& text, char32_t character) {
    if (character < 0x80) {
        text += static_cast<char>(character);
        return;
    }
    unsigned tail_length = 1;
    while (tail_length < 3 && character >> (6 + 5 * tail_length) != 0) {
        ++tail_length;
    }
    text += static_cast<char>((0xFF80U >> tail_length) | (character >> (6 * tail_length)));
    while (tail_length-- > 0) {
        text += static_cast<char>(0x80U | ((character >> (6 * tail_length)) & 0x3FU));
    }
}

std::size_t count_characters(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count_if(
        text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }));
}

}  // namespace stanok
