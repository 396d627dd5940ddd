#include "sim/cutting/calculators/calculator.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "sim/cutting/calculators/inputs.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::cutting {
namespace {

/// Gives the value as a report shows it.
std::string read_input(const Input& input, const std::string& text, const Library& library, Values& values) {
    std::string shown = values.read(input, text);
    if (input.kind == InputKind::material) {
        values.material = library.material(text);
        return values.material.name.text();
    }
    if (input.kind == InputKind::machine) {
        values.machine = sim::load_machine(text);
        return values.machine.name;
    }
    if (input.kind == InputKind::cutter && text.find(':') != std::string::npos) {
        values.cutter.cutter = sim::parse_milling_cutter(text);
        return describe(values.cutter.cutter).text();
    }
    if (input.kind == InputKind::cutter) {
        values.cutter = text.empty() && input.usual.empty() ? LibraryCutter() : library.cutter(text);
        return values.cutter.name.text();
    }
    return shown;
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
            if (!machine.is_lathe()) {
                options.push_back({machine.id, verbatim(machine.name)});
            }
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
    Worked refused;
    refused.faults = worked.faults;
    return worked.faults.empty() ? worked : refused;
}

}  // namespace stanok::cutting
