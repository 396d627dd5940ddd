// stanok-cli grade: judges one answer to one task.
#include <nlohmann/json.hpp>

#include "app/cli/options/program_input.hpp"
#include "app/cli/options/task_input.hpp"
#include "lessons/course/course.hpp"
#include "lessons/task/exercise.hpp"

namespace stanok::cli {
namespace {

/// The cutters themselves stay the task's; --tools changes only what the control is told about them.
void apply_choices(const gcode::Options& chosen, const std::optional<sim::MachineProfile>& machine,
                   lessons::Workplace& workplace) {
    workplace.dialect = chosen.dialect ? chosen.dialect : workplace.dialect;
    workplace.setup.machine = machine ? machine : workplace.setup.machine;
    for (const auto& [number, tool] : chosen.start.tools.tools) {
        workplace.start.tools.tools[number] = tool;
    }
}

void run(const Arguments& arguments, Report& report) {
    report.json()["passed"] = false;
    report.json()["score"] = 0;
    const lessons::Seed seed = chosen_seed(arguments);
    const lessons::Task task = lessons::open_task(arguments.text("TASK"));
    const auto machine = arguments.has("--machine")
                             ? std::optional(sim::load_machine(arguments.text("--machine")))
                             : std::nullopt;
    const ProgramInput input = read_program_input(arguments, report);
    const auto exercise = lessons::make_exercise(
        task, seed, [&](lessons::Workplace& workplace) { apply_choices(input.options, machine, workplace); });
    const lessons::Grade grade = lessons::grade(*exercise, input.text);
    report.add(grade.findings);

    auto& json = report.json();
    json["passed"] = grade.passed;
    json["score"] = grade.score;
    json["task"] = exercise->task_id;
    json["seed"] = exercise->seed;
    if (grade.time_s) {
        json["time_s"] = *grade.time_s;
    }
    json["marks"] = nlohmann::ordered_json::array();
    report.print_line(exercise->title.shown());
    for (const lessons::Mark& mark : grade.marks) {
        json["marks"].push_back({{"label", mark.label.text()}, {"passed", mark.passed}});
        report.print_line((mark.passed ? "  ✓ " : "  ✗ ") + mark.label.text());
    }
    report.print_line(grade.passed ? tr("Passed. Score: {0} of 100.", grade.score)
                                   : tr("Not passed. Score: {0} of 100.", grade.score));
}

Command describe() {
    std::vector<Option> options = program_options();
    std::erase_if(options, [](const Option& option) {
        return option.name == "--block-delete" || option.name == "--lathe";
    });
    return {.name = "grade",
            .summary = msg("Grades a program against a task."),
            .example = "grade first-groove my-groove.nc --seed 7",
            .options = task_options(std::move(options)),
            .run = run};
}

const Registration registration(describe);

}  // namespace
}  // namespace stanok::cli
