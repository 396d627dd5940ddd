// The pieces of one line, for highlighting and hovering. It never fails, however wrong the line is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace stanok::gcode {

enum class TokenKind : std::uint8_t {
    comment,
    label,  ///< N10, O1000, o<name>, % and the slash of block delete.
    g_code,
    m_code,
    axis,        ///< X, Y, Z, A and their kin, with the number.
    arc,         ///< I, J, K, R
    feed_speed,  ///< F, S
    tool,        ///< T, D, H
    word,        ///< Any other address.
    parameter,   ///< #1, #<depth>
    keyword,     ///< IF, WHILE, SUB, SIN, EQ...
    expression,  ///< Brackets, operators and bare numbers.
    invalid,
};

struct Token {
    TokenKind kind = TokenKind::invalid;
    std::size_t begin = 0;  ///< Bytes from the start of the line.
    std::size_t end = 0;

    bool operator==(const Token&) const = default;
};

/// In order, without the spaces between them.
std::vector<Token> tokenize(std::string_view line);

}  // namespace stanok::gcode
