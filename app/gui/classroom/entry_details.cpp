// One student's work on one task, as the gradebook and the replay both show it.
#include <algorithm>

#include "app/gui/classroom/actions.hpp"
#include "app/gui/course/task/task_brief.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "lessons/classroom/calendar.hpp"
#include "lessons/classroom/reports/reports.hpp"

namespace stanok::gui {
namespace {

using namespace classroom;

TileLook verdict_of(const Entry& entry, const Scale& scale) {
    const std::optional<int> score = entry.score();
    if (!score) {
        return {"undone", Ink::soft, entry.assigned ? tr("Nothing is handed in yet") : tr("Not assigned"),
                entry.due.empty() ? "" : tr("Due {0}", shown_date(entry.due)), true};
    }
    const std::string text = scale.bands.empty() ? tr("Score {0}", *score)
                                                 : tr("Mark {0}, score {1}", scale.mark_for(*score), *score);
    return {*score == 100 ? "done" : "begun",
            *score == 100 ? Ink::good : Ink::warning,
            text,
            attempts_text(entry),
            true,
            true};
}

void add_attempts(Column& column, Shell& shell, const Entry& entry, const Submission& shown) {
    add_caption(column, tr("Attempts; a click replays one"));
    for (const Submission& each : entry.submissions) {
        const std::string when = shown_date(date_of(each.unix_time_s)) + ' ' + time_of_day(each.unix_time_s);
        const auto play = [&shell, id = each.id] { replay(shell, id); };
        column.add(new Tile(&column, "class.attempt",
                            {"play", each.passed ? Ink::good : Ink::soft,
                             tr("Score {0}", each.score) + " · " + when, each.file, &each == &shown},
                            play),
                   2);
    }
}

}  // namespace

void add_entry_details(Column& column, Shell& shell, Id submission) {
    const ClassModel& model = class_of(shell);
    const ClassRecord& record = model.everyone();
    const auto [pupil, task] = model.cell();
    const Entry& entry = record.entry(pupil, task);
    column.add(new Tile(&column, "class.verdict", verdict_of(entry, record.scale)), 4);
    if (entry.remark.score || !entry.remark.comment.empty()) {
        const bool overridden = entry.remark.score && entry.best() != nullptr;
        column.add(new Tile(&column, "class.comment",
                            {"class-mark", Ink::accent,
                             entry.remark.comment.empty() ? tr("The mark is your own") : entry.remark.comment,
                             overridden ? tr("Grading gave {0}", entry.best()->score) : ""}),
                   2);
    }
    if (const std::vector<Id> others = record.same_path(pupil, task); !others.empty()) {
        column.add(new Tile(&column, "class.same-path",
                            {"class-same", Ink::violet, tr("The same path as: {0}", record.labels(others)),
                             tr("This is a hint, not proof: a simple part has few good paths.")}),
                   2);
    }
    const auto chosen = std::ranges::find(entry.submissions, submission, &Submission::id);
    if (const Submission* shown = chosen != entry.submissions.end() ? &*chosen : entry.best()) {
        for (const Fault& fault : shown->faults) {
            column.add(new Tile(&column, "class.fault", {"error", Ink::bad, fault_text(fault)}), 2);
        }
        add_attempts(column, shell, entry, *shown);
    }
}

}  // namespace stanok::gui
