// Tasks answered with G-code: writing a program to a drawing, and finding the fault in a given one.
#include "lessons/grading/check.hpp"
#include "lessons/task/kind.hpp"

namespace stanok::lessons {
namespace {

Text wrong_program(const Spec& task, const Spec& mistake) {
    return mistake["answer"] ? mistake["answer"].program() : altered_program(task, "solution", mistake);
}

void read_starter(const Spec& task, Exercise& exercise) {
    const Spec starter = task["starter"];
    if (starter.made_by() != "mistake") {
        exercise.starter = starter.program();
        return;
    }
    starter.allow({"answer", "replace", "with", "finding"});
    exercise.starter = wrong_program(task, starter);
    exercise.starter_finding = starter["finding"].word_or("");
}

void build(const Spec& task, Exercise& exercise) {
    exercise.input = Input::program;
    exercise.solution = task["solution"].program();
    read_starter(task, exercise);
    if (exercise.kind == "fault" && exercise.starter.empty()) {
        task.fail(msg("“{0}” is missing.", "starter"));
    }
    read_mistakes(task, exercise, "",
                  [&](const Spec& mistake) { return wrong_program(task, mistake).original; });

    std::vector<Check> checks = read_checks(task["check"], exercise);
    if (!task["check"]) {
        if (exercise.target) {
            checks.push_back(part_check(exercise, usual_tolerance_mm));
        }
        checks.push_back(crash_check());
    }
    judge_by(std::move(checks), exercise);
}

const KindRegistration program_kind({"program", "starter solution check", build});
const KindRegistration fault_kind({"fault", "starter solution check", build});

}  // namespace
}  // namespace stanok::lessons
