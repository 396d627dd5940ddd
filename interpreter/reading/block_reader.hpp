// Reads the words of one line into a Block. A slip whose meaning is plain, such as a decimal comma, is
// reported and read as it was meant, so that it brings no further findings with it.
#pragma once

#include "interpreter/reading/expression.hpp"

namespace stanok::gcode {

inline constexpr double max_word_value = 1e9;

class BlockReader {
public:
    BlockReader(const Rules& rules, ParameterSource& parameters, Log& log)
        : rules_(rules), log_(log), evaluator_(cursor_, rules, parameters, log) {}
    BlockReader(const BlockReader&) = delete;
    BlockReader& operator=(const BlockReader&) = delete;
    ~BlockReader() = default;

    /// Stands at the line's first word, past its N number. False if block delete skips the line.
    bool start(std::string_view line, bool block_delete);
    /// Reads from the cursor to the end of the line.
    void read_words();
    /// Reports Cyrillic letters that were read as Latin ones.
    void check_letters(Severity severity);
    void skip_comments();

    Cursor& cursor() { return cursor_; }
    Evaluator& evaluator() { return evaluator_; }
    Block& block() { return block_; }

private:
    void read_item(char first);
    void read_word(char address, std::size_t begin);
    Number read_value(char address, std::size_t begin);
    Number read_odd_value(char address, std::size_t begin);
    Number mend_number(std::size_t begin, std::size_t digits_begin);
    void store(char address, const Number& number, Span span);
    void store_code(char address, double value, Span span);
    void read_assignment();
    void read_comment();
    void read_remark();
    [[noreturn]] void refuse_character();

    const Rules& rules_;
    Log& log_;
    Cursor cursor_;
    Evaluator evaluator_;
    Block block_;
};

}  // namespace stanok::gcode
