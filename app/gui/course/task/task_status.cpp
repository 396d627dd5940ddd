#include "app/gui/course/task/task_status.hpp"

#include <algorithm>

#include "app/gui/course/task/answer_source.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "base/numbers.hpp"

namespace stanok::gui {
namespace {

bool steps_are_done(const TaskSession& session) {
    return session.exercise()->input == lessons::Input::actions &&
           session.source().steps_done() >= session.exercise()->steps.size();
}

}  // namespace

bool is_passed(const TaskSession& session) {
    return session.grade() && session.grade()->passed && !session.grade_is_stale();
}

bool is_newcomer(const TaskSession& session, const lessons::Standings& standings) {
    return session.exercise()->input == lessons::Input::program &&
           std::ranges::none_of(standings, [](const auto& entry) { return entry.second.passed; });
}

TileLook status_of(const TaskSession& session, const lessons::Standings& standings, bool has_run) {
    const auto& grade = session.grade();
    if (session.checking()) {
        return {"begun", Ink::soft, tr("Checking…"), {}, true};
    }
    if (is_passed(session)) {
        return {"done",
                Ink::good,
                tr("Passed: {0} of 100", grade->score),
                grade->time_s ? tr("The program runs for {0}.", format_duration(*grade->time_s)) : "",
                true,
                true};
    }
    if (grade && !session.grade_is_stale()) {
        return {
            "error", Ink::bad, tr("Not yet: {0} of 100", grade->score), tr("Put it right, and check again."),
            true,    true};
    }
    if (steps_are_done(session)) {
        return {"check", Ink::accent, tr("All the steps are done. Press Check."), {}, true};
    }
    if (is_newcomer(session, standings) && !grade && session.exercise()->page.empty()) {
        return {"task-pointer",
                Ink::accent,
                has_run ? tr("Now change the program on the right as the task says. Then press Check.")
                        : tr("Press Run, and watch the machine cut."),
                {},
                true};
    }
    if (session.standing().passed) {
        return {"done", Ink::good, tr("You have passed this task before.")};
    }
    return {"begun", Ink::soft, grade ? tr("The answer has changed since it was checked.") : ""};
}

}  // namespace stanok::gui
