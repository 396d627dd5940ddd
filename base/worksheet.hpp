// The inputs and the working of a calculation, as data. Calculators and laboratories declare theirs once,
// and the command line, the window and lessons all walk them.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/message.hpp"

namespace stanok::worksheet {

inline constexpr const char* mm = N_("mm");
inline constexpr const char* mm_min = N_("mm/min");

struct Option {
    std::string word;
    Message label;
};

/// A `text` has no field: it holds a table, a file's content or a stage, which a page sets in its own way.
/// The last three are a calculator's, and name an entry of a library.
enum class InputKind : std::uint8_t { number, whole, choice, text, material, cutter, machine };

struct Input {
    std::string key;  ///< The option's name on the command line, without its dashes.
    Message label;
    const char* unit = "";  ///< For msg().
    std::string usual;
    double least = -1e5;
    double most = 1e5;
    InputKind kind = InputKind::number;
    std::vector<Option> options;
    /// The words of the first input under which this one is used; empty for all.
    std::vector<std::string> only_for;
    Message heading;  ///< Begins a group of inputs.

    bool is_number() const { return kind == InputKind::number || kind == InputKind::whole; }
    bool used_with(const std::string& first_word) const;
};

/// The first option is the usual one.
Input choice_input(std::string key, Message label, std::vector<Option> options);
Input text_input(std::string key, std::string usual = {});
Input only_for(std::vector<std::string> words, Input input);
Input under(Message heading, Input input);
/// The words of a choice.
std::string words_of(const Input& input, std::string_view separator);

/// What the user typed or chose, by key. An input that is left out takes its usual value.
using Typed = std::map<std::string, std::string>;

/// Inputs that are each within their own limits.
struct Values {
    std::map<std::string, double> numbers;
    Typed words;

    double operator[](const std::string& key) const { return numbers.at(key); }
    int whole(const std::string& key) const { return static_cast<int>(numbers.at(key)); }
    bool is(const std::string& key, std::string_view word) const { return words.at(key) == word; }

    /// Takes a number, a choice or a text, and gives it as a report shows it. Throws UserError "bad-input".
    std::string read(const Input& input, const std::string& text);
};

struct Step {
    std::string key;  ///< In JSON and in Lua.
    Message title;
    std::string formula;  ///< In letters; empty for a figure that is looked up.
    std::string numbers;  ///< The same with the user's numbers.
    double value = 0;
    const char* unit = "";
    int decimals = -1;  ///< Four significant digits if negative.

    /// All that stands before the result, as "a·b = 2·3 = ".
    std::string working() const;
    std::string result() const;
};

/// What every calculation gives.
struct Working {
    std::map<std::string, Message> faults;  ///< By input. If there are any, there is nothing else.
    std::vector<std::pair<Message, std::string>> given;
    std::vector<Step> steps;
    Message verdict;
    std::vector<Message> notes;

    /// Adds a step, and gives its value. `numbers` has {0}, {1}... where `arguments` go.
    double step(std::string key, Message title, double value, const char* unit, std::string formula = {},
                std::string_view numbers = {}, std::initializer_list<double> arguments = {});
    /// Notes a fault unless the condition holds.
    void require(bool holds, const std::string& key, Message otherwise);
    /// Null if there is none.
    const Step* find(std::string_view key) const;
};

/// Four significant digits, or all the whole ones.
std::string format_result(double value);

/// The steps and the notes, in the plain HTML of a lesson.
std::string steps_html(const Working& working);
std::string steps_text(const Working& working);

struct Sheet {
    Message title;
    Message summary;
    std::span<const Input> inputs;
    std::string listing;                                   ///< G-code under the answer.
    std::vector<std::pair<Message, std::string>> figures;  ///< SVG documents; a title may be empty.
};

/// A whole document that needs no other file: the inputs, the steps, the answer and the figures.
std::string report_html(const Sheet& sheet, const Working& working);

}  // namespace stanok::worksheet
