// Cuts a line into tokens without running it, for all that looks at a program's text rather than its meaning:
// highlighting, renumbering, choosing the dialect, and finding where a subprogram ends.
#pragma once

#include <optional>
#include <string>

#include "interpreter/reading/cursor.hpp"
#include "interpreter/reading/token_kind.hpp"

namespace stanok::gcode {

struct Lexeme {
    TokenKind kind = TokenKind::invalid;
    Span span;
    char address = '\0';           ///< Of a word; otherwise the token's first character.
    std::optional<Number> number;  ///< Where it is written out, with its sign.
    std::string_view keyword;

    bool is(char letter, double value) const { return address == letter && number && number->value == value; }
};

class Lexer {
public:
    explicit Lexer(std::string_view line) : cursor_(line) {}

    /// Nothing at the end of the line.
    std::optional<Lexeme> next();

private:
    TokenKind read(Lexeme& lexeme);
    TokenKind read_word(Lexeme& lexeme);
    TokenKind read_sign(Lexeme& lexeme);

    Cursor cursor_;
    bool started_ = false;
};

}  // namespace stanok::gcode
