// stanok-cli post: prints a program as the lines that a GRBL machine is sent.
#include <algorithm>

#include <nlohmann/json.hpp>

#include "app/cli/options/program_input.hpp"
#include "app/cli/options/program_output.hpp"
#include "app/serial/lowering.hpp"

namespace stanok::cli {
namespace {

void post(const Arguments& arguments, Report& report) {
    serial::Post lowered;
    bool probes = false;
    const gcode::Summary summary =
        check_program(arguments, read_program_input(arguments, report), [&](const gcode::Move& move) {
            lowered.add(move);
            probes = probes || (move.motion() != nullptr && move.motion()->probe != gcode::Probe::none);
        });
    const Findings findings = lowered.finish(summary);
    report.add(findings);
    if (has_errors(findings)) {
        return;
    }
    if (probes || serial::needs_machine_zero(summary)) {
        report.add(
            {.code = "depends-on-machine",
             .severity = Severity::warning,
             .what = msg("The program probes or uses G28, G30 or G53, so its lines depend on the machine. "
                         "These are for a work zero at machine zero."),
             .mend = msg("Run it with send or from the window, not from this listing.")});
    }
    report.json()["lines"] = std::ranges::count(lowered.text(), '\n');
    deliver_program(lowered.text(), arguments, report);
}

const Registration registration([] {
    return Command{"post", msg("Prints the lines that a GRBL machine would be sent."), "post shelf.nc",
                   program_options({output_option()}), post};
});

}  // namespace
}  // namespace stanok::cli
