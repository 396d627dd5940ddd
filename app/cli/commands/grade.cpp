// stanok-cli grade: judges one answer to one task.
#include <nlohmann/json.hpp>

#include "app/cli/task_input.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/numbers.hpp"
#include "interpreter/program.hpp"

namespace stanok::cli {
namespace {

/// An empty or binary file is a failed attempt, not a wrong use of the command.
lessons::Grade grade_file(const lessons::Exercise& exercise, const Arguments& arguments) {
    try {
        return lessons::grade(exercise, gcode::load_program(path_from_utf8(arguments.text("PROGRAM"))).text);
    } catch (const UsageError&) {
        throw;
    } catch (const UserError& error) {
        return {.findings = {error.finding()}};
    }
}

void run(const Arguments& arguments, Report& report) {
    report.json()["passed"] = false;
    report.json()["score"] = 0;
    const auto exercise = open_exercise(arguments);
    report.set_subject(arguments.text("PROGRAM"));
    const lessons::Grade grade = grade_file(*exercise, arguments);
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
    return {
        .name = "grade",
        .summary = msg("Grade a program against a task"),
        .example = "grade first-groove my-groove.nc --seed 7",
        .options = task_options(
            {{"PROGRAM", "", msg("The G-code, or the answer to a task of another kind"), Need::required}}),
        .run = run};
}

const Registration registration(describe);

}  // namespace
}  // namespace stanok::cli
