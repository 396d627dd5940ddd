// stanok-cli explain: says in plain words what each block of a program does.
#include "interpreter/editing/explain.hpp"

#include <nlohmann/json.hpp>

#include "app/cli/options/program_input.hpp"
#include "base/error.hpp"
#include "base/strings.hpp"

namespace stanok::cli {
namespace {

void explain(const Arguments& arguments, Report& report) {
    const ProgramInput input = read_program_input(arguments, report);
    const std::vector<std::string_view> lines = split(input.text, '\n');
    const std::optional<int> line = arguments.integer("--line");
    if (line && (*line < 1 || *line > std::ssize(lines))) {
        throw UsageError("no-such-line", msg("The program has no line {0}.", *line));
    }
    report.json()["lines"] = nlohmann::ordered_json::array();
    const auto show = [&](const gcode::Explanation& explanation) {
        const std::string_view block = trim(lines.at(static_cast<std::size_t>(explanation.line - 1)));
        if (block.empty()) {
            return;
        }
        if (report.wants_json()) {
            report.json()["lines"].push_back({{"line", explanation.line},
                                              {"block", block},
                                              {"text", explanation.text()},
                                              {"modes", explanation.modes}});
        }
        report.print_line(std::to_string(explanation.line) + ": " + std::string(block));
        report.print_line("    " + explanation.text() + "  [" + explanation.modes + ']');
    };
    if (line) {
        show(gcode::explain(input.text, *line, input.options));
    } else {
        gcode::explain_all(input.text, input.options, show);
    }
    report.add(check_program(arguments, input, {}).findings);
}

const Registration registration([] {
    return Command{"explain", msg("Says in plain words what each block of a program does."),
                   "explain shelf.nc --line 12",
                   program_options({{"--line", "N", msg("Explain only this line of the file.")}}), explain};
});

}  // namespace
}  // namespace stanok::cli
