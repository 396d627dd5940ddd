// One thing that a task asks of a program, such as matches_part or no_crashes. A file of this library adds
// one with a `const CheckRegistration`, which also defines its Lua function.
#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "interpreter/program.hpp"
#include "lessons/task/exercise.hpp"
#include "sim/run/simulation.hpp"

namespace stanok::lessons {

class Spec;

inline constexpr double usual_tolerance_mm = 0.1;

/// A program that the interpreter accepted, and what it did to the wood.
struct Run {
    std::string_view text;
    const gcode::Summary& program;
    const sim::Simulation& simulation;  ///< Has the moves.
    Progress* progress = nullptr;
};

struct Check {
    Text rule;  ///< A sentence for the student.
    /// Adds an error for each fault, and gives the share that is right, from 0 to 1.
    std::function<double(const Run& run, Findings& findings)> judge;
    bool is_goal = false;          ///< The other checks earn points only as far as the goals are reached.
    bool reports_crashes = false;  ///< Without such a check, the simulator's errors are shown as warnings.
    /// Codes of warnings and notes that this check makes errors. With these, it needs no judge.
    std::vector<std::string> forbidden_findings;
};

struct CheckRegistration {
    using Read = Check (*)(const Spec& spec, Exercise& exercise);
    CheckRegistration(const char* name, Read read) noexcept;
};

std::vector<Check> read_checks(const Spec& list, Exercise& exercise);

/// The part within the tolerance. Sets the exercise's tolerance, and needs its target.
Check part_check(Exercise& exercise, double tolerance_mm);
Text part_rule(double tolerance_mm);
Check crash_check();
/// Gives the exercise the rules of these checks, and a judge that runs a program through them.
void judge_by(std::vector<Check> checks, Exercise& exercise);

/// "g2" or a Cyrillic "м3" as the interpreter names it, "G02" or "M03"; empty if it is no code.
std::string code_in(std::string_view word);

Grade grade_run(const Run& run, std::span<const Check> checks);
/// Interprets, simulates and checks.
Grade grade_program(std::string_view text, const Workplace& workplace, std::span<const Check> checks,
                    Progress* progress);

}  // namespace stanok::lessons
