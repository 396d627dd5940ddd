// The kinds of piece that a line is made of.
#pragma once

#include <cstdint>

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

}  // namespace stanok::gcode
