#include "sim/cutting/calculators/into_program.hpp"

#include <algorithm>
#include <cctype>

#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/editing/tokens.hpp"

namespace stanok::cutting {
namespace {

std::string_view text_of(const gcode::Token& token, std::string_view line) {
    return line.substr(token.begin, token.end - token.begin);
}

/// A word with a plain number, such as F800 but not F#1; empty if the line has none.
std::string_view find_word(std::string_view line, char letter) {
    for (const gcode::Token& token : gcode::tokenize(line)) {
        const std::string_view word = text_of(token, line);
        if (token.kind == gcode::TokenKind::feed_speed && lower_case(word).front() == letter &&
            parse_number(word.substr(1))) {
            return word;
        }
    }
    return {};
}

bool is_heading(std::string_view line) {
    const std::string_view text = trim(line);
    return text.starts_with('%') || (text.size() > 1 && (text[0] == 'O' || text[0] == 'o') &&
                                     std::isdigit(static_cast<unsigned char>(text[1])) != 0);
}

bool in_inches(const std::vector<std::string_view>& lines, std::size_t last) {
    bool inches = false;
    for (std::size_t index = 0; index <= last; ++index) {
        for (const gcode::Token& token : gcode::tokenize(lines[index])) {
            if (token.kind == gcode::TokenKind::g_code) {
                const std::optional<double> code = parse_number(text_of(token, lines[index]).substr(1));
                inches = code == 20 || (inches && code != 21);
            }
        }
    }
    return inches;
}

}  // namespace

std::string with_feed_and_speed(std::string_view program, int line, double feed_mm_min, double rpm) {
    const std::vector<std::string_view> lines = split(program, '\n');
    std::size_t index = std::min(static_cast<std::size_t>(std::max(line, 1)), lines.size()) - 1;
    while (index < 2 && index + 1 < lines.size() && is_heading(lines[index])) {
        ++index;
    }
    const double feed = in_inches(lines, index) ? feed_mm_min / 25.4 : feed_mm_min;
    std::string block(lines[index]);
    std::string before;
    for (const std::string& word : {"F" + format_number(feed, 2), "S" + format_number(rpm)}) {
        if (const std::string_view old = find_word(block, lower_case(word).front()); !old.empty()) {
            block.replace(static_cast<std::size_t>(old.data() - block.data()), old.size(), word);
        } else {
            before += (before.empty() ? "" : " ") + word;
        }
    }
    std::string text;
    for (std::size_t each = 0; each < lines.size(); ++each) {
        text += each == 0 ? "" : "\n";
        text += each != index ? std::string(lines[each]) : before + (before.empty() ? "" : "\n") + block;
    }
    return text;
}

}  // namespace stanok::cutting
