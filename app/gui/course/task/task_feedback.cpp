#include "app/gui/course/task/task_feedback.hpp"

#include <algorithm>

#include <wx/datetime.h>

#include "app/gui/course/task/answer_source.hpp"
#include "app/gui/course/task/task_brief.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/dialogs.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "app/gui/widgets/text.hpp"

namespace stanok::gui {
namespace {

using lessons::Input;

constexpr std::size_t most_findings = 12;

Tile* finding_tile(Column& column, Shell& shell, TaskSession& session, std::size_t index) {
    const Finding& finding = session.grade()->findings[index];
    const Input input = session.exercise()->input;
    const bool has_line = finding.line > 0 && input == Input::program;
    const TileLook look{std::string(severity_name(finding.severity)), ink_of(finding.severity),
                        has_line ? tr("Line {0}. {1}", finding.line, finding.what) : finding.what.text(),
                        finding.mend.text(), true};
    std::function<void()> show;
    if (has_line || (finding.place && input != Input::fields)) {
        show = [&shell, &session, finding] {
            if (session.is_open() && !session.source().displaced()) {
                session.show_workplace();
                shell.workbench().shared<ProgramModel>().finding_picked.emit(finding);
            }
        };
    }
    auto* tile = new Tile(&column, "task.finding." + std::to_string(index), look, show);
    if (show) {
        tile->SetToolTip(ui("Click to see the place"));
    }
    return tile;
}

}  // namespace

wxWindow* add_hints(Column& column, Shell& shell, const TaskSession& session) {
    const std::vector<lessons::Text>& hints = session.exercise()->hints;
    const auto seen = static_cast<std::size_t>(session.request().hints ? session.standing().hints_seen : 0);
    wxWindow* last = nullptr;
    for (std::size_t index = 0; index < std::min(seen, hints.size()); ++index) {
        const lessons::Text quoted{.original = "> **" + tr("Hint {0} of {1}.", index + 1, hints.size()) +
                                               "** " + hints[index].shown()};
        last = add_task_text(column, shell, session.request().task, quoted,
                             "task.hint." + std::to_string(index));
    }
    return last;
}

wxWindow* add_findings(Column& column, Shell& shell, TaskSession& session) {
    if (!session.grade()) {
        return nullptr;
    }
    const Findings& findings = session.grade()->findings;
    wxWindow* first = nullptr;
    if (session.grade()->passed && !session.exercise()->explanation.empty()) {
        add_caption(column, tr("Why this is right"));
        first = add_task_text(column, shell, session.request().task, session.exercise()->explanation,
                              "task.explanation");
    }
    if (!findings.empty()) {
        add_caption(column, session.grade()->passed ? tr("Worth a look") : tr("What to put right"));
    }
    for (std::size_t index = 0; index < std::min(findings.size(), most_findings); ++index) {
        Tile* tile = column.add(finding_tile(column, shell, session, index), 5);
        first = first != nullptr ? first : tile;
    }
    if (findings.size() > most_findings) {
        add_caption(column, tr("Not shown here: {0} more", findings.size() - most_findings));
    }
    return first;
}

void add_attempts(Column& column, TaskSession& session) {
    constexpr std::size_t most_attempts = 30;
    const std::vector<lessons::Attempt> attempts = session.attempts();
    if (!attempts.empty()) {
        add_caption(column, tr("Your attempts"));
    }
    const auto best = std::ranges::max_element(attempts, {}, &lessons::Attempt::score);
    for (std::size_t number = attempts.size(); number > 0; --number) {
        const lessons::Attempt& attempt = attempts[number - 1];
        if (number + most_attempts <= attempts.size() && &attempt != &*best) {
            continue;
        }
        const wxDateTime time(static_cast<std::time_t>(attempt.unix_time_s));
        const TileLook look{attempt.passed ? "done" : "begun", attempt.passed ? Ink::good : Ink::soft,
                            tr("Attempt {0}: {1} of 100", number, attempt.score),
                            to_utf8(time.Format("%Y-%m-%d %H:%M"))};
        const auto reopen = [&column, &session, answer = attempt.answer] {
            replace_with_care(&column, session, answer, true);
        };
        column.add(new Tile(&column, "task.attempt." + std::to_string(number), look, reopen), 0)
            ->SetToolTip(ui("Click to open this attempt again"));
    }
}

void replace_with_care(wxWindow* parent, TaskSession& session, const std::string& answer, bool judged) {
    if (!session.is_open()) {
        return;
    }
    const lessons::Exercise& exercise = *session.exercise();
    const std::string present = session.source().answer();
    const bool laborious =
        exercise.input == Input::actions
            ? session.source().steps_done() > 0 && (!session.grade() || session.grade_is_stale())
            : exercise.input == Input::program && present != exercise.starter.shown();
    const bool kept = std::ranges::count(session.attempts(), present, &lessons::Attempt::answer) > 0;
    if (!laborious || kept ||
        confirm(parent, msg("Your present answer was never checked, so it will be lost."),
                msg("Replace It"))) {
        session.replace_answer(answer, judged);
    }
}

}  // namespace stanok::gui
