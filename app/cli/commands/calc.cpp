// stanok-cli calc: a command for each calculator, and one that lists the library.
#include <cmath>
#include <utility>

#include <nlohmann/json.hpp>

#include "app/cli/command.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/rounding.hpp"
#include "sim/cutting/calculators/report.hpp"

namespace stanok::cli {
namespace {

void refuse(const cutting::Worked& worked, Report& report) {
    std::size_t left = worked.faults.size();
    for (const auto& [key, fault] : worked.faults) {
        const Finding finding{.code = "bad-input", .what = msg("Option --{0}: {1}", key, fault)};
        if (--left == 0) {
            throw UsageError(finding);
        }
        report.add(finding);
    }
}

void calculate(const cutting::Calculator& calculator, const Arguments& arguments, Report& report) {
    cutting::Typed typed;
    for (const cutting::Input& input : calculator.inputs) {
        if (arguments.has("--" + input.key)) {
            typed[input.key] = arguments.text("--" + input.key);
        }
    }
    const cutting::Library library = cutting::load_library();
    report.add(library.problems);
    const cutting::Worked worked = cutting::calculate(calculator, typed, library);
    refuse(worked, report);
    for (const cutting::Step& step : worked.steps) {
        report.json()[step.key] = rounded(step.value);
    }
    if (!worked.limit.empty()) {
        report.json()["limit"] = worked.limit;
    }
    if (!worked.block.empty()) {
        report.json()["block"] = worked.block;
    }
    report.print(cutting::report_text(worked));
    if (worked.hopeless) {
        report.add({.code = "tool-overload", .what = worked.verdict});
    }
    if (arguments.has("--report")) {
        write_file(path_from_utf8(arguments.text("--report")), cutting::report_html(calculator, worked));
    }
}

Option option_for(const cutting::Input& input) {
    const Message label = *input.unit == '\0' ? input.label : msg("{0}, {1}", input.label, msg(input.unit));
    const std::string value = input.kind == cutting::InputKind::choice ? worksheet::words_of(input, "|")
                              : input.is_number()                      ? "NUMBER"
                                                                       : "NAME";
    return {"--" + input.key, value,
            input.usual.empty() ? label : msg("{0}; by default {1}.", label, input.usual)};
}

Command command_for(const cutting::Calculator& calculator, void (*run)(const Arguments&, Report&)) {
    Command command{.name = "calc " + calculator.id,
                    .summary = calculator.summary,
                    .example = "calc " + calculator.id + " " + calculator.example,
                    .run = run};
    for (const cutting::Input& input : calculator.inputs) {
        command.options.push_back(option_for(input));
    }
    command.options.push_back({"--report", "FILE", msg("Writes the worked calculation as an HTML page.")});
    return command;
}

template <std::size_t Index>
Command describe() {
    return command_for(cutting::calculators().at(Index), [](const Arguments& arguments, Report& report) {
        calculate(cutting::calculators().at(Index), arguments, report);
    });
}

void add_coefficient(const char* key, const Message& label, const cutting::Coefficient& coefficient,
                     nlohmann::ordered_json& entry, Report& report) {
    entry[key] = {{"value", coefficient.value},
                  {"source", coefficient.source.text()},
                  {"estimate", coefficient.source.text().empty()}};
    report.print_line("    " + label.text() + ": " + format_number(coefficient.value) + ". " +
                      coefficient.provenance().text());
}

void list_library(const Arguments& /*arguments*/, Report& report) {
    const cutting::Library library = cutting::load_library();
    report.add(library.problems);
    const auto add = [&](const char* list, const cutting::Entry& entry) -> nlohmann::ordered_json& {
        report.print_line(entry.id + ": " + entry.name.text());
        report.json()[list].push_back({{"id", entry.id}, {"name", entry.name.text()}, {"own", entry.own}});
        return report.json()[list].back();
    };
    for (const cutting::Material& material : library.materials) {
        nlohmann::ordered_json& entry = add("materials", material);
        entry["has_grain"] = material.has_grain;
        add_coefficient("factor", msg("Force, relative to pine"), material.factor, entry, report);
    }
    for (const cutting::LibraryCutter& cutter : library.cutters) {
        nlohmann::ordered_json& entry = add("cutters", cutter);
        entry["cutter"] = sim::format_cutter(cutter.cutter);
        report.print_line("    " + sim::format_cutter(cutter.cutter));
        for (const cutting::CutterCoefficient& each : cutting::cutter_coefficients) {
            add_coefficient(each.key, msg(each.label), cutter.*each.member, entry, report);
        }
    }
}

Command describe_library() {
    return {.name = "calc library",
            .summary = msg("Lists the materials and cutters, with the source of each coefficient."),
            .example = "calc library",
            .run = list_library};
}

template <std::size_t... Indices>
auto register_all(std::index_sequence<Indices...> /*indices*/) noexcept {
    return std::array{Registration(describe<Indices>)..., Registration(describe_library)};
}

const auto registrations = register_all(std::make_index_sequence<cutting::calculator_count>());

}  // namespace
}  // namespace stanok::cli
