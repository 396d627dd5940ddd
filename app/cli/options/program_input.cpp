#include "app/cli/options/program_input.hpp"

#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "sim/shop/travel.hpp"

namespace stanok::cli {
namespace {

std::optional<gcode::Dialect> chosen_dialect(const Arguments& arguments) {
    const std::string name = lower_case(arguments.text("--dialect"));
    const std::optional<gcode::Dialect> dialect = gcode::dialect_named(name);
    if (!dialect && arguments.has("--dialect") && name != "auto") {
        throw UsageError("unknown-dialect",
                         msg("There is no dialect “{0}”. Choose auto, iso, fanuc, linuxcnc or grbl.", name));
    }
    return dialect;
}

}  // namespace

std::vector<Option> program_options(std::vector<Option> more, const std::string& program) {
    more.push_back(
        {program, program.starts_with('-') ? "PROGRAM" : "", msg("The G-code file."), Need::required});
    more.push_back({"--dialect", "NAME", msg("auto (the default), iso, fanuc, linuxcnc or grbl.")});
    more.push_back(
        {"--tools", "FILE", msg("The tool table: CSV with the columns tool, diameter_mm and length_mm.")});
    more.push_back({"--machine", "NAME", msg("The machine whose travel the program must keep within.")});
    more.push_back({"--block-delete", "", msg("Skip the blocks that begin with a slash.")});
    more.push_back({"--lathe", "", msg("Read the program as one for a lathe, even if it does not look so.")});
    return more;
}

ProgramInput read_program_input(const Arguments& arguments, Report& report, const std::string& program) {
    gcode::Options options{.dialect = chosen_dialect(arguments),
                           .block_delete = arguments.has("--block-delete")};
    if (arguments.has("--lathe")) {
        options.lathe = true;
    }
    if (arguments.has("--tools")) {
        report.set_subject(arguments.text("--tools"));
        options.start.tools = gcode::read_tool_table(path_from_utf8(arguments.text("--tools")));
    }
    const std::filesystem::path path = path_from_utf8(arguments.text(program));
    report.set_subject(arguments.text(program));
    options.subprogram_folder = path.has_parent_path() ? path.parent_path() : ".";
    DecodedText decoded = gcode::load_program(path);
    return {std::move(decoded.text), decoded.format, std::move(options)};
}

gcode::Summary check_program(const Arguments& arguments, const ProgramInput& input,
                             const gcode::MoveSink& sink) {
    if (!arguments.has("--machine")) {
        return gcode::interpret(input.text, input.options, sink);
    }
    sim::TravelCheck travel(sim::load_machine(arguments.text("--machine")));
    Findings beyond;
    gcode::Summary summary = gcode::interpret(input.text, input.options, [&](const gcode::Move& move) {
        if (move.motion() != nullptr && std::ssize(beyond) < input.options.limits.findings) {
            if (std::optional<Finding> finding = travel.check(*move.motion(), move.line)) {
                beyond.push_back(std::move(*finding));
            }
        }
        if (sink) {
            sink(move);
        }
    });
    summary.findings.insert(summary.findings.end(), beyond.begin(), beyond.end());
    sort_by_line(summary.findings);
    return summary;
}

}  // namespace stanok::cli
