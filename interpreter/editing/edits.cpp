#include "interpreter/editing/edits.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <ranges>
#include <vector>

#include "base/error.hpp"
#include "base/strings.hpp"
#include "interpreter/reading/lexer.hpp"

namespace stanok::gcode {
namespace {

std::size_t advance(std::string_view text, std::size_t offset, int characters) {
    for (; characters > 0 && offset < text.size() && text[offset] != '\n'; --characters) {
        next_character(text, offset);
    }
    return offset;
}

struct Reference {
    Span digits;
    double number = 0;
    std::size_t target = std::string_view::npos;  ///< The index of its line.
};

struct NumberedLine {
    std::string_view text;
    std::size_t program = 0;  ///< Each O line starts a new one.
    std::optional<Lexeme> number;
    std::optional<std::size_t> first_word;  ///< Where a number would go; nothing if the line takes none.
    std::vector<Reference> references;
    bool referred_to = false;
};

/// The addresses that name a block, given the codes beside them.
std::string_view referring_addresses(const std::vector<Lexeme>& lexemes) {
    const auto has = [&lexemes](char letter, double value) {
        return std::ranges::any_of(lexemes, [&](const Lexeme& lexeme) { return lexeme.is(letter, value); });
    };
    const auto has_word = [&lexemes](char letter) {
        return std::ranges::count(lexemes, letter, &Lexeme::address) > 0;
    };
    if (has('M', 97) || has('M', 99)) {
        return "P";
    }
    if (has('M', 98)) {
        return has_word('P') ? "" : "Q";
    }
    const bool cycle = has('G', 71) || has('G', 72) || (has('G', 73) && has_word('U')) ||
                       (has('G', 70) && !has_word('X') && !has_word('Z') && !has_word('D'));
    return cycle && has_word('P') && has_word('Q') ? "PQ" : "";
}

NumberedLine read_line(std::string_view text, int line) {
    NumberedLine result{.text = text};
    std::vector<Lexeme> lexemes;
    Lexer lexer(text);
    while (const auto lexeme = lexer.next()) {
        lexemes.push_back(*lexeme);
    }
    const auto first =
        std::ranges::find_if(lexemes, [](const Lexeme& lexeme) { return lexeme.address != '/'; });
    if (first != lexemes.end() && first->address == 'N' && first->number) {
        result.number = *first;
    } else if (first != lexemes.end() && first->kind != TokenKind::label &&
               first->kind != TokenKind::comment) {
        result.first_word = first->span.begin;
    }
    result.program = first != lexemes.end() && first->address == 'O' &&
                             std::ranges::count(lexemes, TokenKind::keyword, &Lexeme::kind) == 0
                         ? 1
                         : 0;
    const std::string_view addresses = referring_addresses(lexemes);
    for (auto lexeme = lexemes.begin(); lexeme != lexemes.end(); ++lexeme) {
        const bool jump = lexeme->keyword == "GOTO" && lexeme + 1 != lexemes.end();
        lexeme += jump ? 1 : 0;
        if (!jump && (lexeme->address == '\0' || addresses.find(lexeme->address) == std::string_view::npos)) {
            continue;
        }
        if (!lexeme->number || lexeme->kind == TokenKind::parameter) {
            throw UserError(
                "computed-target",
                msg("Line {0} jumps to a computed block number, so the numbers must stay as they are.", line),
                line);
        }
        result.references.push_back(
            {{text.find_first_of("0123456789.", lexeme->span.begin), lexeme->span.end},
             lexeme->number->value});
    }
    return result;
}

/// A number means the next such block of the same program, else the first of it, else the first anywhere.
void resolve(std::vector<NumberedLine>& lines) {
    std::map<double, std::vector<std::size_t>> numbered;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        if (lines[index].number) {
            numbered[lines[index].number->number->value].push_back(index);
        }
    }
    for (std::size_t index = 0; index < lines.size(); ++index) {
        for (Reference& reference : lines[index].references) {
            const std::vector<std::size_t>& places = numbered[reference.number];
            const auto best = std::ranges::min_element(places, {}, [&](std::size_t place) {
                return std::pair(lines[place].program != lines[index].program, place <= index);
            });
            if (best != places.end()) {
                reference.target = *best;
                lines[*best].referred_to = true;
            }
        }
    }
}

std::vector<NumberedLine> read_lines(std::string_view text) {
    std::vector<NumberedLine> lines;
    std::size_t program = 0;
    for (const std::string_view line : split(text, '\n')) {
        lines.push_back(read_line(line, static_cast<int>(lines.size()) + 1));
        lines.back().program = program += lines.back().program;
    }
    resolve(lines);
    return lines;
}

}  // namespace

std::string apply_edit(std::string_view text, const TextEdit& edit) {
    std::size_t begin = 0;
    for (int line = 1; line < edit.line && begin < text.size(); ++line) {
        begin = std::min(text.size(), begin + line_at(text, begin).size() + 1);
    }
    begin = advance(text, begin, edit.column - 1);
    return std::string(text.substr(0, begin))
        .append(edit.replacement)
        .append(text.substr(advance(text, begin, edit.length)));
}

std::string renumber(std::string_view text, int first, int step) {
    const std::vector<NumberedLine> lines = read_lines(text);
    std::vector<std::int64_t> numbers;
    std::int64_t next = first;
    for (const NumberedLine& line : lines) {
        numbers.push_back(next);
        next += line.number || line.first_word ? step : 0;
    }
    std::string result;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const NumberedLine& line = lines[index];
        std::string edited(line.text);
        for (const auto& reference : std::views::reverse(line.references)) {
            if (reference.target != std::string_view::npos) {
                edited.replace(reference.digits.begin, reference.digits.end - reference.digits.begin,
                               std::to_string(numbers[reference.target]));
            }
        }
        const std::string word = 'N' + std::to_string(numbers[index]);
        if (line.number) {
            edited.replace(line.number->span.begin, line.number->span.end - line.number->span.begin, word);
        } else if (line.first_word) {
            edited.insert(*line.first_word, word + ' ');
        }
        result.append(index == 0 ? "" : "\n").append(edited);
    }
    return result;
}

std::string remove_numbers(std::string_view text) {
    std::string result;
    for (const NumberedLine& line : read_lines(text)) {
        std::string edited(line.text);
        if (line.number && !line.referred_to) {
            const Span span = line.number->span;
            edited.erase(span.begin,
                         std::min(edited.find_first_not_of(" \t", span.end), edited.size()) - span.begin);
        }
        result.append(edited).push_back('\n');
    }
    result.pop_back();
    return result;
}

}  // namespace stanok::gcode
