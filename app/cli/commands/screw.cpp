// stanok-cli screw: a four-axis program for a helical groove.
#include <algorithm>

#include <nlohmann/json.hpp>

#include "app/cli/options/choice.hpp"
#include "app/cli/options/drawing_input.hpp"
#include "app/cli/options/program_output.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/rounding.hpp"
#include "base/text_file.hpp"
#include "cam/screw/inspection.hpp"
#include "cam/screw/program.hpp"
#include "sim/cutting/library.hpp"

namespace stanok::cli {
namespace {

namespace screw = cam::screw;
using Json = nlohmann::ordered_json;

constexpr std::size_t most_template_bytes = 16 << 10;

template <class Choice>
Choice chosen(const Arguments& arguments, const std::string& option,
              std::span<const std::string_view> names) {
    return static_cast<Choice>(choice(arguments, option, names));
}

screw::Style style_of(const Arguments& arguments) {
    screw::Style style{
        .dialect = output_dialect(arguments),
        .layout = chosen<screw::Layout>(arguments, "--layout", screw::layout_names),
        .feed_words = chosen<screw::FeedWords>(arguments, "--feed-mode", screw::feed_words_names),
        .short_moves = arguments.has("--short-moves"),
        .one_way = arguments.has("--one-way")};
    for (const auto& [option, text] : {std::pair("--header", &style.header), {"--footer", &style.footer}}) {
        if (arguments.has(option)) {
            *text = read_text_file(path_from_utf8(arguments.text(option)), most_template_bytes).text;
        }
    }
    return style;
}

/// A file of that name comes before a template.
screw::Groove groove_of(const screw::Job& job, const Arguments& arguments, Report& report) {
    const std::string name = arguments.text("DRAWING");
    const auto* shape = std::ranges::find(screw::shape_names, name);
    if (shape == screw::shape_names.end() || std::filesystem::is_regular_file(name)) {
        for (const char* option : {"--width", "--depth", "--flank", "--fillet"}) {
            if (arguments.has(option)) {
                throw UsageError("bad-option",
                                 msg("{0} is for a template, and a drawing has its own sizes.", option));
            }
        }
        return screw::groove_from(read_drawing_input(arguments, report).contours, job.diameter_mm,
                                  job.pitch_mm());
    }
    screw::GrooveTemplate sizes = screw::usual_template(
        static_cast<screw::GrooveShape>(shape - screw::shape_names.begin()), job.diameter_mm, job.pitch_mm());
    sizes.width_mm = arguments.number("--width").value_or(sizes.width_mm);
    sizes.depth_mm = arguments.number("--depth").value_or(sizes.depth_mm);
    sizes.flank_deg = arguments.number("--flank").value_or(sizes.flank_deg);
    sizes.fillet_mm = arguments.number("--fillet").value_or(sizes.fillet_mm);
    return screw::groove_from(sizes, job.diameter_mm);
}

screw::Job job_of(const Arguments& arguments, Report& report) {
    screw::Job job{.starts = arguments.integer("--starts").value_or(1),
                   .hand = chosen<screw::Hand>(arguments, "--hand", screw::hand_names),
                   .method = chosen<screw::Method>(arguments, "--method", screw::method_names),
                   .style = style_of(arguments)};
    for (const screw::Setting& setting : screw::job_settings()) {
        job.*setting.value = arguments.number("--" + std::string(setting.key)).value_or(job.*setting.value);
    }
    screw::validate_numbers(job);
    if (arguments.has("--tools")) {
        report.set_subject(arguments.text("--tools"));
        job.tools = screw::tools_of(gcode::read_tool_table(path_from_utf8(arguments.text("--tools"))));
    } else {
        const cutting::Library library = cutting::load_library();
        report.add(library.problems);
        job.tools = screw::tools_of(library);
    }
    for (const auto& [option, cutter] :
         {std::pair("--rougher", &job.rougher), {"--finisher", &job.finisher}}) {
        if (arguments.has(option)) {
            *cutter = cutting::cutter_named(arguments.text(option));
        }
    }
    report.set_subject(arguments.text("DRAWING"));
    job.groove = groove_of(job, arguments, report);
    return job;
}

Json json_of(const screw::Stage& stage, int starts) {
    Json tried = Json::array();
    for (const screw::Trial& trial : stage.trials) {
        tried.push_back({{"cutter", sim::format_cutter(trial.tool.cutter)},
                         {"verdict", screw::verdict_names.at(static_cast<std::size_t>(trial.verdict))},
                         {"why", trial.why.text()}});
    }
    return {{"cutter", stage.tool ? Json(sim::format_cutter(stage.tool->cutter)) : Json()},
            {"passes", stage.passes.size() * static_cast<std::size_t>(starts)},
            {"tried", std::move(tried)}};
}

Json json_of(const screw::ProgramSize& size) {
    return {{"lines", size.lines},
            {"bytes", size.bytes},
            {"cutting_mm", rounded(size.cutting_mm)},
            {"idle_mm", rounded(size.idle_mm)},
            {"feed_time_s", rounded(size.feed_time_s)}};
}

void print_summary(const screw::Plan& plan, const screw::Comparison& sizes, Report& report) {
    const auto starts = static_cast<std::size_t>(plan.job.starts);
    if (plan.roughing.tool) {
        report.print_line(tr("Roughing: {0}; passes: {1}.", sim::describe(plan.roughing.tool->cutter),
                             plan.roughing.passes.size() * starts));
    }
    report.print_line(tr("Finishing: {0}; passes: {1}.", sim::describe(plan.finishing.tool->cutter),
                         plan.finishing.passes.size() * starts));
    for (const auto& [size, title] : screw::titled(sizes)) {
        report.print_line(tr("{0}. Lines: {1}; idle travel: {2:.0f} mm.", title, size.lines, size.idle_mm));
    }
}

void run(const Arguments& arguments, Report& report) {
    const screw::Plan plan = screw::plan_screw(job_of(arguments, report));
    report.add(plan.findings);
    report.json()["roughing"] = json_of(plan.roughing, plan.job.starts);
    report.json()["finishing"] = json_of(plan.finishing, plan.job.starts);
    if (has_errors(plan.findings)) {
        return;
    }
    deliver_program(screw::write_screw_program(plan), arguments, report);
    if (report.wants_json() || arguments.has("-o")) {
        const screw::Comparison sizes = screw::compare_programs(plan);
        report.json()["whole_passes"] = json_of(sizes.whole_passes);
        report.json()["short_moves"] = json_of(sizes.short_moves);
        report.json()["short_moves_one_way"] = json_of(sizes.short_moves_one_way);
        print_summary(plan, sizes, report);
    }
    if (arguments.has("--measure")) {
        const screw::Inspection measured = screw::cut_and_inspect(plan);
        report.json()["gouge_mm"] = rounded(measured.gouge_mm);
        report.json()["cusp_mm"] = rounded(measured.cusp_mm);
        report.json()["corner_mm"] = rounded(measured.corner_mm);
        report.add(
            {.code = "screw-measured",
             .severity = Severity::note,
             .what = msg(
                 "On the simulated screw the deepest gouge is {0:.3f} mm and the highest cusp {1:.3f} mm.",
                 measured.gouge_mm, measured.cusp_mm)});
    }
}

std::vector<Option> options() {
    std::vector<Option> all;
    for (const screw::Setting& setting : screw::job_settings()) {
        const bool required = all.size() < 3;
        const Message name = msg("{0}, {1}", msg(setting.label), msg(setting.unit));
        all.push_back(
            {"--" + std::string(setting.key), std::string_view(setting.unit) == "mm" ? "MM" : "N",
             required ? msg("{0}.", name) : msg("{0} ({1} by default).", name, screw::Job().*setting.value),
             required ? Need::required : Need::optional});
    }
    all.insert(all.begin() + 3,
               {{"--starts", "N", msg("How many grooves wind side by side (1 by default).")},
                {"--hand", "NAME", msg("right (the default) or left.")},
                {"--method", "NAME", msg("corrected (the default), or paper, which leaves out the helix.")}});
    all.insert(all.end(),
               {{"--width", "MM", msg("A template's width at the surface.")},
                {"--depth", "MM", msg("A template's depth.")},
                {"--flank", "DEG", msg("How far a template's flanks lean from the radius.")},
                {"--fillet", "MM", msg("The radius at a template's root.")},
                {"--tools", "FILE",
                 msg("Choose from this tool table, with a column shape, instead of the library.")},
                {"--rougher", "CUTTER", msg("Rough with this cutter, such as flat:8.")},
                {"--finisher", "CUTTER",
                 msg("Finish with this cutter, such as ball:6, even if it leaves material.")},
                output_dialect_option(),
                {"--feed-mode", "NAME", msg("g93 (the default), or g94 for a control without inverse time.")},
                {"--layout", "NAME",
                 msg("The bar's axis and the rotary one: xa (the default), xa-reversed, yb or ya.")},
                {"--header", "FILE", msg("G-code to put before the first tool change.")},
                {"--footer", "FILE", msg("G-code to put before the program's end.")},
                {"--one-way", "", msg("Cut every pass in the same direction.")},
                {"--short-moves", "", msg("Cut each pass into short moves.")},
                {"--measure", "", msg("Also simulate the screw, and measure its gouges and cusps.")},
                output_option()});
    all = drawing_options(std::move(all));
    all.front().help =
        msg("The groove as DXF or IGES, with X along the axis and Y as the radius; or a template: "
            "trapezoid, round or flight.");
    return all;
}

Command describe() {
    return {"screw", msg("Writes a four-axis program that mills a screw with standard cutters."),
            "screw groove.dxf --diameter 60 --length 300 --lead 60 --starts 2 -o screw.nc", options(), run};
}

const Registration registration(describe);

}  // namespace
}  // namespace stanok::cli
