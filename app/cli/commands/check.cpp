// stanok-cli check: reads a program and reports every fault that can be found without cutting.
#include <algorithm>

#include <nlohmann/json.hpp>

#include "app/cli/options/program_input.hpp"

namespace stanok::cli {
namespace {

void check(const Arguments& arguments, Report& report) {
    const gcode::Summary summary = check_program(arguments, read_program_input(arguments, report), {});
    const std::string_view dialect = gcode::dialect_name(summary.dialect);
    report.add(summary.findings);
    report.json()["dialect"] = dialect;
    report.json()["dialect_reason"] = summary.dialect_reason.text();
    report.json()["lathe"] = summary.lathe;
    report.json()["blocks"] = summary.block_count;
    report.json()["moves"] = summary.motion_count;

    const std::string chosen =
        summary.lathe ? tr("Dialect: {0}, for a lathe.", dialect) : tr("Dialect: {0}.", dialect);
    report.print_line(summary.dialect_reason.empty() ? chosen : chosen + ' ' + summary.dialect_reason.text());
    const auto count = [&summary](Severity severity) {
        return std::ranges::count(summary.findings, severity, &Finding::severity);
    };
    report.print_line(tr("Moves: {0}. Errors: {1}. Warnings: {2}.", summary.motion_count,
                         count(Severity::error), count(Severity::warning)));
}

const Registration registration([] {
    return Command{"check", msg("Reads a program and reports every fault in it."),
                   "check shelf.nc --machine beaver-9at", program_options(), check};
});

}  // namespace
}  // namespace stanok::cli
