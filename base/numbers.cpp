#include "base/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/core.h>

#include "base/strings.hpp"

namespace stanok {

std::string format_fixed(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", value, decimals);
    if (text.front() == '-' && text.find_first_not_of("-0.") == std::string::npos) {
        text.erase(0, 1);
    }
    return text;
}

std::string format_number(double value, int max_decimals) {
    std::string text = format_fixed(value, max_decimals);
    if (text.find('.') != std::string::npos) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.') {
            text.pop_back();
        }
    }
    return text;
}

std::string format_duration(double seconds) {
    const long long whole = std::llround(std::clamp(seconds, 0.0, 1e15));
    return whole < 3600 ? fmt::format("{:02}:{:02}", whole / 60, whole % 60)
                        : fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::optional<double> parse_number(std::string_view text) {
    std::string plain;
    text = trim(text);
    for (std::size_t at = 0; at < text.size();) {
        const char32_t letter = next_character(text, at);
        if (letter == U'−' || letter == U'–' || letter == U'—') {
            plain += '-';
        } else {
            append_character(plain, letter == ',' ? U'.' : letter);
        }
    }
    const std::size_t start = plain.starts_with('+') && !plain.starts_with("+-") ? 1 : 0;
    const char* const end = plain.data() + plain.size();
    double value = 0;
    const auto [stop, error] = std::from_chars(plain.data() + start, end, value);
    return error == std::errc() && stop == end && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace stanok
