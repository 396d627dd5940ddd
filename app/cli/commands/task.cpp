// stanok-cli task: makes a task from a teacher's program, and prints its sheet.
#include <nlohmann/json.hpp>

#include "app/cli/options/program_input.hpp"
#include "app/cli/options/setup_input.hpp"
#include "app/cli/options/task_input.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "lessons/classroom/reports/reports.hpp"
#include "lessons/classroom/tasks/part_task.hpp"
#include "lessons/course/course.hpp"

namespace stanok::cli {
namespace {

using namespace lessons::classroom;

std::optional<Vec2> range_of(const Arguments& arguments, const std::string& name) {
    if (!arguments.has(name)) {
        return {};
    }
    const std::string text = arguments.text(name);
    const std::vector<std::string_view> ends = split(text, '-');
    // What is no range becomes one that validate() refuses.
    return Vec2(parse_number(ends.front()).value_or(-1),
                ends.size() == 2 ? parse_number(ends[1]).value_or(-1) : -1);
}

Wording wording_of(const Arguments& arguments) {
    Wording wording{.title = arguments.text("--title"),
                    .text = arguments.text("--text"),
                    .within_mm = arguments.number("--within").value_or(Wording().within_mm),
                    .rules = {.no_crashes = !arguments.has("--allow-crashes"),
                              .max_minutes = arguments.number("--max-minutes"),
                              .max_blocks = arguments.integer("--max-blocks"),
                              .feed_mm_min = range_of(arguments, "--feed"),
                              .speed_rpm = range_of(arguments, "--speed"),
                              .uses = parse_codes(arguments.text("--use")),
                              .avoids = parse_codes(arguments.text("--avoid"))}};
    validate(wording);
    return wording;
}

void make_task(const Arguments& arguments, Report& report) {
    PartTask task{.wording = wording_of(arguments)};
    const sim::JobChoices choices = read_job_choices(arguments);
    std::vector<std::string> programs = arguments.all("--variant");
    programs.insert(programs.begin(), arguments.text("--from"));
    if (programs.size() > most_variants) {
        throw UsageError("usage", msg("A task has at most {0} variants.", most_variants));
    }
    const gcode::Options options = read_program_input(arguments, report, "--from").options;
    for (const std::string& program : programs) {
        report.set_subject(program);
        MadeVariant made =
            make_variant(gcode::load_program(path_from_utf8(program)).text, options, choices, task.wording);
        report.add(made.findings);
        if (!made.variant) {
            return;
        }
        task.variants.push_back(std::move(*made.variant));
    }
    write_file(path_from_utf8(arguments.text("-o")), format_part_task(task));
    const std::string stock = sim::format_blank(task.variants.front().setup.blank);
    report.json().update({{"file", arguments.text("-o")},
                          {"stock", stock},
                          {"within_mm", task.wording.within_mm},
                          {"variants", task.variants.size()}});
    report.print_line(tr("The task is in {0}: blank {1}, tolerance {2} mm.", arguments.text("-o"), stock,
                         task.wording.within_mm));
}

void print_sheet(const Arguments& arguments, Report& report) {
    const Assignment assignment{
        .tasks = {{pack(lessons::open_task(arguments.text("TASK"))), chosen_seed(arguments)}}};
    write_file(path_from_utf8(arguments.text("-o")), task_sheets({&assignment, 1}));
    report.json()["file"] = arguments.text("-o");
}

const Registration new_registration([] {
    std::vector<Option> options = program_options(
        setup_options(
            {{"-o", "FILE", msg("The task file to write"), Need::required},
             {"--within", "MM", msg("The tolerance; 0.1 by default")},
             {"--title", "TEXT", msg("The title; the file's name by default")},
             {"--text", "TEXT", msg("What the student is told, in Markdown")},
             {"--variant", "PROGRAM", msg("A program that cuts one more variant"), Need::repeatable},
             {"--max-minutes", "N", msg("The longest that a run may take")},
             {"--max-blocks", "N", msg("The most blocks that a program may have")},
             {"--feed", "MIN-MAX", msg("The feeds allowed, in mm/min")},
             {"--speed", "MIN-MAX", msg("The spindle speeds allowed, in rpm")},
             {"--use", "CODES", msg("Codes that a program must use, as in G02,G41")},
             {"--avoid", "CODES", msg("Codes that a program must do without")},
             {"--allow-crashes", "", msg("A crash is only a warning")}}),
        "--from");
    std::erase_if(options, [](const Option& option) {
        return option.name == "--block-delete" || option.name == "--lathe";
    });
    return Command{"task new", msg("Makes a task whose part is what a program cuts."),
                   "task new --from tray.nc --stock 120x80x16 --tool flat:6 --within 0.2 -o tray.stanok-task",
                   std::move(options), make_task};
});

const Registration sheet_registration([] {
    return Command{"task sheet", msg("Writes a task's dimensioned sheet, to print from a browser."),
                   "task sheet tray.stanok-task -o tray.html",
                   task_options({{"-o", "FILE", msg("The HTML file to write"), Need::required}}),
                   print_sheet};
});

}  // namespace
}  // namespace stanok::cli
