// The calculators as data. The command line, the window and lessons all walk the same inputs and steps.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/figure.hpp"
#include "sim/cutting/library.hpp"
#include "sim/shop/machine.hpp"

namespace stanok::cutting {

struct Option {
    std::string word;
    Message label;
};

enum class InputKind : std::uint8_t { number, whole, choice, material, cutter, machine };

struct Input {
    std::string key;  ///< The option's name on the command line, without its dashes.
    Message label;
    const char* unit = "";  ///< For msg().
    std::string usual;
    double least = -1e5;
    double most = 1e5;
    InputKind kind = InputKind::number;
    std::vector<Option> options;
    /// The words of the calculator's first input under which this one is used; empty for all.
    std::vector<std::string> only_for;
    Message heading;  ///< Begins a group of inputs.

    bool is_number() const { return kind == InputKind::number || kind == InputKind::whole; }
    bool used_with(const std::string& first_word) const;
};

/// What the user typed or chose, by key. An input that is left out takes its usual value.
using Typed = std::map<std::string, std::string>;

/// Inputs that are each within their own limits.
struct Values {
    std::map<std::string, double> numbers;
    Typed words;
    Material material;
    LibraryCutter cutter;
    sim::MachineProfile machine;

    double operator[](const std::string& key) const { return numbers.at(key); }
    bool is(const std::string& key, std::string_view word) const { return words.at(key) == word; }
};

struct Step {
    std::string key;  ///< In JSON and in Lua.
    Message title;
    std::string formula;  ///< In letters; empty for a figure that is looked up.
    std::string numbers;  ///< The same with the user's numbers.
    double value = 0;
    const char* unit = "";

    std::string result() const;
};

struct Worked {
    std::map<std::string, Message> faults;  ///< By input. If there are any, there is nothing else.
    std::vector<std::pair<Message, std::string>> given;
    std::vector<Step> steps;
    Message verdict;
    std::vector<Message> notes;
    std::string limit;       ///< The one that binds: roughness, strength, power or machine-feed.
    bool hopeless = false;   ///< No feed at all is safe.
    double feed_mm_min = 0;  ///< These two go into a program; 0 for none.
    double rpm = 0;
    std::string block;  ///< G-code that uses the result.
    std::vector<figure::Figure> figures;

    /// Adds a step, and gives its value. `numbers` has {0}, {1}... where `arguments` go.
    double step(std::string key, Message title, double value, const char* unit, std::string formula = {},
                std::string_view numbers = {}, std::initializer_list<double> arguments = {});
    /// Notes a fault unless the condition holds.
    void require(bool holds, const std::string& key, Message otherwise);
    /// Sets the feed, the speed and their block, in whole numbers.
    void advise(double feed, double speed_rpm);
};

struct Calculator {
    std::string id;
    Message title;  ///< Short enough for a tab.
    Message summary;
    std::string example;  ///< Its options on the command line.
    std::vector<Input> inputs;
    void (*work)(const Values&, Worked&) = nullptr;
};

inline constexpr std::size_t calculator_count = 8;
const std::array<Calculator, calculator_count>& calculators();
/// Throws UserError "unknown-calculator".
const Calculator& calculator(std::string_view id);

/// The words of a choice.
std::string words_of(const Input& input, std::string_view separator);
/// Its own, or the library's materials or cutters, or the machines.
std::vector<Option> options_of(const Input& input, const Library& library);
/// The inputs that a cutter from the library fills in.
Typed inputs_from(const LibraryCutter& cutter);

/// Where the first input is a choice and is left out, it takes the first word that uses all that was typed.
Worked calculate(const Calculator& calculator, Typed typed, const Library& library);

/// Four significant digits, or all the whole ones.
std::string format_result(double value);

}  // namespace stanok::cutting
