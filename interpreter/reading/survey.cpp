#include "interpreter/reading/survey.hpp"

#include <algorithm>
#include <bit>
#include <initializer_list>

#include "base/strings.hpp"
#include "interpreter/description.hpp"
#include "interpreter/reading/block.hpp"
#include "interpreter/reading/lexer.hpp"

namespace stanok::gcode {
namespace {

constexpr std::size_t head_bytes = std::size_t{128} << 10;
constexpr std::size_t tail_bytes = std::size_t{16} << 10;
constexpr std::size_t longest_line = 4096;
constexpr int most_middle_lines = 200;

enum class Weight : std::uint8_t { none, habit, hint, code, name, syntax };

struct Clue {
    Weight weight = Weight::none;
    Dialect dialect = Dialect::iso;
    std::string_view text;
};

/// A G or M code that points to a dialect when the block has all the addresses in `with`.
struct CodeClue {
    char letter;
    double number;
    Letters with;
    Dialect dialect;
    Weight weight;
};

constexpr auto code_clues = std::to_array<CodeClue>({
    {'G', 4, letters("X"), Dialect::fanuc, Weight::hint},
    {'G', 4, letters("U"), Dialect::fanuc, Weight::code},
    {'G', 12, letters("I"), Dialect::fanuc, Weight::code},
    {'G', 13, letters("I"), Dialect::fanuc, Weight::code},
    {'G', 15, 0, Dialect::fanuc, Weight::code},
    {'G', 32, letters("F"), Dialect::fanuc, Weight::code},
    {'G', 50, letters("S"), Dialect::fanuc, Weight::code},
    {'G', 54.1, 0, Dialect::fanuc, Weight::code},
    {'G', 65, letters("P"), Dialect::fanuc, Weight::syntax},
    {'G', 66, letters("P"), Dialect::fanuc, Weight::syntax},
    {'G', 70, letters("PQ"), Dialect::fanuc, Weight::hint},
    {'G', 71, letters("PQ"), Dialect::fanuc, Weight::syntax},
    {'G', 72, letters("PQ"), Dialect::fanuc, Weight::syntax},
    {'G', 73, letters("PQU"), Dialect::fanuc, Weight::syntax},
    {'G', 76, letters("XF"), Dialect::fanuc, Weight::code},
    {'G', 76, letters("UF"), Dialect::fanuc, Weight::code},
    {'G', 103, 0, Dialect::fanuc, Weight::code},
    {'G', 154, 0, Dialect::fanuc, Weight::code},
    {'G', 187, 0, Dialect::fanuc, Weight::code},
    {'M', 29, 0, Dialect::fanuc, Weight::hint},
    {'M', 97, letters("P"), Dialect::fanuc, Weight::syntax},
    {'G', 5, letters("PQ"), Dialect::linuxcnc, Weight::code},
    {'G', 5.1, letters("I"), Dialect::linuxcnc, Weight::code},
    {'G', 7, 0, Dialect::linuxcnc, Weight::hint},
    {'G', 33.1, 0, Dialect::linuxcnc, Weight::code},
    {'G', 41.1, 0, Dialect::linuxcnc, Weight::code},
    {'G', 42.1, 0, Dialect::linuxcnc, Weight::code},
    {'G', 43.2, 0, Dialect::linuxcnc, Weight::code},
    {'G', 64, letters("P"), Dialect::linuxcnc, Weight::code},
    {'G', 76, letters("PIJK"), Dialect::linuxcnc, Weight::code},
    {'G', 59.1, 0, Dialect::linuxcnc, Weight::hint},
    {'G', 90.1, 0, Dialect::linuxcnc, Weight::habit},
    {'G', 91.1, 0, Dialect::linuxcnc, Weight::habit},
    {'G', 38.2, 0, Dialect::linuxcnc, Weight::habit},
    {'G', 6, 0, Dialect::iso, Weight::code},
    {'G', 35, 0, Dialect::iso, Weight::code},
});

struct Name {
    std::string_view text;
    Dialect dialect;
};

constexpr auto names = std::to_array<Name>({{"linuxcnc", Dialect::linuxcnc},
                                            {"emc2", Dialect::linuxcnc},
                                            {"pcb2gcode", Dialect::linuxcnc},
                                            {"grbl", Dialect::grbl},
                                            {"fanuc", Dialect::fanuc},
                                            {"haas", Dialect::fanuc},
                                            {"vicstudio", Dialect::iso},
                                            {"ncstudio", Dialect::iso}});

class Surveyor {
public:
    void read(std::string_view text) {
        for (std::size_t offset = 0; offset < text.size();) {
            const std::string_view line = line_at(text, offset);
            offset += line.size() + 1;
            read_line(line.substr(0, longest_line));
        }
    }

    Survey result() {
        // A mill feeds by the revolution only to tap or bore, and then it has a Y word or a drilling cycle.
        const bool turns_by_revolution =
            per_revolution_ && !drills_ && (addresses_ & letters("XYZ")) == letters("XZ");
        const bool lathe = !milling_ && (std::popcount(lathe_signs_) >= 2 || turns_by_revolution);
        if (!seconds_.empty()) {
            add(Weight::hint, numbered_ ? Dialect::fanuc : Dialect::grbl, seconds_);
        }
        if (!parameter_.empty() && (clue_.dialect == Dialect::iso || clue_.dialect == Dialect::grbl ||
                                    clue_.weight < Weight::hint)) {
            clue_ = {Weight::hint, numbered_ ? Dialect::fanuc : Dialect::linuxcnc, parameter_};
        }
        if ((numbered_ || lathe) && !bare_point_.empty()) {
            add(Weight::hint, Dialect::fanuc, bare_point_);
        }
        if (lathe && !offset_tool_.empty()) {
            add(Weight::hint, Dialect::fanuc, offset_tool_);
        }
        if (clue_.weight == Weight::none ||
            (foreign_to_nist_ && clue_.weight < Weight::code && parameter_.empty() &&
             clue_.dialect != Dialect::fanuc && seconds_.empty())) {
            return {{Dialect::iso, msg("Nothing in the program points to another dialect.")}, false, lathe};
        }
        return {{clue_.dialect, msg("The dialect was chosen by “{0}” in the program.", clue_.text)},
                clue_.weight == Weight::syntax,
                lathe};
    }

private:
    void add(Weight weight, Dialect dialect, std::string_view text) {
        if (weight > clue_.weight) {
            clue_ = {weight, dialect, text};
        }
    }

    void read_line(std::string_view line) {
        line_ = line;
        lexemes_.clear();
        words_ = 0;
        Lexer lexer(line);
        while (const auto lexeme = lexer.next()) {
            lexemes_.push_back(*lexeme);
            words_ |= is_letter(lexeme->address) && lexeme->kind != TokenKind::invalid
                          ? bit_of(lexeme->address)
                          : 0;
        }
        depth_ = 0;
        for (const Lexeme& lexeme : lexemes_) {
            read_lexeme(lexeme, line.substr(lexeme.span.begin, lexeme.span.end - lexeme.span.begin));
        }
    }

    void read_lexeme(const Lexeme& lexeme, std::string_view text) {
        switch (lexeme.kind) {
            case TokenKind::comment:
                return read_comment(text);
            case TokenKind::keyword:
                return read_keyword(lexeme.keyword, text);
            case TokenKind::g_code:
            case TokenKind::m_code:
                return read_code(lexeme, text);
            case TokenKind::parameter:
                parameter_ = parameter_.empty() ? text : parameter_;
                return add(text.ends_with('>') ? Weight::syntax : Weight::none, Dialect::linuxcnc, text);
            case TokenKind::expression:
                return read_sign(lexeme, text);
            case TokenKind::invalid:
                return;
            default:
                return read_word(lexeme, text);
        }
    }

    void read_comment(std::string_view text) {
        if (text.starts_with('$')) {
            add(Weight::name, Dialect::grbl, text.substr(0, 20));
        }
        const std::string lower = lower_case(text);
        for (const Name& name : names) {
            if (lower.find(name.text) != std::string::npos) {
                add(Weight::name, name.dialect, name.text);
            }
        }
    }

    void read_keyword(std::string_view keyword, std::string_view text) {
        const auto first = std::ranges::find_if(
            lexemes_, [](const Lexeme& lexeme) { return lexeme.address != 'N' && lexeme.address != '/'; });
        const bool has_bracket = line_.find('[') != std::string_view::npos;
        if (first->address == 'O' && first->kind == TokenKind::label) {
            add(Weight::syntax, Dialect::linuxcnc,
                trim(line_.substr(0, static_cast<std::size_t>(text.data() - line_.data()) + text.size())));
        } else if (first->keyword == keyword &&
                   (keyword == "GOTO" || (has_bracket && (keyword == "IF" || keyword == "WHILE")))) {
            add(Weight::syntax, Dialect::fanuc, text);
        } else if (first->keyword == "DO" && lexemes_.back().number) {
            add(Weight::code, Dialect::fanuc, text);
        }
    }

    void read_sign(const Lexeme& lexeme, std::string_view text) {
        depth_ += (lexeme.address == '[' ? 1 : 0) - (lexeme.address == ']' ? 1 : 0);
        if (&lexeme == lexemes_.data()) {
            return;
        }
        const Lexeme& before = *(&lexeme - 1);
        if (lexeme.address == '[' && parameter_.empty() && is_letter(before.address) && !before.number &&
            before.kind != TokenKind::invalid) {
            parameter_ = text;
        }
        const bool after_value = before.kind == TokenKind::parameter || before.address == ']' ||
                                 (before.kind == TokenKind::expression && before.number);
        if (depth_ == 0 && after_value && text.find_first_of("+-*/") == 0 &&
            line_.find('=') != std::string_view::npos) {
            add(Weight::code, Dialect::fanuc, trim(line_.substr(0, 30)));  // arithmetic outside brackets
        }
    }

    void read_word(const Lexeme& lexeme, std::string_view text) {
        const char address = lexeme.address;
        if (address == '@' || address == '^') {
            add(Weight::code, Dialect::linuxcnc, text);
        }
        if (!lexeme.number) {
            return;
        }
        numbered_ = numbered_ || address == 'O' || address == ':';
        addresses_ |= words_;
        milling_ = milling_ || (address == 'Y' && lexeme.number->value != 0);
        if (lexeme.kind == TokenKind::axis && text.ends_with('.') && bare_point_.empty()) {
            bare_point_ = text;
        }
        if (address == 'T' && text.size() == 5) {
            offset_tool_ = text;
            lathe_signs_ |= 1U;
        }
        lathe_signs_ |= address == 'U' || address == 'W' ? 2U : 0U;
        const bool dwells = has_g({4, 82, 86, 88, 89});
        if (address == 'P' && dwells && lexeme.number->has_point && lexeme.number->value < 100 &&
            seconds_.empty()) {
            seconds_ = trim(line_.substr(0, lexeme.span.end));
        }
    }

    void read_code(const Lexeme& lexeme, std::string_view text) {
        for (const CodeClue& clue : code_clues) {
            if (lexeme.is(clue.letter, clue.number) && (words_ & clue.with) == clue.with) {
                add(clue.weight, clue.dialect, text);
            }
        }
        if (lexeme.kind == TokenKind::m_code || !lexeme.number) {
            return;
        }
        const auto with = [this](Letters any) { return (words_ & any) != 0; };
        foreign_to_nist_ = foreign_to_nist_ || has_g({8, 16, 34, 44});
        per_revolution_ = per_revolution_ || has_g({33, 95});
        drills_ = drills_ || has_g({17, 43, 73, 74, 81, 82, 83, 84, 85, 86, 89});
        lathe_signs_ |= has_g({96, 97}) ? 4U : 0U;
        lathe_signs_ |= has_g({50}) && with(letters("S")) ? 8U : 0U;
        const bool zx_arc = has_g({2, 3}) && with(letters("K")) && !with(letters("YJ"));
        lathe_signs_ |= has_g({18}) || zx_arc ? 16U : 0U;
        const bool turning_cycle = (has_g({70, 71, 71.1, 71.2, 72, 72.1, 72.2}) && with(letters("Q"))) ||
                                   (has_g({76}) && with(letters("P")) && with(letters("XUK")));
        lathe_signs_ |= turning_cycle || has_g({7, 32}) ? 96U : 0U;
        lathe_signs_ |= has_g({8, 33, 95}) && !with(letters("P")) ? 128U : 0U;
    }

    bool has_g(std::initializer_list<double> numbers) const {
        return std::ranges::any_of(lexemes_, [numbers](const Lexeme& lexeme) {
            return lexeme.address == 'G' && lexeme.number &&
                   std::ranges::count(numbers, lexeme.number->value) > 0;
        });
    }

    Clue clue_;
    std::string_view line_;
    std::vector<Lexeme> lexemes_;
    Letters words_ = 0;
    int depth_ = 0;

    std::string_view parameter_;    ///< The first use of a parameter or an expression.
    std::string_view seconds_;      ///< A dwell that makes no sense in milliseconds.
    std::string_view bare_point_;   ///< "X10."
    std::string_view offset_tool_;  ///< "T0101"
    bool numbered_ = false;         ///< It has a program number.
    bool foreign_to_nist_ = false;
    bool milling_ = false;
    bool per_revolution_ = false;
    bool drills_ = false;
    Letters addresses_ = 0;
    unsigned lathe_signs_ = 0;  ///< A bit for each kind of sign; one alone proves nothing.
};

/// The start of the line that holds `offset`.
std::size_t line_start(std::string_view text, std::size_t offset) {
    return text.rfind('\n', offset) + 1;
}

}  // namespace

Survey survey(std::string_view text) {
    Surveyor surveyor;
    if (text.size() <= head_bytes + tail_bytes) {
        surveyor.read(text);
    } else {
        surveyor.read(text.substr(0, line_start(text, head_bytes)));  // half of X63.5 would read as "X63."
        for (const char sign : {'#', '['}) {
            std::size_t offset = text.find(sign, head_bytes);
            for (int count = 0; count < most_middle_lines && offset != std::string_view::npos; ++count) {
                surveyor.read(line_at(text, line_start(text, offset)));
                offset = text.find(sign, text.find('\n', offset));
            }
        }
        surveyor.read(text.substr(line_start(text, text.size() - tail_bytes)));
    }
    Survey result = surveyor.result();
    if (const std::optional<Dialect> stated = read_description(text).dialect) {
        result.choice = {*stated, msg("The program names its dialect in a comment.")};
        result.certain = true;
    }
    return result;
}

DialectChoice detect_dialect(std::string_view text) {
    return survey(text).choice;
}

}  // namespace stanok::gcode
