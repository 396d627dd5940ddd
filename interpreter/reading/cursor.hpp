// A place in one line of a program. It shows the line as a control sees it: in capitals, without spaces,
// and with typographic dashes and Cyrillic look-alikes turned into what was meant. Places stay byte offsets
// into the line as it was typed, so findings point at the right column.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace stanok::gcode {

struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;
};

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool is_letter(char c) {
    return c >= 'A' && c <= 'Z';
}

struct Number {
    double value = 0;
    bool has_point = false;
    bool has_gap = false;  ///< A space stood between two digits.
};

class Cursor {
public:
    /// What peek() gives for a character that has no meaning in a program.
    static constexpr char foreign = '\x7F';

    explicit Cursor(std::string_view line = {}) : line_(line) {}

    /// The next character that is not a space; 0 at the end of the line.
    char peek() {
        while (at_ < line_.size() && line_[at_] == ' ') {
            ++at_;
        }
        if (at_ < line_.size() && line_[at_] > ' ' && line_[at_] <= 'z') {
            width_ = 1;
            return line_[at_] >= 'a' ? static_cast<char>(line_[at_] - 'a' + 'A') : line_[at_];
        }
        return at_ < line_.size() ? peek_unusual() : '\0';
    }
    /// Steps past the character that peek() has just given.
    void next() {
        if (width_ > 1) {
            note_look_alike();
        }
        at_ += width_;
        taken_ = at_;
    }
    bool take(char character) {
        const bool found = peek() == character;
        if (found) {
            next();
        }
        return found;
    }
    bool take(std::string_view word) { return peek() == word.front() && take_word(word); }
    /// Whether a digit stands right after the character that peek() has just given.
    bool digit_follows() const { return at_ + width_ < line_.size() && is_digit(line_[at_ + width_]); }
    /// The quick way for what nearly every word holds: a short signed number that plainly ends. Else takes
    /// nothing.
    bool take_plain_number(Number& number);

    /// Digits with at most one point, and no sign. Nothing is taken if there is no digit.
    std::optional<Number> number();
    /// After a '<': the text up to '>', in lower case and without spaces. Nothing if it is not closed.
    std::optional<std::string> name();

    enum class Comment : std::uint8_t { plain, nested, unclosed };
    /// At a '(': steps past the comment.
    Comment skip_comment();
    void skip_rest() { taken_ = at_ = line_.size(); }
    void skip_to_space();

    std::string_view line() const { return line_; }
    /// Where the character that peek() has just given begins.
    std::size_t offset() const { return at_; }
    /// Whether it follows the last one taken with no space between.
    bool touching() const { return at_ == taken_; }
    /// From `begin` to the end of the last character taken.
    Span since(std::size_t begin) const { return {begin, taken_ < begin ? begin : taken_}; }
    std::string_view text(Span span) const { return line_.substr(span.begin, span.end - span.begin); }
    /// From the first to the last Cyrillic letter that was read as a Latin one; empty if none was.
    Span look_alikes() const { return look_alikes_; }

private:
    bool take_word(std::string_view word);
    char peek_unusual();
    void note_look_alike();

    std::string_view line_;
    std::size_t at_ = 0;
    std::size_t taken_ = 0;
    std::size_t width_ = 0;
    Span look_alikes_;
};

/// With Latin letters for the Cyrillic ones that resemble them, except in comments.
std::string latinized(std::string_view text);

/// The line that begins at `offset`, without its end.
inline std::string_view line_at(std::string_view text, std::size_t offset) {
    return text.substr(offset, text.find('\n', offset) - offset);
}

}  // namespace stanok::gcode
