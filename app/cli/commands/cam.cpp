// stanok-cli cam: a program from a drawing by one of the four strategies, or from a saved job.
#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

#include "app/cli/options/choice.hpp"
#include "app/cli/options/drawing_input.hpp"
#include "app/cli/options/program_output.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "cam/milling/job_file.hpp"
#include "cam/milling/program.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::cli {
namespace {

using cam::Strategy;

std::optional<Vec2> chosen_home(const Arguments& arguments) {
    if (!arguments.has("--home")) {
        return std::nullopt;
    }
    const std::string text = arguments.text("--home");
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 2 || !parse_number(parts[0]) || !parse_number(parts[1])) {
        throw UsageError("bad-option", msg("--home takes a point, such as 0,150."));
    }
    return Vec2(*parse_number(parts[0]), *parse_number(parts[1]));
}

cam::Operation chosen_operation(Strategy strategy, const Arguments& arguments) {
    cam::Operation operation{
        .strategy = strategy,
        .cutter = sim::parse_milling_cutter(arguments.text("--tool")),
        .climb = arguments.has("--climb"),
        .pattern = static_cast<cam::PocketPattern>(choice(arguments, "--pattern", cam::pattern_names)),
        .side = static_cast<cam::OutlineSide>(choice(arguments, "--side", cam::side_names)),
        .add_point = arguments.has("--add-point")};
    for (const cam::Setting& setting : cam::operation_settings()) {
        operation.*setting.value =
            arguments.number(std::string(setting.option)).value_or(operation.*setting.value);
    }
    cam::validate(operation);
    return operation;
}

void choose_blank(const Arguments& arguments, const cam::Operation& operation, cam::MillingJob& job) {
    const bool cuts_out = operation.strategy == Strategy::outline && operation.side != cam::OutlineSide::on;
    const double point_mm = operation.add_point ? operation.cutter.diameter_mm : 0;
    job.thickness_mm =
        cuts_out ? operation.depth_mm : std::max(18.0, std::ceil(operation.depth_mm + point_mm + 2));
    if (arguments.has("--stock")) {
        const sim::Blank blank = sim::parse_blank(arguments.text("--stock"));
        if (blank.is_round()) {
            throw UsageError("bad-stock", msg("This works only on a block, not on round stock."));
        }
        job.blank = blank.outline();
        job.thickness_mm = blank.box.size().z;
    }
    job.thickness_mm = arguments.number("--thickness").value_or(job.thickness_mm);
}

void write_job(cam::MillingJob job, const Arguments& arguments, Report& report) {
    const cam::MillingPlan plan = cam::plan_job(std::move(job));
    report.add(plan.findings);
    double unreached_mm2 = 0;
    for (const auto& toolpath : plan.toolpaths) {
        for (const cam::Patch& patch : toolpath->unreached) {
            unreached_mm2 += patch.area_mm2();
        }
    }
    report.json()["stock"] = sim::format_blank(plan.blank);
    report.json()["unreached_mm2"] = unreached_mm2;
    if (!has_errors(plan.findings)) {
        deliver_program(cam::write_milling_program(plan), arguments, report);
    }
}

void run_strategy(Strategy strategy, const Arguments& arguments, Report& report) {
    cam::Operation operation = chosen_operation(strategy, arguments);
    cam::MillingJob job{.title = path_to_utf8(path_from_utf8(arguments.text("DRAWING")).filename()),
                        .conditions = {arguments.number("--safe-z").value_or(5), arguments.text("--material"),
                                       arguments.number("--grain").value_or(0)},
                        .home = chosen_home(arguments),
                        .dialect = output_dialect(arguments)};
    choose_blank(arguments, operation, job);
    job.contours = read_drawing_input(arguments, report).contours;
    const Vec2 shift = arguments.has("--to-zero") ? -cam::bounds_of(job.contours).min : Vec2(0);
    for (cam::Contour& contour : job.contours) {
        cam::move_contour(contour, shift);
        operation.contours.push_back(operation.contours.size());
    }
    job.operations = {std::move(operation)};
    if (arguments.has("--save-job")) {
        write_file(path_from_utf8(arguments.text("--save-job")), cam::format_job(job));
    }
    write_job(std::move(job), arguments, report);
}

Option option_for(const cam::Setting& setting) {
    const bool required = setting.value == &cam::Operation::depth_mm;
    const Message name =
        *setting.unit == 0 ? msg(setting.label) : msg("{0}, {1}", msg(setting.label), msg(setting.unit));
    return {std::string(setting.option), std::string_view(setting.unit) == "mm" ? "MM" : "N",
            required            ? msg("{0}.", name)
            : setting.automatic ? msg("{0} (by default, as recommended for the cutter).", name)
                                : msg("{0} ({1} by default).", name, cam::Operation().*setting.value),
            required ? Need::required : Need::optional};
}

std::vector<Option> options_for(Strategy strategy, std::vector<Option> own) {
    std::vector<Option> options{
        {"--tool", "TOOL", msg("The cutter, such as flat:6, ball:3, vee:6:90 or drill:8."), Need::required}};
    for (const cam::Setting& setting : cam::operation_settings()) {
        if (setting.serves(strategy)) {
            options.push_back(option_for(setting));
        }
    }
    if (strategy != Strategy::drill) {
        own.push_back({"--climb", "", msg("Climb milling instead of conventional.")});
        own.push_back({"--grain", "DEG", msg("The grain's angle from the X axis (0 by default).")});
    }
    options.insert(options.end(), own.begin(), own.end());
    options.insert(options.end(),
                   {{"--material", "NAME", msg("The material, which sets the recommended feeds.")},
                    {"--stock", "SIZE", msg("The blank, such as 300x200x18@0,0. By default, one that fits.")},
                    {"--thickness", "MM", msg("The blank's thickness alone.")},
                    {"--safe-z", "MM", msg("The height of rapids above the blank (5 by default).")},
                    {"--home", "X,Y", msg("Where the cutter starts from and returns to.")},
                    {"--to-zero", "", msg("Move the drawing's near left corner to X0 Y0.")},
                    output_dialect_option(),
                    {"--save-job", "FILE", msg("Also save the job, to open on the CAM page.")},
                    output_option()});
    return drawing_options(std::move(options));
}

template <Strategy strategy>
void run(const Arguments& arguments, Report& report) {
    run_strategy(strategy, arguments, report);
}

Command describe_pocket() {
    return {"cam pocket", msg("Writes a program that clears the inside of a drawing's closed contours."),
            "cam pocket tray.dxf --tool flat:6 --depth 5 -o tray.nc",
            options_for(Strategy::pocket, {{"--pattern", "NAME", msg("offset (the default) or raster.")}}),
            run<Strategy::pocket>};
}

Command describe_outline() {
    return {"cam outline", msg("Writes a program that cuts round a drawing's contours."),
            "cam outline stand.dxf --tool flat:6 --depth 10 --tabs 4",
            options_for(Strategy::outline, {{"--side", "SIDE", msg("outside (the default), inside or on.")}}),
            run<Strategy::outline>};
}

Command describe_engrave() {
    return {"cam engrave", msg("Writes a program that engraves a drawing along its centre lines."),
            "cam engrave sign.dxf --tool vee:12:90 --depth 4", options_for(Strategy::engrave, {}),
            run<Strategy::engrave>};
}

Command describe_drill() {
    return {"cam drill", msg("Writes a program that drills a drawing's circles and points."),
            "cam drill plate.dxf --tool drill:8 --depth 12",
            options_for(Strategy::drill,
                        {{"--add-point", "", msg("Go deeper by the length of the drill's point.")}}),
            run<Strategy::drill>};
}

void run_job(const Arguments& arguments, Report& report) {
    report.set_subject(arguments.text("JOB"));
    cam::MillingJob job = cam::read_milling_job(path_from_utf8(arguments.text("JOB")));
    if (arguments.has("--dialect")) {
        job.dialect = output_dialect(arguments);
    }
    write_job(std::move(job), arguments, report);
}

Command describe_job() {
    return {"cam job",
            msg("Writes the program of a job saved on the CAM page."),
            "cam job stand.stanok-cam -o stand.nc",
            {{"JOB", "", msg("The job's file."), Need::required}, output_dialect_option(), output_option()},
            run_job};
}

const Registration pocket(describe_pocket);
const Registration outline(describe_outline);
const Registration engrave(describe_engrave);
const Registration drill(describe_drill);
const Registration saved_job(describe_job);

}  // namespace
}  // namespace stanok::cli
