// stanok-cli moves: prints a program's lines and arcs as CSV.
#include <nlohmann/json.hpp>

#include "app/cli/options/program_input.hpp"
#include "interpreter/move_table.hpp"

namespace stanok::cli {
namespace {

constexpr std::size_t chunk_bytes = 65536;

void moves(const Arguments& arguments, Report& report) {
    std::string table(gcode::move_table_header);
    const gcode::Summary summary =
        check_program(arguments, read_program_input(arguments, report), [&](const gcode::Move& move) {
            if (const gcode::Motion* motion = move.motion()) {
                gcode::append_move_row(table, *motion);
            }
            if (table.size() > chunk_bytes && !report.wants_json()) {
                report.print(table);
                table.clear();
            }
        });
    report.print(table);
    const std::string_view dialect = gcode::dialect_name(summary.dialect);
    if (summary.dialect != gcode::Dialect::iso && !summary.dialect_reason.empty()) {
        report.add({.code = "dialect-chosen",
                    .severity = Severity::note,
                    .line = 1,
                    .column = 1,
                    .what = msg("Dialect: {0}.", dialect),
                    .mend = summary.dialect_reason});
    }
    report.add(summary.findings);
    report.json()["dialect"] = dialect;
    report.json()["moves"] = summary.motion_count;
    report.json()["csv"] = std::move(table);
}

const Registration registration([] {
    return Command{"moves", msg("Prints a program's lines and arcs as CSV, starting from X0 Y0 Z0."),
                   "moves shelf.nc --dialect linuxcnc --tools tools.csv", program_options(), moves};
});

}  // namespace
}  // namespace stanok::cli
