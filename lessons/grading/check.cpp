// Runs a program through its checks, and holds the two that nearly every task has.
#include "lessons/grading/check.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "lessons/grading/comparison.hpp"
#include "lessons/task/spec.hpp"

namespace stanok::lessons {
namespace {

/// The share of the score that the goals alone earn.
constexpr double goal_weight = 0.6;
constexpr std::size_t most_checks = 20;
constexpr std::size_t most_sweeps = 300'000;
constexpr std::size_t max_answer_bytes = std::size_t{16} << 20;

std::map<std::string, CheckRegistration::Read, std::less<>>& readers() {
    static std::map<std::string, CheckRegistration::Read, std::less<>> all;
    return all;
}

const CheckRegistration matches_part("matches_part", [](const Spec& spec, Exercise& exercise) {
    spec.allow({"within"});
    if (!exercise.target) {
        spec.fail(msg("“{0}” is missing.", "part"));
    }
    return part_check(exercise, spec["within"] ? spec["within"].between(0.005, 10) : usual_tolerance_mm);
});

const CheckRegistration no_crashes("no_crashes", [](const Spec& spec, Exercise& /*exercise*/) {
    spec.allow({});
    return crash_check();
});

const CheckRegistration no_warnings("no_warnings", [](const Spec& spec, Exercise& /*exercise*/) {
    Check check{.rule = text_of(msg("The run gives no warnings."))};
    for (std::size_t index = 0; index == 0 || spec.item(index); ++index) {
        check.forbidden_findings.push_back(spec.item(index).word());
    }
    return check;
});

/// Makes errors of the findings that a check forbids, and says whether there were any.
bool forbid(const Check& check, Findings& findings) {
    bool found = false;
    for (Finding& finding : findings) {
        if (std::ranges::count(check.forbidden_findings, finding.code) > 0) {
            finding.severity = Severity::error;
            found = true;
        }
    }
    return found;
}

struct Mean {
    double sum = 0;
    int count = 0;

    double value() const { return count == 0 ? 1 : sum / count; }
};

/// With no blank to cut, the simulator gets one that is far out of reach.
sim::Setup setup_of(const Workplace& workplace) {
    sim::Setup setup = workplace.setup;
    if (!workplace.has_blank) {
        constexpr double far_below_mm = -1e6;
        setup.blank.box = {{0, 0, far_below_mm - 1}, {1, 1, far_below_mm}};
        setup.machine.reset();
    }
    return setup;
}

}  // namespace

CheckRegistration::CheckRegistration(const char* name, Read read) noexcept {
    const ConstructorRegistration constructor(name);
    readers()[name] = read;
}

std::vector<Check> read_checks(const Spec& list, Exercise& exercise) {
    std::vector<Check> checks;
    for (const Spec& spec : list.list()) {
        const auto found = readers().find(spec.made_by());
        if (found == readers().end()) {
            spec.fail(msg("A check is wanted here, such as no_crashes()."));
        }
        if (checks.size() == most_checks) {
            spec.fail(msg("“{0}” has more than {1} items.", "check", most_checks));
        }
        checks.push_back(found->second(spec, exercise));
    }
    return checks;
}

Check part_check(Exercise& exercise, double tolerance_mm) {
    exercise.tolerance_mm = tolerance_mm;
    return {.rule = part_rule(tolerance_mm),
            .judge =
                [gauge = std::make_shared<Gauge>(exercise.target, tolerance_mm)](const Run& run,
                                                                                 Findings& findings) {
                    const Comparison comparison = gauge->compare(run.simulation.part, run.progress);
                    std::ranges::copy(comparison.findings, std::back_inserter(findings));
                    return comparison.share_right;
                },
            .is_goal = true};
}

Text part_rule(double tolerance_mm) {
    return text_of(msg("The part matches the drawing within {0} mm.", tolerance_mm));
}

Check crash_check() {
    return {.rule = text_of(msg("Nothing crashes.")),
            .judge =
                [](const Run& run, Findings& findings) {
                    std::ranges::copy(run.simulation.findings, std::back_inserter(findings));
                    return has_errors(run.simulation.findings) ? 0.0 : 1.0;
                },
            .reports_crashes = true};
}

void judge_by(std::vector<Check> checks, Exercise& exercise) {
    std::ranges::transform(checks, std::back_inserter(exercise.rules), &Check::rule);
    exercise.judge = [workplace = exercise.workplace, checks = std::move(checks)](std::string_view answer,
                                                                                  Progress* progress) {
        return grade_program(answer, workplace, checks, progress);
    };
}

std::string code_in(std::string_view word) {
    const std::string lower = replace_all(lower_case(word), "м", "m");
    const std::optional<double> number = lower.empty() ? std::nullopt : parse_number(lower.substr(1));
    if (!number || *number < 0 || *number > 999 || (lower.front() != 'g' && lower.front() != 'm')) {
        return {};
    }
    return gcode::code_name(lower.front() == 'g' ? 'G' : 'M', static_cast<int>(std::lround(*number * 10)));
}

Grade grade_run(const Run& run, std::span<const Check> checks) {
    Grade grade{.findings = run.program.findings, .time_s = run.simulation.timeline.duration_s()};
    std::vector<double> shares;
    for (const Check& check : checks) {
        Findings findings;
        shares.push_back(check.judge ? check.judge(run, findings) : 1);
        grade.marks.push_back({check.rule.message(), !has_errors(findings)});
        std::ranges::move(findings, std::back_inserter(grade.findings));
    }
    if (std::ranges::none_of(checks, &Check::reports_crashes)) {
        for (Finding finding : run.simulation.findings) {
            finding.severity = std::min(finding.severity, Severity::warning);
            grade.findings.push_back(std::move(finding));
        }
    }
    Mean goals;
    Mean rules;
    for (std::size_t index = 0; index < checks.size(); ++index) {
        const bool broken = forbid(checks[index], grade.findings);
        grade.marks[index].passed = grade.marks[index].passed && !broken;
        Mean& mean = checks[index].is_goal ? goals : rules;
        mean.sum += broken ? 0 : shares[index];
        ++mean.count;
    }
    conclude(grade, goals.count == 0 ? rules.value()
                                     : goals.value() * (goal_weight + (1 - goal_weight) * rules.value()));
    return grade;
}

Grade grade_program(std::string_view text, const Workplace& workplace, std::span<const Check> checks,
                    Progress* progress) {
    if (text.size() > max_answer_bytes) {
        throw UserError("too-long", msg("An answer may be at most {0} MB long.", max_answer_bytes >> 20));
    }
    gcode::Options options = workplace.options();
    options.progress = progress;
    gcode::Program program = gcode::interpret(text, options);
    if (!has_errors(program.findings) && program.motion_count == 0) {
        program.findings.push_back({.code = "no-moves",
                                    .what = msg("The program does not move the tool."),
                                    .mend = msg("Write the moves with G00 and G01.")});
    }
    if (has_errors(program.findings)) {
        Grade grade{.findings = std::move(program.findings)};
        for (const Check& check : checks) {
            grade.marks.push_back({check.rule.message(), false});
        }
        conclude(grade, 0);
        return grade;
    }
    const sim::Simulation simulation = sim::simulate(std::move(program.moves), setup_of(workplace),
                                                     {.grid = false, .most_sweeps = most_sweeps}, progress);
    return grade_run({text, program, simulation, progress}, checks);
}

}  // namespace stanok::lessons
