// Proves the tasks of a course, one variant at a time and on all cores.
#include "lessons/authoring/verify.hpp"

#include <algorithm>
#include <set>

#include <tbb/parallel_for.h>
#include <tbb/partitioner.h>

#include "lessons/authoring/proofreader.hpp"
#include "lessons/course/files.hpp"
#include "lessons/task/exercise.hpp"

namespace stanok::lessons {
namespace {

bool has_error(const Grade& grade, const std::string& code) {
    return std::ranges::any_of(grade.findings, [&](const Finding& finding) {
        return finding.code == code && finding.severity == Severity::error;
    });
}

/// What a grade says, for an author.
Message outcome_of(const Grade& grade) {
    std::string errors;
    for (const Finding& finding : grade.findings) {
        if (finding.severity == Severity::error) {
            errors += (errors.empty() ? "" : " ") +
                      (finding.line > 0 ? tr("[{0}, line {1}]", finding.code, finding.line)
                                        : '[' + finding.code + ']') +
                      ' ' + finding.what.text();
        }
    }
    return grade.passed ? msg("It passes.") : verbatim(errors);
}

class TaskProof {
public:
    TaskProof(const Task& task, Progress* progress) : task_(task), progress_(progress) {}

    /// Stops at the first variant that is at fault, since the others would mostly say the same.
    void run(int seeds) {
        std::set<std::string> seen;
        for (Seed seed = 0; seed < static_cast<Seed>(seeds) && findings.empty(); ++seed) {
            try {
                if (seen.insert(numbers_of(task_, seed)).second) {
                    prove(*exercises.emplace_back(make_exercise(task_, seed)));
                }
            } catch (const UserError& error) {
                findings.push_back(error.finding());
                findings.back().what = msg("Seed {0}: {1}", seed, error.finding().what);
            }
        }
    }

    Findings findings;
    std::vector<std::shared_ptr<const Exercise>> exercises;
    int attempts = 0;

private:
    void add(const Exercise& exercise, const char* code, int line, const Message& what, Message mend = {}) {
        findings.push_back(
            in_file({.code = code,
                     .line = line,
                     .what = exercise.numbers.empty()
                                 ? what
                                 : msg("Seed {0} ({1}): {2}", exercise.seed, exercise.numbers, what),
                     .mend = std::move(mend)},
                    task_.file));
    }

    Grade attempt(const Exercise& exercise, const std::string& answer) {
        ++attempts;
        report(progress_, progress_ == nullptr ? 0 : progress_->fraction());
        return grade(exercise, answer);
    }

    void expect_failure(const Exercise& exercise, const Mistake& mistake, const char* code,
                        const Message& what) {
        const Grade result = attempt(exercise, mistake.answer);
        if (result.passed || (!mistake.finding.empty() && !has_error(result, mistake.finding))) {
            add(exercise, code, mistake.line, what, outcome_of(result));
        }
    }

    /// The answers of the first variant are tried in each language, as their comments are translated.
    std::set<std::string> forms_of(const Text& answer) const {
        std::set<std::string> forms{answer.original};
        for (const auto& [language, text] : answer.translations) {
            forms.insert(exercises.size() == 1 ? text : answer.original);
        }
        return forms;
    }

    void prove(const Exercise& exercise) {
        if (exercise.hints.empty()) {
            add(exercise, "no-hints", 0, msg("The task has no hints."));
        }
        if (exercise.mistakes.size() < 2) {
            add(exercise, "too-few-mistakes", 0, msg("The task needs at least two wrong attempts."));
        }
        for (const std::string& solution : forms_of(exercise.solution)) {
            if (const Grade result = attempt(exercise, solution); !result.passed) {
                add(exercise, "solution-fails", 0, msg("The solution fails."), outcome_of(result));
                return;
            }
        }
        for (const std::string& starter : forms_of(exercise.starter)) {
            expect_failure(exercise, {starter, exercise.starter_finding}, "starter-not-caught",
                           exercise.starter_finding.empty()
                               ? msg("The starter should fail.")
                               : msg("The starter should fail with {0}.", exercise.starter_finding));
        }
        for (const Mistake& mistake : exercise.mistakes) {
            expect_failure(exercise, mistake, "mistake-not-caught",
                           msg("This wrong attempt should fail with {0}.", mistake.finding));
        }
    }

    const Task& task_;
    Progress* progress_;
};

}  // namespace

Verification verify(const Course& course, const VerifyOptions& options, Progress* progress) {
    Verification result;
    const Task* only_task = options.only.empty() || course.find_lesson(options.only) != nullptr
                                ? nullptr
                                : course.find_task(options.only);
    std::vector<TaskProof> proofs;
    for (const Lesson& lesson : course.lessons) {
        for (const Task& task : lesson.tasks) {
            if (options.only.empty() || lesson.id == options.only || &task == only_task) {
                result.tasks.push_back(&task);
                proofs.emplace_back(task, progress);
            }
        }
    }
    std::atomic<int> finished = 0;
    tbb::parallel_for(
        std::size_t{0}, proofs.size(),
        [&](std::size_t index) {
            proofs[index].run(options.seeds);
            report(progress, ++finished / static_cast<double>(proofs.size()));
        },
        tbb::simple_partitioner());

    result.findings = course.findings;
    Proofreader proofreader(course, options.background, result);
    if (options.only.empty()) {
        proofreader.read_glossaries();
    }
    for (const Lesson& lesson : course.lessons) {
        if (options.only.empty() || lesson.id == options.only) {
            proofreader.read_lesson(lesson);
        }
    }
    for (std::size_t index = 0; index < proofs.size(); ++index) {
        std::ranges::copy(proofs[index].findings, std::back_inserter(result.findings));
        proofreader.read_task(*result.tasks[index], proofs[index].exercises);
        result.variants += static_cast<int>(proofs[index].exercises.size());
        result.attempts += proofs[index].attempts;
    }
    return result;
}

}  // namespace stanok::lessons
