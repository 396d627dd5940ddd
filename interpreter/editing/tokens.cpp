#include "interpreter/editing/tokens.hpp"

#include "interpreter/reading/lexer.hpp"

namespace stanok::gcode {

std::vector<Token> tokenize(std::string_view line) {
    std::vector<Token> tokens;
    Lexer lexer(line);
    while (const auto lexeme = lexer.next()) {
        tokens.push_back({lexeme->kind, lexeme->span.begin, lexeme->span.end});
    }
    return tokens;
}

}  // namespace stanok::gcode
