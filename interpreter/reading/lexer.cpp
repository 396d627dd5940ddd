#include "interpreter/reading/lexer.hpp"

#include <array>

namespace stanok::gcode {
namespace {

// Longer words come before those that begin them.
constexpr std::array<std::string_view, 43> keywords{
    "ENDREPEAT", "ENDWHILE", "ENDSUB", "ENDIF", "END",    "ELSEIF", "ELSE",  "EXISTS", "EXP",
    "EQ",        "CONTINUE", "CALL",   "COS",   "REPEAT", "RETURN", "ROUND", "WHILE",  "BREAK",
    "SUB",       "SQRT",     "SIN",    "GOTO",  "GT",     "GE",     "THEN",  "TAN",    "IF",
    "DO",        "ABS",      "ACOS",   "ASIN",  "ATAN",   "AND",    "FIX",   "FUP",    "LN",
    "LT",        "LE",       "NE",     "MOD",   "OR",     "XOR",    "DPRNT"};

TokenKind kind_of(char address) {
    const auto among = [address](std::string_view list) {
        return list.find(address) != std::string_view::npos;
    };
    if (address == 'G' || address == 'M') {
        return address == 'G' ? TokenKind::g_code : TokenKind::m_code;
    }
    if (among("XYZABCUVW@^")) {
        return TokenKind::axis;
    }
    if (among("IJKR")) {
        return TokenKind::arc;
    }
    if (among("FS")) {
        return TokenKind::feed_speed;
    }
    if (among("NO:")) {
        return TokenKind::label;
    }
    return among("TDH") ? TokenKind::tool : TokenKind::word;
}

}  // namespace

std::optional<Lexeme> Lexer::next() {
    Lexeme lexeme{.address = cursor_.peek()};
    if (lexeme.address == '\0') {
        return std::nullopt;
    }
    const std::size_t begin = cursor_.offset();
    lexeme.kind = read(lexeme);
    lexeme.span = cursor_.since(begin);
    started_ = started_ || (lexeme.address != 'N' && lexeme.address != '/');
    return lexeme;
}

TokenKind Lexer::read(Lexeme& lexeme) {
    const char first = lexeme.address;
    if (first == '(') {
        cursor_.skip_comment();
        return TokenKind::comment;
    }
    if (first == ';' || first == '\'' || cursor_.take("//") ||
        (!started_ && (first == '[' || first == '$' || first == '%'))) {
        cursor_.skip_rest();
        return first == '%' ? TokenKind::label : TokenKind::comment;
    }
    if (is_letter(first) || first == '@' || first == '^' || (first == ':' && !started_)) {
        return read_word(lexeme);
    }
    return read_sign(lexeme);
}

TokenKind Lexer::read_word(Lexeme& lexeme) {
    Cursor ahead = cursor_;
    ahead.next();
    if (is_letter(ahead.peek())) {
        for (const std::string_view keyword : keywords) {
            if (cursor_.take(keyword)) {
                lexeme = {.keyword = keyword};
                return TokenKind::keyword;
            }
        }
    }
    cursor_.next();
    if (lexeme.address == 'O' && ahead.take('<') && ahead.name()) {
        cursor_ = ahead;
        return TokenKind::label;
    }
    ahead = cursor_;
    const bool negative = ahead.take('-');
    ahead.take('+');
    lexeme.number = ahead.number();
    if (lexeme.number) {
        lexeme.number->value *= negative ? -1 : 1;
        cursor_ = ahead;
    }
    const bool has_value = lexeme.number || ahead.peek() == '#' || ahead.peek() == '[';
    return has_value ? kind_of(lexeme.address) : TokenKind::invalid;
}

TokenKind Lexer::read_sign(Lexeme& lexeme) {
    lexeme.number = cursor_.number();
    if (lexeme.number) {
        return TokenKind::expression;
    }
    cursor_.peek();
    cursor_.next();
    if (lexeme.address == '#') {
        if (Cursor ahead = cursor_; ahead.take('<') && ahead.name()) {
            cursor_ = ahead;
        } else {
            lexeme.number = cursor_.number();
        }
        return TokenKind::parameter;
    }
    if (lexeme.address == '/' && !started_) {
        return TokenKind::label;
    }
    const bool sign = std::string_view("[]+-*/=").find(lexeme.address) != std::string_view::npos;
    const bool corner = lexeme.address == ',' && (cursor_.peek() == 'C' || cursor_.peek() == 'R');
    return sign || corner ? TokenKind::expression : TokenKind::invalid;
}

}  // namespace stanok::gcode
