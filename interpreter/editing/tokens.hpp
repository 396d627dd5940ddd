// The pieces of one line, for highlighting and hovering. It never fails, however wrong the line is.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "interpreter/reading/token_kind.hpp"

namespace stanok::gcode {

struct Token {
    TokenKind kind = TokenKind::invalid;
    std::size_t begin = 0;  ///< Bytes from the start of the line.
    std::size_t end = 0;

    bool operator==(const Token&) const = default;
};

/// In order, without the spaces between them.
std::vector<Token> tokenize(std::string_view line);

}  // namespace stanok::gcode
