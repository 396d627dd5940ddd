#include "lessons/classroom/exchange/examiner.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "base/error.hpp"
#include "lessons/classroom/exchange/parcels.hpp"
#include "lessons/classroom/keys.hpp"
#include "lessons/task/checklist.hpp"
#include "sim/run/simulation.hpp"
#include "sim/stock/parallel.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr std::size_t most_faults = 12;
constexpr std::size_t most_kept_exercises = 200;

/// Comments, numbering, feeds and moves in the air are what a copier changes, so they are left out.
std::string path_of(const Exercise& exercise, std::string_view answer) {
    if (exercise.input == Input::actions) {
        return digest_of(answer);  // two people never press keys at the same moments
    }
    if (exercise.input != Input::program) {
        return {};
    }
    const double top = exercise.workplace.has_blank ? exercise.workplace.setup.blank.top() : infinity;
    std::string path;
    const gcode::Summary summary =
        gcode::interpret(answer, exercise.workplace.options(), [&](const gcode::Move& move) {
            if (const gcode::Motion* motion = move.motion(); motion != nullptr && motion->to.xyz.z < top) {
                const Vec3 end = glm::round(motion->to.xyz * 100.0) + 0.0;
                path += fmt::format("{} {} {} {};", end.x, end.y, end.z, motion->is_arc());
            }
        });
    return path.empty() || has_errors(summary.findings) ? "" : digest_of(path);
}

void grade_one(const Exercise& exercise, GradedAnswer& graded) {
    const Grade verdict = grade(exercise, graded.answer);
    Submission& submission = graded.submission;
    submission.score = verdict.score;
    submission.passed = verdict.passed;
    submission.faults.clear();
    for (const Finding& finding : verdict.findings) {
        if (finding.severity == Severity::error && submission.faults.size() < most_faults) {
            submission.faults.push_back({finding.code, finding.line, text_of(finding.what)});
        }
    }
    submission.path = path_of(exercise, graded.answer);
}

}  // namespace

std::shared_ptr<const Exercise> Examiner::exercise(Id pupil, Id task) {
    if (!tasks_.contains(task)) {
        tasks_[task] = unpack(*record_.find_task(task));
    }
    if (exercises_.size() > most_kept_exercises) {
        exercises_.clear();
    }
    const Seed seed = record_.entry(pupil, task).seed;
    std::shared_ptr<const Exercise>& made = exercises_[{task, seed}];
    if (!made) {
        made = make_exercise(tasks_[task], seed);
    }
    return made;
}

void Examiner::grade_all(std::span<GradedAnswer> answers, const Progress* progress) {
    std::vector<std::shared_ptr<const Exercise>> exercises;
    for (const GradedAnswer& graded : answers) {
        exercises.push_back(exercise(graded.pupil, graded.task));
    }
    sim::for_each_in_parallel(answers.size(), [&](std::size_t index) {
        if (progress != nullptr && progress->cancelled()) {
            throw Cancelled();
        }
        grade_one(*exercises[index], answers[index]);
    });
}

std::optional<sim::Part> part_left_by(const Exercise& exercise, std::string_view answer) {
    try {
        if (exercise.input == Input::actions) {
            const control::Control control =
                exercise.start_checklist()->resume(control::parse_recording(answer), nullptr);
            return control.workshop().rigging().blank ? std::optional(control.workshop().part())
                                                      : std::nullopt;
        }
        if (exercise.input != Input::program || !exercise.workplace.has_blank) {
            return {};
        }
        gcode::Program program = gcode::interpret(answer, exercise.workplace.options());
        if (has_errors(program.findings)) {
            return {};
        }
        return sim::simulate(std::move(program.moves), exercise.workplace.setup,
                             {.grid = false, .most_sweeps = 300'000})
            .part;
    } catch (const UserError&) {
        return {};
    }
}

}  // namespace stanok::lessons::classroom
