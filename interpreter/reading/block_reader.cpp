#include "interpreter/reading/block_reader.hpp"

#include <algorithm>
#include <utility>

#include "base/strings.hpp"

namespace stanok::gcode {
namespace {

constexpr std::size_t most_codes = 32;

std::string word_name(char address) {
    if (address == '<' || address == '>') {
        return address == '<' ? ",C" : ",R";
    }
    return {address};
}

/// Whether the text after a semicolon is "G01 X5" rather than a remark.
bool looks_like_block(Cursor cursor) {
    int words = 0;
    while (is_letter(cursor.peek())) {
        cursor.next();
        cursor.take('-');
        if (!cursor.number()) {
            return false;
        }
        ++words;
    }
    return words > 1 && (cursor.peek() == '\0' || cursor.peek() == ';');
}

}  // namespace

bool BlockReader::start(std::string_view line, bool block_delete) {
    block_.clear();
    cursor_ = Cursor(line);
    bool slash = false;
    for (char first = cursor_.peek(); first == '/' || first == 'N'; first = cursor_.peek()) {
        Cursor ahead = cursor_;
        ahead.next();
        if (first == '/') {
            if (ahead.peek() == '/') {
                break;
            }
            slash = true;
            ahead.number();
        } else if (!ahead.number() || (ahead.peek() == 'O' && ahead.touching())) {
            break;
        }
        cursor_ = ahead;
    }
    return !(slash && block_delete);
}

void BlockReader::read_words() {
    for (char first = cursor_.peek(); first != '\0'; first = cursor_.peek()) {
        const std::size_t begin = cursor_.offset();
        try {
            if (is_letter(first)) {
                cursor_.next();
                read_word(first, begin);
            } else {
                read_item(first);
            }
        } catch (const Fault&) {
            // The words after it still set their modes, or their absence would be reported further on.
            const bool again = std::exchange(block_.damaged, true);
            log_.mute_line();
            cursor_.skip_to_space();
            if (again || cursor_.offset() == begin || cursor_.line().find('[') != std::string_view::npos) {
                cursor_.skip_rest();
            }
        }
    }
    if (cursor_.look_alikes().end != 0) {
        check_letters(Severity::warning);
    }
}

void BlockReader::check_letters(Severity severity) {
    const Span span = cursor_.look_alikes();
    if (span.end == 0) {
        return;
    }
    std::size_t after = span.begin;
    next_character(cursor_.line(), after);
    const std::string_view letter = cursor_.text({span.begin, after});
    log_.add(severity, "cyrillic-letter", span,
             {msg("“{0}” here is a Cyrillic letter. It is read as the Latin {1}, but a real control will "
                  "refuse it.",
                  letter, latinized(letter)),
              msg("Retype it with the English keyboard layout."), latinized(cursor_.text(span))});
}

void BlockReader::skip_comments() {
    while (cursor_.peek() == '(') {
        read_comment();
    }
    if (cursor_.peek() == ';') {
        cursor_.skip_rest();
    }
}

void BlockReader::read_item(char first) {
    const std::size_t begin = cursor_.offset();
    const bool loose = !rules_.strict;
    if (first == '(') {
        read_comment();
    } else if (first == ';' || (loose && (first == '\'' || cursor_.take("//")))) {
        read_remark();
    } else if (first == '#') {
        read_assignment();
    } else if (loose && first == '[' && block_.empty()) {
        cursor_.skip_rest();
    } else if (loose && first == '$' && block_.empty()) {
        cursor_.skip_rest();
        log_.warn("controller-command", cursor_.since(begin),
                  {msg("A line that begins with $ is a command to GRBL itself, and is passed over.")});
    } else if (rules_.o_words && (first == '@' || first == '^' || first == '$')) {
        cursor_.next();
        read_word(first, begin);
    } else if (loose && cursor_.take(",C")) {
        read_word('<', begin);
    } else if (loose && cursor_.take(",R")) {
        read_word('>', begin);
    } else {
        refuse_character();
    }
}

void BlockReader::refuse_character() {
    const char first = cursor_.peek();
    const std::size_t begin = cursor_.offset();
    if (cursor_.number() || (cursor_.take('-') && cursor_.number())) {
        const Span span = cursor_.since(begin);
        log_.fail("missing-address", span,
                  {msg("The number {0} has no letter before it.", cursor_.text(span).substr(0, 20)),
                   msg("A word is a letter and one number, such as X10.5.")});
    }
    if (cursor_.offset() == begin) {
        cursor_.peek();
        cursor_.next();
    }
    const Span span = cursor_.since(begin);
    std::size_t offset = begin;
    const char32_t character = next_character(cursor_.line(), offset);
    if (character < ' ' || character == 0x7F) {
        log_.fail("bad-character", span,
                  {msg("The invisible character with code {0} has no meaning in a program.",
                       static_cast<int>(character)),
                   msg("Delete it."), ""});
    }
    log_.fail("bad-character", span,
              {msg("The character “{0}” has no meaning here.", cursor_.text(span)),
               first == ',' ? msg("Separate words with spaces.")
                            : msg("Delete it, or put the remark in round brackets.")});
}

void BlockReader::read_comment() {
    const std::size_t begin = cursor_.offset();
    const Cursor::Comment kind = cursor_.skip_comment();
    const Span span = cursor_.since(begin);
    if (kind == Cursor::Comment::unclosed) {
        log_.error("unclosed-comment", span,
                   {msg("The comment is not closed."), msg("End it with “)” on the same line."),
                    std::string(cursor_.text(span)) + ")"});
    } else if (kind == Cursor::Comment::nested && rules_.strict) {
        log_.error("nested-comment", span,
                   {msg("LinuxCNC allows no bracket inside a comment."), msg("Remove the inner brackets.")});
    }
}

void BlockReader::read_remark() {
    const std::size_t begin = cursor_.offset();
    const bool hides_block =
        cursor_.take(';') && !rules_.nist && !block_.empty() && looks_like_block(cursor_);
    cursor_.skip_rest();
    if (hides_block) {
        log_.warn("block-after-semicolon", cursor_.since(begin),
                  {msg("What follows the semicolon is a comment, and is not run."),
                   msg("Give each block a line of its own.")});
    }
}

void BlockReader::read_assignment() {
    const std::size_t begin = cursor_.offset();
    evaluator_.require_parameters({begin, begin + 1});
    ParameterName target = evaluator_.parameter_name();
    if (!cursor_.take('=')) {
        log_.fail("bad-expression", cursor_.since(begin),
                  {msg("The parameter stands alone."),
                   msg("Set it, as in #1 = 5, or put a letter before it, as in X#1.")});
    }
    // Stays infinite, which marks the parameter as spoilt, if the expression has a fault.
    block_.assignments.push_back({std::move(target), infinity, cursor_.since(begin)});
    block_.assignments.back().value = rules_.macro_b ? evaluator_.expression() : evaluator_.operand();
    if (const char c = cursor_.peek(); c == '+' || c == '-' || c == '*' || c == '/') {
        block_.assignments.back().value = infinity;
        log_.fail("bad-expression", {cursor_.offset(), cursor_.offset() + 1},
                  {msg("LinuxCNC needs square brackets round an expression."),
                   msg("An expression looks like [#1 + 2 * SIN[30]].")});
    }
}

void BlockReader::read_word(char address, std::size_t begin) {
    Number number;
    if (!cursor_.take_plain_number(number)) {
        number = read_value(address, begin);
    }
    const Span span = cursor_.since(begin);
    if (std::isnan(number.value)) {
        return;
    }
    if (std::abs(number.value) > max_word_value) {
        log_.fail(
            "number-too-large", span,
            {msg("This number is beyond the limit of {0}.", static_cast<std::int64_t>(max_word_value))});
    }
    if (number.has_gap) {
        log_.warn("space-in-number", span,
                  {msg("{0} is read as one number, {1}.", cursor_.text(span), number.value),
                   msg("Remove the space, or add the missing letter.")});
    }
    if (address == 'G' || address == 'M') {
        store_code(address, number.value, span);
    } else {
        store(address, number, span);
    }
}

Number BlockReader::read_value(char address, std::size_t begin) {
    const char sign = cursor_.peek();
    if (sign == '-' || sign == '+') {
        cursor_.next();
    }
    const std::size_t digits_begin = cursor_.offset();
    const std::optional<Number> plain = cursor_.number();
    Number number = plain ? *plain : read_odd_value(address, begin);
    if (const char after = cursor_.peek(); (after == ',' || after == 'O') && cursor_.touching()) {
        Cursor ahead = cursor_;
        ahead.next();
        if (after == 'O' || is_digit(ahead.peek()) || (plain && !plain->has_point && ahead.peek() == '\0')) {
            number = mend_number(begin, digits_begin);
        }
    }
    number.value = sign == '-' ? -number.value : number.value;
    return number;
}

Number BlockReader::read_odd_value(char address, std::size_t begin) {
    const char first = cursor_.peek();
    if (first == '#' || first == '[' || (rules_.parameters && (first == '-' || first == '+')) ||
        evaluator_.at_function()) {
        evaluator_.require_parameters(cursor_.since(begin));
        return {evaluator_.operand(), true};
    }
    Cursor ahead = cursor_;
    while (ahead.take('O') || ahead.take(',')) {
    }
    const bool digit_follows = is_digit(ahead.peek()) || ahead.peek() == '.';
    if ((first == 'O' || first == ',') && cursor_.touching() &&
        (digit_follows || !is_letter(ahead.peek()) || !ahead.touching())) {
        if (first == 'O' || digit_follows) {
            return {};  // mend_number takes it from here
        }
    }
    if (const char second = cursor_.peek();
        (is_letter(second) || second == Cursor::foreign) && cursor_.touching()) {
        cursor_.skip_to_space();
        log_.fail("stray-text", cursor_.since(begin),
                  {msg("This text is not G-code."), msg("Delete it, or put the remark in round brackets.")});
    }
    log_.fail("missing-number", cursor_.since(begin),
              {msg("{0} has no number after it.", word_name(address)),
               msg("A word is a letter and one number, such as X10.5.")});
}

Number BlockReader::mend_number(std::size_t begin, std::size_t digits_begin) {
    Cursor typed(cursor_.line().substr(digits_begin));
    std::string digits;
    bool comma = false;
    for (char c = typed.peek(); is_digit(c) || c == '.' || c == ',' || c == 'O'; c = typed.peek()) {
        if ((!digits.empty() && !typed.touching()) || (c == ',' && digits.find('.') != std::string::npos)) {
            break;
        }
        comma = comma || c == ',';
        digits += c == 'O' ? '0' : c;
        std::ranges::replace(digits.end() - 1, digits.end(), ',', '.');
        typed.next();
    }
    const std::size_t end = digits_begin + typed.since(0).end;
    const std::optional<Number> number = Cursor(digits).number();
    if (!number || end <= cursor_.offset()) {
        refuse_character();
    }
    while (cursor_.peek() != '\0' && cursor_.offset() < end) {
        cursor_.next();
    }
    const std::string mended = latinized(cursor_.text({begin, digits_begin})) + digits;
    const std::string_view written = cursor_.text({begin, end});
    log_.error(comma ? "decimal-comma" : "letter-o-for-zero", {begin, end},
               {comma ? msg("{0} has a comma, but a control reads only a decimal point.", written)
                      : msg("{0} has the letter O where a zero belongs.", written),
                msg("Write {0}.", mended), mended});
    return *number;
}

void BlockReader::store(char address, const Number& number, Span span) {
    if (address == 'N') {
        return;
    }
    const std::size_t slot = slot_of(address);
    if (block_.has(address)) {
        const bool harmless = block_[address] == number.value && !rules_.strict;
        log_.add(harmless ? Severity::warning : Severity::error, "repeated-word", span,
                 {msg("{0} is given twice in one block.", word_name(address)),
                  msg("Keep one of them, or start a new line for the second.")});
        block_.damaged = block_.damaged || !harmless;
        return;
    }
    block_.present |= bit_of(address);
    block_.pointed |= number.has_point ? bit_of(address) : 0;
    block_.values[slot] = number.value;
    block_.spans[slot] = span;
}

void BlockReader::store_code(char address, double value, Span span) {
    std::vector<CodeWord>& words = address == 'G' ? block_.g_words : block_.m_words;
    const double tenths = std::clamp(value * 10, -1.0, 1e6);
    const auto whole = static_cast<int>(std::lround(tenths));
    if (value < 0 || std::abs(tenths - whole) > 0.001 || words.size() >= most_codes) {
        log_.fail(
            address == 'G' ? "unknown-g-code" : "unknown-m-code", span,
            {msg("There is no code {0}.", cursor_.text(span)), msg("Look it up in the reference of codes.")});
    }
    words.push_back({whole, span});
}

}  // namespace stanok::gcode
