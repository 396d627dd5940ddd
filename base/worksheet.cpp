#include "base/worksheet.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "base/words.hpp"

namespace stanok::worksheet {
namespace {

std::string with_unit(const std::string& number, std::string_view unit) {
    return unit.empty() || unit == "°" ? number + std::string(unit) : number + " " + tr(unit);
}

[[noreturn]] void refuse(Message what) {
    throw UserError("bad-input", std::move(what));
}

double read_number(const Input& input, const std::string& text) {
    const std::optional<double> number = parse_number(text);
    if (!number) {
        refuse(msg("Type a number."));
    }
    if (*number < input.least || *number > input.most) {
        refuse(
            msg("It must be from {0} to {1}.", format_number(input.least, 6), format_number(input.most, 6)));
    }
    if (input.kind == InputKind::whole && *number != std::round(*number)) {
        refuse(msg("Type a whole number."));
    }
    return *number;
}

}  // namespace

bool Input::used_with(const std::string& first_word) const {
    return only_for.empty() || std::ranges::count(only_for, first_word) > 0;
}

Input choice_input(std::string key, Message label, std::vector<Option> options) {
    std::string usual = options.front().word;
    return {.key = std::move(key),
            .label = std::move(label),
            .usual = std::move(usual),
            .kind = InputKind::choice,
            .options = std::move(options)};
}

Input text_input(std::string key, std::string usual) {
    return {.key = std::move(key), .usual = std::move(usual), .kind = InputKind::text};
}

Input only_for(std::vector<std::string> words, Input input) {
    input.only_for = std::move(words);
    return input;
}

Input under(Message heading, Input input) {
    input.heading = std::move(heading);
    return input;
}

std::string words_of(const Input& input, std::string_view separator) {
    return join(input.options, separator, &Option::word);
}

std::string Values::read(const Input& input, const std::string& text) {
    words[input.key] = text;
    if (input.is_number()) {
        numbers[input.key] = read_number(input, text);
        return with_unit(format_number(numbers[input.key], 6), input.unit);
    }
    if (input.kind != InputKind::choice) {
        return {};
    }
    const auto found = std::ranges::find(input.options, text, &Option::word);
    if (found == input.options.end()) {
        refuse(msg("It must be one of: {0}.", words_of(input, ", ")));
    }
    return found->label.text();
}

std::string format_result(double value) {
    const int digits = value == 0 ? 1 : static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
    return format_number(value, std::clamp(4 - digits, 0, 6));
}

std::string Step::working() const {
    return (formula.empty() ? "" : formula + " = ") + (numbers.empty() ? "" : numbers + " = ");
}

std::string Step::result() const {
    return with_unit(decimals < 0 ? format_result(value) : format_fixed(value, decimals), unit);
}

double Working::step(std::string key, Message title, double value, const char* unit, std::string formula,
                     std::string_view numbers, std::initializer_list<double> arguments) {
    std::string filled(numbers);
    int index = 0;
    for (const double argument : arguments) {
        const std::string number = format_result(argument);
        filled = replace_all(filled, "{" + std::to_string(index++) + "}",
                             number.starts_with('-') ? "(−" + number.substr(1) + ")" : number);
    }
    steps.push_back({std::move(key), std::move(title), std::move(formula), filled, value, unit});
    return value;
}

void Working::require(bool holds, const std::string& key, Message otherwise) {
    if (!holds) {
        faults.emplace(key, std::move(otherwise));
    }
}

const Step* Working::find(std::string_view key) const {
    const auto found = std::ranges::find(steps, key, &Step::key);
    return found == steps.end() ? nullptr : &*found;
}

}  // namespace stanok::worksheet
