// stanok-cli simulate: cuts the stock, reports crashes, measures the part and exports it.
#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

#include "app/cli/options/program_input.hpp"
#include "app/cli/options/setup_input.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/rounding.hpp"
#include "base/strings.hpp"
#include "sim/cutting/loads.hpp"
#include "sim/export/mesh.hpp"
#include "sim/export/picture.hpp"
#include "sim/run/simulation.hpp"
#include "sim/stock/measure.hpp"
#include "sim/stock/round_measure.hpp"

namespace stanok::cli {
namespace {

std::vector<Vec3> read_points(const Arguments& arguments, const std::string& option, std::string_view form) {
    std::vector<Vec3> points;
    for (const std::string& text : arguments.all(option)) {
        const std::vector<std::string_view> words = split(text, ',');
        Vec3& point = points.emplace_back(0);
        for (std::size_t axis = 0; axis < words.size(); ++axis) {
            const std::optional<double> number = parse_number(words[axis]);
            const std::size_t most = split(form, ',').size();
            if (!number || words.size() > most || words.size() < (form.ends_with(']') ? most - 1 : most)) {
                throw UsageError("bad-option",
                                 msg("{0} takes numbers in the form {1}, not “{2}”.", option, form, text));
            }
            point[static_cast<int>(axis)] = *number;
        }
    }
    return points;
}

struct Questions {
    std::vector<Vec3> heights;
    std::vector<Vec3> widths;
    std::vector<Vec3> holes;
    std::vector<Vec3> radii;
    std::vector<Vec3> diameters;
};

void report_totals(const sim::Simulation& simulation, Report& report) {
    const sim::Totals& totals = simulation.timeline.totals();
    const double removed = sim::removed_volume_mm3(simulation.stock.value());
    report.json().update({{"moves", totals.feed_moves + totals.rapid_moves},
                          {"feed_moves", totals.feed_moves},
                          {"rapid_moves", totals.rapid_moves},
                          {"feed_length_mm", rounded(totals.feed_length_mm)},
                          {"rapid_length_mm", rounded(totals.rapid_length_mm)},
                          {"time_s", rounded(simulation.timeline.duration_s())},
                          {"programmed_time_s", rounded(totals.programmed_time_s)},
                          {"removed_mm3", rounded(removed)},
                          {"stock", sim::format_blank(simulation.setup.blank)}});
    report.print_line(tr("Feed moves: {0}, {1} mm", totals.feed_moves, totals.feed_length_mm));
    report.print_line(tr("Rapid moves: {0}, {1} mm", totals.rapid_moves, totals.rapid_length_mm));
    report.print_line(tr("Time: {0} ({1:.1f} s; {2:.1f} s at the programmed feeds)",
                         format_duration(simulation.timeline.duration_s()), simulation.timeline.duration_s(),
                         totals.programmed_time_s));
    report.print_line(tr("Removed: {0:.1f} mm³", removed));
}

void report_holes(const sim::Part& part, const std::vector<Vec3>& points, Report& report) {
    for (const Vec3& point : points) {
        const std::optional<sim::Hole> hole = sim::measure_hole(part, point);
        if (!hole) {
            report.json()["holes"].push_back(nullptr);
            report.print_line(tr("There is no hole at X{0} Y{1} Z{2}.", point.x, point.y, point.z));
            continue;
        }
        report.json()["holes"].push_back({{"x", rounded(hole->centre.x)},
                                          {"y", rounded(hole->centre.y)},
                                          {"diameter_mm", rounded(hole->diameter_mm)},
                                          {"roundness_mm", rounded(hole->roundness_mm)}});
        report.print_line(tr("Hole Ø{0} at X{1} Y{2}, out of round by {3} mm", hole->diameter_mm,
                             hole->centre.x, hole->centre.y, hole->roundness_mm));
    }
}

void report_round_sizes(const sim::RoundPart& part, const Questions& questions, Report& report) {
    const bool turned = part.blank().shape == sim::BlankShape::turned;
    const auto place = [&](Vec3 point) {
        return turned ? "Z" + format_number(point.x)
                      : "X" + format_number(point.x) + " A" + format_number(point.y);
    };
    report.json()["radii"] = report.json()["diameters"] = nlohmann::ordered_json::array();
    for (const Vec3& point : questions.radii) {
        const double radius = sim::radius_at(part, point.x, point.y);
        report.json()["radii"].push_back(rounded(radius));
        report.print_line(tr("Radius at {0}: {1} mm", place(point), radius));
    }
    for (const Vec3& point : questions.diameters) {
        const double diameter = sim::diameter_at(part, point.x, point.y);
        report.json()["diameters"].push_back(rounded(diameter));
        report.print_line(tr("Diameter at {0}: {1} mm", place(point), diameter));
    }
}

void report_measurements(const sim::Part& part, const Questions& questions, Report& report) {
    report.json()["heights"] = report.json()["widths"] = nlohmann::ordered_json::array();
    for (const Vec3& point : questions.heights) {
        const double z = part.height_at(point);
        report.json()["heights"].push_back(rounded(z));
        report.print_line(tr("Height at X{0} Y{1}: {2}", point.x, point.y, z));
    }
    for (const Vec3& point : questions.widths) {
        const std::optional<sim::Caliper> gap = sim::caliper(part, point, {1, 0});
        const double width = gap && !gap->in_wood ? gap->length() : 0;
        report.json()["widths"].push_back(rounded(width));
        report.print_line(tr("Width at X{0} Y{1} Z{2}: {3} mm", point.x, point.y, point.z, width));
    }
    report_holes(part, questions.holes, report);
    if (part.round() != nullptr) {
        report_round_sizes(*part.round(), questions, report);
    }
}

void report_loads(const sim::Simulation& simulation, const cutting::Material& material,
                  const cutting::Library& library, Report& report) {
    const cutting::Loads loads = cutting::loads_of(simulation, material, library);
    report.add(loads.findings);
    if (simulation.setup.blank.is_round()) {  // the findings say why there are no figures
        return;
    }
    cutting::Strain most;
    for (const cutting::LoadSample& sample : loads.samples) {
        most = {std::max(most.force_n, sample.strain.force_n), std::max(most.power_w, sample.strain.power_w),
                std::max(most.stress_mpa, sample.strain.stress_mpa)};
    }
    const cutting::LoadSample* peak = loads.peak();
    report.json().update({{"material", material.id},
                          {"max_force_n", rounded(most.force_n)},
                          {"max_power_w", rounded(most.power_w)},
                          {"max_stress_mpa", rounded(most.stress_mpa)},
                          {"max_load", rounded(peak != nullptr ? peak->load() : 0)},
                          {"max_load_line", peak != nullptr ? peak->line : 0}});
    if (peak != nullptr) {
        report.print_line(tr("The greatest load is {0:.0f} %. {1} {2}", 100 * peak->load(),
                             cutting::describe_cut(*peak), cutting::describe_strain(*peak)));
    }
}

void write_exports(const sim::Simulation& simulation, const Arguments& arguments, Report& report) {
    if (arguments.has("--png")) {
        sim::PictureOptions options;
        if (simulation.part.size() == 0) {  // an uncut block would show nothing of the program
            options.path = simulation.moves;
        }
        write_file(path_from_utf8(arguments.text("--png")),
                   encode_png(sim::render_picture(simulation.part, options)));
        report.print_line(tr("The picture is in {0}", arguments.text("--png")));
    }
    if (arguments.has("--stl")) {
        write_file(path_from_utf8(arguments.text("--stl")), sim::encode_stl(simulation.stock.value()));
        report.print_line(tr("The mesh is in {0}", arguments.text("--stl")));
    }
}

sim::Job read_job(const Arguments& arguments, Report& report) {
    const sim::JobChoices choices = read_job_choices(arguments);
    ProgramInput input = read_program_input(arguments, report);
    return sim::read_job(input.text, std::move(input.options), choices);
}

/// As a control would: what follows a faulty block is not what its author meant, and would crash for nothing.
void stop_at_first_error(gcode::Program& program) {
    const auto error = std::ranges::find(program.findings, Severity::error, &Finding::severity);
    if (error != program.findings.end()) {
        const auto reached = [&](const gcode::Move& move) { return move.line >= error->line; };
        program.moves.erase(std::ranges::find_if(program.moves, reached), program.moves.end());
    }
}

void run(const Arguments& arguments, Report& report) {
    const Questions questions{
        read_points(arguments, "--height-at", "X,Y"), read_points(arguments, "--width-at", "X,Y,Z"),
        read_points(arguments, "--hole-at", "X,Y,Z"), read_points(arguments, "--radius-at", "ALONG[,A]"),
        read_points(arguments, "--diameter-at", "ALONG[,A]")};
    const std::optional<double> resolution = arguments.number("--resolution");
    if (resolution && *resolution <= 0) {
        throw UsageError("bad-option", msg("--resolution must be above 0."));
    }
    const bool forces = arguments.has("--material");
    const cutting::Library library = forces ? cutting::load_library() : cutting::Library();
    report.add(library.problems);
    const cutting::Material* material = forces ? &library.material(arguments.text("--material")) : nullptr;
    sim::Job job = read_job(arguments, report);
    if (!job.setup.blank.is_round() && (!questions.radii.empty() || !questions.diameters.empty())) {
        throw UsageError("bad-option", msg("--radius-at and --diameter-at need round stock."));
    }
    job.setup.blank.material = forces ? material->id : job.setup.blank.material;
    job.setup.blank.grain_deg = arguments.number("--grain").value_or(job.setup.blank.grain_deg);
    report.add(job.program.findings);
    stop_at_first_error(job.program);
    const std::string stock = sim::format_blank(job.setup.blank);
    report.print_line(job.blank_fitted ? tr("Stock, made to fit the cuts: {0}", stock)
                                       : tr("Stock: {0}", stock));
    const sim::Simulation simulation =
        sim::simulate(std::move(job.program.moves), job.setup, {.resolution_mm = resolution.value_or(0)});
    report.add(simulation.findings);
    report_totals(simulation, report);
    if (forces) {
        report_loads(simulation, *material, library, report);
    }
    report_measurements(simulation.part, questions, report);
    write_exports(simulation, arguments, report);
}

Command describe() {
    return {
        .name = "simulate",
        .summary = msg("Cuts the stock, reports every crash, and measures the part."),
        .example = "simulate shelf.nc --stock 300x200x18 --tool flat:6 --height-at 50,40 --png shelf.png",
        .options = program_options(setup_options(
            {{"--resolution", "MM",
              msg("The step of the grid that the mesh is made from. Findings and measurements do not "
                  "depend on it.")},
             {"--material", "NAME",
              msg("Judges the cutting forces in this material, such as pine. “calc library” lists them.")},
             {"--grain", "DEGREES", msg("The direction of the grain, from +X.")},
             {"--height-at", "X,Y", msg("Prints the Z of the surface there."), Need::repeatable},
             {"--width-at", "X,Y,Z", msg("Prints the free length along X through that point, wall to wall."),
              Need::repeatable},
             {"--hole-at", "X,Y,Z", msg("Prints the diameter and centre of the hole round that point."),
              Need::repeatable},
             {"--radius-at", "ALONG[,A]",
              msg("Prints the radius of round stock at this X of a bar or Z of a lathe, and at this angle."),
              Need::repeatable},
             {"--diameter-at", "ALONG[,A]", msg("Prints the diameter there, over the outermost wood."),
              Need::repeatable},
             {"--png", "FILE", msg("Writes a shaded picture of the part.")},
             {"--stl", "FILE", msg("Writes the part as a watertight mesh.")}})),
        .run = run};
}

const Registration registration(describe);

}  // namespace
}  // namespace stanok::cli
