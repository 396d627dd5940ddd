// stanok-cli shaft: a portable lathe's misalignment from measured radii, and the pass that corrects it.
#include <cmath>

#include <nlohmann/json.hpp>

#include "app/cli/options/program_output.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/range.hpp"
#include "base/rounding.hpp"
#include "base/strings.hpp"
#include "base/table.hpp"
#include "base/text_file.hpp"
#include "cam/shaft/program.hpp"

namespace stanok::cli {
namespace {

/// Semicolons or spaces leave the commas to be decimal ones.
std::vector<double> numbers_of(const Arguments& arguments, const std::string& option) {
    const std::string text = replace_all(trim(arguments.text(option)), ", ", " ");
    const char separator = text.find(';') != std::string::npos   ? ';'
                           : text.find(' ') != std::string::npos ? ' '
                                                                 : ',';
    std::vector<double> numbers;
    for (const std::string_view piece : split(text, separator)) {
        if (const std::optional<double> number = parse_number(piece)) {
            numbers.push_back(*number);
        } else if (separator != ' ' || !piece.empty()) {
            throw UsageError("bad-option",
                             msg("{0} takes a list of numbers, and “{1}” is not one.", option, piece));
        }
    }
    return numbers;
}

std::vector<cam::ShaftReading> readings_of(const Arguments& arguments, double length_mm, Report& report) {
    const bool diameters = arguments.has("--diameters");
    if (int{diameters} + int{arguments.has("--radii")} + int{arguments.has("--measured")} != 1) {
        throw UsageError("bad-option",
                         msg("Give the readings by one of --radii, --diameters and --measured."));
    }
    if (arguments.has("--measured")) {
        report.set_subject(arguments.text("--measured"));
        return cam::parse_shaft_readings(
            read_text_file(path_from_utf8(arguments.text("--measured")), max_table_bytes).text);
    }
    const std::vector<double> sizes = numbers_of(arguments, diameters ? "--diameters" : "--radii");
    const std::vector<double> places =
        arguments.has("--at") ? numbers_of(arguments, "--at") : std::vector<double>();
    if (sizes.size() < 3 || (!places.empty() && places.size() != sizes.size())) {
        throw UsageError("bad-option", msg("Give three readings or more, and with --at a place for each."));
    }
    std::vector<cam::ShaftReading> readings;
    for (std::size_t index = 0; index < sizes.size(); ++index) {
        const double share = static_cast<double>(index) / static_cast<double>(sizes.size() - 1);
        readings.push_back(
            {places.empty() ? length_mm * share : places[index], sizes[index] / (diameters ? 2 : 1)});
    }
    return readings;
}

double positive(const Arguments& arguments, const std::string& option, double usual = 0) {
    return Range{0.001, 100'000}.require(arguments.number(option).value_or(usual), option);
}

cam::ShaftMode mode_of(const Arguments& arguments) {
    cam::ShaftMode mode;
    mode.feed_mm_rev = positive(arguments, "--feed-per-rev", mode.feed_mm_rev);
    mode.speed_m_min = positive(arguments, "--speed", mode.speed_m_min);
    mode.dialect = output_dialect(arguments);
    return mode;
}

void report_fit(const cam::ShaftFit& fit, Report& report) {
    report.add(fit.findings);
    report.json().update({{"drift_mm", rounded(fit.drift_mm())},
                          {"angle_deg", rounded(fit.angle_deg())},
                          {"largest_target_mm", fit.largest_target_mm()},
                          {"residual_mm", rounded(fit.residual_mm)}});
    report.print_line(tr("The tool drifts by {0:.3f} mm, at {1:.2f}° from the outward radius.",
                         fit.drift_mm(), fit.angle_deg()));
    if (const std::optional<double> waist = fit.waist_z_mm()) {
        report.json()["waist"] = {{"z_mm", rounded(*waist)}, {"radius_mm", rounded(fit.radius_at(*waist))}};
        report.print_line(tr("The waist is at z = {0:.1f} mm, with a radius of {1:.4f} mm.", *waist,
                             fit.radius_at(*waist)));
    }
}

void run(const Arguments& arguments, Report& report) {
    const double length = positive(arguments, "--length");
    const double target = positive(arguments, "--target");
    const cam::ShaftMode mode = mode_of(arguments);
    const cam::ShaftFit fit = cam::fit_shaft(readings_of(arguments, length, report), length);
    report_fit(fit, report);
    const std::string program = cam::write_corrected_pass(fit, target, mode);
    for (const double z : {0.0, length / 2, length}) {
        report.json()["correction_mm"].push_back(rounded(fit.correction_at(z, target)));
        report.print_line(tr("The correction at z = {0} mm is {1:.4f} mm.", z, fit.correction_at(z, target)));
    }
    if (arguments.has("-o")) {
        write_file(path_from_utf8(arguments.text("-o")), program);
    }
}

Command describe() {
    return {
        .name = "shaft",
        .summary = msg("Finds how a portable lathe is misaligned on a shaft, and corrects its next pass."),
        .example = "shaft --length 600 --radii 150,149.99239,150.011446 --target 149.9 -o second.nc",
        .options = {{"--length", "MM", msg("The length of the first pass"), Need::required},
                    {"--radii", "R1,R2,R3",
                     msg("Three radii or more, evenly spaced from its start to its end")},
                    {"--diameters", "D1,D2,D3", msg("The same as diameters")},
                    {"--at", "Z1,Z2,Z3", msg("Where they were measured, if not evenly spaced")},
                    {"--measured", "CSV", msg("A table with the columns z, and diameter or radius")},
                    {"--target", "MM", msg("The radius to turn"), Need::required},
                    {"--feed-per-rev", "MM", msg("The feed for each turn; by default 0.1")},
                    {"--speed", "M/MIN", msg("The cutting speed; by default 100")},
                    output_dialect_option(),
                    {"-o", "FILE", msg("Write the corrected pass to this file.")}},
        .run = run};
}

const Registration registration(describe);

}  // namespace
}  // namespace stanok::cli
