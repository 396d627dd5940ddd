#include "sim/cutting/calculators/calculator.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "sim/cutting/calculators/inputs.hpp"

namespace stanok::cutting {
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

/// Gives the value as a report shows it.
std::string read_input(const Input& input, const std::string& text, const Library& library, Values& values) {
    values.words[input.key] = text;
    if (input.is_number()) {
        values.numbers[input.key] = read_number(input, text);
        return with_unit(format_number(values[input.key], 6), input.unit);
    }
    if (input.kind == InputKind::material) {
        values.material = library.material(text);
        return values.material.name.text();
    }
    if (input.kind == InputKind::machine) {
        values.machine = sim::load_machine(text);
        return values.machine.name;
    }
    if (input.kind == InputKind::cutter && text.find(':') != std::string::npos) {
        values.cutter.cutter = sim::parse_cutter(text);
        return describe(values.cutter.cutter).text();
    }
    if (input.kind == InputKind::cutter) {
        values.cutter = text.empty() && input.usual.empty() ? LibraryCutter() : library.cutter(text);
        return values.cutter.name.text();
    }
    const auto found = std::ranges::find(input.options, text, &Option::word);
    if (found == input.options.end()) {
        refuse(msg("It must be one of: {0}.", words_of(input, ", ")));
    }
    return found->label.text();
}

void infer_first_choice(const std::vector<Input>& inputs, Typed& typed) {
    for (const Option& option : inputs.front().options) {
        if (std::ranges::all_of(inputs, [&](const Input& input) {
                return !typed.contains(input.key) || input.used_with(option.word);
            })) {
            typed.emplace(inputs.front().key, option.word);
        }
    }
    typed.emplace(inputs.front().key, inputs.front().usual);
}

}  // namespace

bool Input::used_with(const std::string& first_word) const {
    return only_for.empty() || std::ranges::count(only_for, first_word) > 0;
}

std::string format_result(double value) {
    const int digits = value == 0 ? 1 : static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
    return format_number(value, std::clamp(4 - digits, 0, 6));
}

std::string Step::result() const {
    return with_unit(format_result(value), unit);
}

double Worked::step(std::string key, Message title, double value, const char* unit, std::string formula,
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

void Worked::require(bool holds, const std::string& key, Message otherwise) {
    if (!holds) {
        faults.emplace(key, std::move(otherwise));
    }
}

void Worked::advise(double feed, double speed_rpm) {
    feed_mm_min = std::max(1.0, std::floor(feed + 1e-6));
    rpm = std::max(1.0, std::round(speed_rpm));
    block = "F" + format_number(feed_mm_min) + " S" + format_number(rpm);
}

const std::array<Calculator, calculator_count>& calculators() {
    static const std::array all{wood_calculator(),   boards_calculator(),    mode_calculator(),
                                speeds_calculator(), roughness_calculator(), cusp_calculator(),
                                drill_calculator(),  arc_calculator()};
    return all;
}

const Calculator& calculator(std::string_view id) {
    const auto found = std::ranges::find(calculators(), id, &Calculator::id);
    if (found == calculators().end()) {
        throw UserError("unknown-calculator", msg("There is no calculator “{0}”.", id));
    }
    return *found;
}

std::string words_of(const Input& input, std::string_view separator) {
    std::string words;
    for (const Option& option : input.options) {
        words += std::string(words.empty() ? "" : separator) + option.word;
    }
    return words;
}

std::vector<Option> options_of(const Input& input, const Library& library) {
    std::vector<Option> options = input.options;
    const auto add_all = [&](const auto& entries) {
        for (const Entry& entry : entries) {
            options.push_back({entry.id, verbatim(entry.name.text())});
        }
    };
    if (input.kind == InputKind::material) {
        add_all(library.materials);
    } else if (input.kind == InputKind::cutter) {
        add_all(library.cutters);
    } else if (input.kind == InputKind::machine) {
        for (const sim::MachineProfile& machine : sim::available_machines()) {
            options.push_back({machine.id, verbatim(machine.name)});
        }
    }
    return options;
}

Typed inputs_from(const LibraryCutter& cutter) {
    Typed typed{{"diameter", format_number(cutter.cutter.diameter_mm, 6)},
                {"teeth", std::to_string(cutter.cutter.teeth)},
                {"stickout", format_number(cutter.cutter.stickout_mm, 6)}};
    for (const CutterCoefficient& each : cutter_coefficients) {
        typed[each.input] = format_number((cutter.*each.member).value, 6);
    }
    return typed;
}

Worked calculate(const Calculator& calculator, Typed typed, const Library& library) {
    infer_first_choice(calculator.inputs, typed);
    const Input& first = calculator.inputs.front();
    Worked worked;
    Values values;
    for (const Input& input : calculator.inputs) {
        if (!input.used_with(typed[first.key])) {
            worked.require(!typed.contains(input.key) || worked.faults.contains(first.key), input.key,
                           msg("It is not used with “{0} {1}”.", first.key, typed[first.key]));
            continue;
        }
        try {
            const std::string& text = typed.emplace(input.key, input.usual).first->second;
            if (std::string shown = read_input(input, text, library, values); !shown.empty()) {
                worked.given.emplace_back(input.label, std::move(shown));
            }
            if (input.kind == InputKind::cutter && !text.empty()) {
                typed.merge(inputs_from(values.cutter));
            }
        } catch (const UserError& error) {
            worked.faults[input.key] = error.finding().what;
        }
    }
    if (worked.faults.empty()) {
        calculator.work(values, worked);
    }
    return worked.faults.empty() ? worked : Worked{.faults = worked.faults};
}

}  // namespace stanok::cutting
