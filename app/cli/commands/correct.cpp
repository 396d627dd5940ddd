// stanok-cli correct: a mould's finishing program, corrected from measurements of the part.
#include <nlohmann/json.hpp>

#include "app/cli/options/choice.hpp"
#include "app/cli/options/program_input.hpp"
#include "app/cli/options/program_output.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "cam/mould/correction.hpp"

namespace stanok::cli {
namespace {

namespace mould = cam::mould;

std::optional<double> number_in(const Arguments& arguments, const std::string& option, Range range) {
    const std::optional<double> value = arguments.number(option);
    return value ? std::optional(range.require(*value, option)) : std::nullopt;
}

mould::CorrectionSettings chosen_settings(const Arguments& arguments) {
    mould::CorrectionSettings settings;
    constexpr std::array<std::string_view, 2> ways{"z", "normal"};
    settings.shift.along = choice(arguments, "--along", ways) == 0 ? mould::Along::z : mould::Along::normal;
    settings.shift.fade_mm =
        number_in(arguments, "--fade", mould::fade_range_mm).value_or(settings.shift.fade_mm);
    if (lower_case(arguments.text("--sink")) != "auto") {
        settings.shift.sink_mm = number_in(arguments, "--sink", mould::sink_range_mm);
    }
    settings.tolerance_mm =
        number_in(arguments, "--tolerance", mould::tolerance_range_mm).value_or(settings.tolerance_mm);
    settings.ball_mm = number_in(arguments, "--ball", mould::ball_range_mm);
    return settings;
}

/// The file's own bytes, so that odd line ends and marks survive. A pipe cannot be read twice.
std::string saved_form(const ProgramInput& input, const Arguments& arguments) {
    const std::filesystem::path path = path_from_utf8(arguments.text("PROGRAM"));
    return std::filesystem::is_regular_file(path) ? read_file(path, gcode::max_program_bytes)
                                                  : encode_text(input.text, input.format);
}

void put_figures(const mould::Correction& correction, const mould::Net& net, Report& report) {
    nlohmann::ordered_json& json = report.json();
    json["sections"] = net.sections().size();
    json["points"] = net.point_count();
    json["patches"] = net.patches().size();
    json["sink_mm"] = correction.sink_mm;
    json["least_shift_mm"] = correction.shift_mm.least;
    json["most_shift_mm"] = correction.shift_mm.most;
    json["cuts"] = correction.cuts;
    json["cuts_outside"] = correction.cuts_outside;
    json["lines_changed"] = correction.lines_changed;
    json["lines_added"] = correction.lines_added;
}

void run(const Arguments& arguments, Report& report) {
    const mould::CorrectionSettings settings = chosen_settings(arguments);
    report.set_subject(arguments.text("--measured"));
    const mould::Net net(mould::read_sections(path_from_utf8(arguments.text("--measured"))));
    report.add(net.findings());

    const ProgramInput input = read_program_input(arguments, report);
    const mould::Correction correction = mould::correct_program(input.text, net, settings, input.options);
    report.add(correction.findings);
    if (has_errors(correction.findings)) {
        return;
    }
    if (arguments.has("--machine")) {
        ProgramInput corrected{correction.edits.applied_to(input.text), input.format, input.options};
        Findings beyond = check_program(arguments, corrected, {}).findings;
        std::erase_if(beyond, [](const Finding& finding) { return finding.severity != Severity::error; });
        report.add(beyond);
        if (!beyond.empty()) {
            return;
        }
    }
    put_figures(correction, net, report);
    if (report.wants_json() && !arguments.has("-o")) {
        report.json()["program"] = correction.edits.applied_to(input.text);
        return;
    }
    const std::string program = correction.edits.applied_to(saved_form(input, arguments), input.format);
    if (!arguments.has("-o")) {
        report.print(program);
        return;
    }
    write_file(path_from_utf8(arguments.text("-o")), program);
    report.print_line(tr("Shift: from {0} to {1} mm. Sink: {2} mm. Lines changed: {3}, added: {4}.",
                         correction.shift_mm.least, correction.shift_mm.most, correction.sink_mm,
                         correction.lines_changed, correction.lines_added));
}

Command describe() {
    const mould::CorrectionSettings usual;
    return {
        "correct", msg("Corrects a mould's finishing program from measurements of the part."),
        "correct finish.nc --measured sections.csv -o corrected.nc",
        program_options(
            {{"--measured", "CSV",
              msg("The columns section, x, y, z and deviation: the model's point, and how far the part lies "
                  "above it."),
              Need::required},
             {"--tolerance", "MM",
              msg("How closely divided moves follow the correction ({0} by default).", usual.tolerance_mm)},
             {"--fade", "MM",
              msg("How far outside the measured area the shift fades to nothing ({0} by default).",
                  usual.shift.fade_mm)},
             {"--sink", "MM",
              msg("Lower the whole surface by this much; auto (the default) is just enough, 0 suits a new "
                  "blank.")},
             {"--along", "WAY", msg("How the deviations were measured: z (the default) or normal.")},
             {"--ball", "MM",
              msg("The diameter of the ball cutter, if the program does not describe it; 0 corrects at the "
                  "tip.")},
             output_option()}),
        run};
}

const Registration registration(describe);

}  // namespace
}  // namespace stanok::cli
