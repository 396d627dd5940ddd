#include "interpreter/reading/cursor.hpp"

#include <algorithm>
#include <array>

#include "base/strings.hpp"

namespace stanok::gcode {
namespace {

constexpr std::size_t plain_digits = 8;
constexpr int most_digits = 18;  // what a 64-bit integer holds
constexpr std::array<double, most_digits + 1> powers_of_ten{
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};

/// 0 if it resembles none.
char latin_twin(char32_t character) {
    constexpr std::u32string_view cyrillic = U"АВСЕНКМОРТХУавсенкмортху";
    constexpr std::string_view latin = "ABCEHKMOPTXY";
    const std::size_t place = cyrillic.find(character);
    return place == std::u32string_view::npos ? '\0' : latin[place % latin.size()];
}

char plain_form(char32_t character) {
    if (character >= ' ' && character < 0x7F) {
        return static_cast<char>(character);
    }
    constexpr std::u32string_view spaces = U"\t\r\f\v\x1A\u00A0\u00AD\u202F\u205F\u2060\u3000\uFEFF";
    if (spaces.find(character) != std::u32string_view::npos || (character >= 0x2000 && character <= 0x200F)) {
        return ' ';
    }
    if ((character >= 0x2010 && character <= 0x2015) || character == U'−' || character == U'－') {
        return '-';
    }
    if (character == U'‘' || character == U'’') {
        return '\'';
    }
    const char twin = latin_twin(character);
    return twin != '\0' ? twin : Cursor::foreign;
}

}  // namespace

char Cursor::peek_unusual() {
    while (at_ < line_.size()) {
        std::size_t after = at_;
        const char character = plain_form(next_character(line_, after));
        if (character != ' ') {
            width_ = after - at_;
            return character;
        }
        at_ = after;
    }
    return '\0';
}

void Cursor::note_look_alike() {
    std::size_t after = at_;
    if (latin_twin(next_character(line_, after)) != '\0') {
        look_alikes_ = {look_alikes_.end == 0 ? at_ : look_alikes_.begin, after};
    }
}

bool Cursor::take_plain_number(Number& number) {
    const char* const end = line_.data() + line_.size();
    const char* place = line_.data() + at_;
    const bool negative = place != end && *place == '-';
    place += negative ? 1 : 0;
    std::uint64_t mantissa = 0;
    const auto take_digits = [&] {
        const char* const first = place;
        for (; place != end && is_digit(*place); ++place) {
            mantissa = mantissa * 10 + static_cast<unsigned>(*place - '0');
        }
        return static_cast<std::size_t>(place - first);
    };
    const std::size_t whole = take_digits();
    number.has_point = place != end && *place == '.';
    place += number.has_point ? 1 : 0;
    const std::size_t decimals = take_digits();
    const char* const after = place != end && *place == ' ' ? place + 1 : place;
    const bool ends = after == end || (is_letter(*after) && *after != 'O');
    if (!ends || whole + decimals == 0 || whole > plain_digits || decimals > plain_digits) {
        return false;
    }
    const double size = static_cast<double>(static_cast<std::int64_t>(mantissa)) / powers_of_ten[decimals];
    number.value = negative ? -size : size;
    taken_ = at_ = static_cast<std::size_t>(place - line_.data());
    return true;
}

bool Cursor::take_word(std::string_view word) {
    Cursor ahead = *this;
    const bool found = std::ranges::all_of(word, [&ahead](char letter) { return ahead.take(letter); });
    if (found) {
        *this = ahead;
    }
    return found;
}

std::optional<Number> Cursor::number() {
    const std::size_t start = taken_;
    Number number;
    std::uint64_t mantissa = 0;
    int digits = 0;
    std::size_t decimals = 0;
    bool any = false;
    bool overflow = false;
    for (char c = peek(); is_digit(c) || (c == '.' && !number.has_point); c = peek()) {
        number.has_gap = number.has_gap || (any && !touching());
        if (c == '.') {
            number.has_point = true;
            taken_ = ++at_;
            continue;
        }
        any = true;
        std::size_t place = at_;
        for (; place < line_.size() && is_digit(line_[place]); ++place) {
            if (digits < most_digits) {
                mantissa = mantissa * 10 + static_cast<unsigned>(line_[place] - '0');
                digits += mantissa != 0 || number.has_point ? 1 : 0;
                decimals += number.has_point ? 1 : 0;
            } else {
                overflow = overflow || !number.has_point;
            }
        }
        taken_ = at_ = place;
    }
    if (!any) {
        taken_ = at_ = start;
        return std::nullopt;
    }
    number.value = overflow ? powers_of_ten.back() : static_cast<double>(mantissa) / powers_of_ten[decimals];
    return number;
}

std::optional<std::string> Cursor::name() {
    const std::size_t close = line_.find('>', at_);
    if (close == std::string_view::npos) {
        return std::nullopt;
    }
    std::string text;
    for (const char c : line_.substr(at_, close - at_)) {
        if (c != ' ' && c != '\t') {
            text += is_letter(c) ? static_cast<char>(c - 'A' + 'a') : c;
        }
    }
    taken_ = at_ = close + 1;
    return text;
}

Cursor::Comment Cursor::skip_comment() {
    int depth = 0;
    bool nested = false;
    std::size_t last_close = 0;
    for (std::size_t place = at_; place < line_.size(); ++place) {
        if (line_[place] == '(') {
            nested = ++depth > 1 || nested;
        } else if (line_[place] == ')') {
            last_close = place;
            if (--depth == 0) {
                break;
            }
        }
    }
    // In "(a (b)" the last bracket closes the comment.
    taken_ = at_ = last_close == 0 ? line_.size() : last_close + 1;
    if (last_close == 0) {
        return Comment::unclosed;
    }
    return nested ? Comment::nested : Comment::plain;
}

void Cursor::skip_to_space() {
    taken_ = at_ = std::min(line_.size(), line_.find_first_of(" \t(;", at_));
}

std::string latinized(std::string_view text) {
    std::string result;
    int depth = 0;
    for (std::size_t offset = 0; offset < text.size();) {
        const char32_t character = next_character(text, offset);
        depth += (character == '(' ? 1 : 0) - (character == ')' ? 1 : 0);
        const char twin = depth > 0 ? '\0' : latin_twin(character);
        append_character(result, twin != '\0' ? static_cast<char32_t>(twin) : character);
    }
    return result;
}

}  // namespace stanok::gcode
