// The gradebook as a sheet, and its entries in words.
#include "base/table.hpp"
#include "lessons/classroom/reports/reports.hpp"

namespace stanok::lessons::classroom {
namespace {

std::vector<std::string> headings(const ClassRecord& record, const CsvOptions& options) {
    std::vector<std::string> cells;
    const auto add = [&](const std::string& key, const std::string& words) {
        cells.push_back(options.in_words ? words : key);
    };
    add("student", tr("Student"));
    if (options.full) {
        add("number", tr("Number in the gradebook"));
        add("group", tr("Group"));
    }
    for (const BookTask& task : record.tasks) {
        const std::string title = task.title.shown();
        add(task.name, tr("{0}: score", title));
        if (options.full) {
            add(task.name + " mark", tr("{0}: mark", title));
            add(task.name + " attempts", tr("{0}: attempts", title));
            add(task.name + " days_late", tr("{0}: days late", title));
            add(task.name + " comment", tr("{0}: comment", title));
        }
    }
    return cells;
}

}  // namespace

std::string scores_csv(const ClassRecord& record, const CsvOptions& options) {
    std::vector<std::string> cells = headings(record, options);
    std::string csv = "\xEF\xBB\xBF" + csv_row(cells, options.separator);
    for (const Pupil& pupil : record.pupils) {
        cells = {pupil.name};
        if (options.full) {
            cells.insert(cells.end(), {std::to_string(pupil.id), pupil.group});
        }
        for (const BookTask& task : record.tasks) {
            const Entry& entry = record.entry(pupil.id, task.id);
            const std::optional<int> score = entry.score();
            cells.push_back(score ? std::to_string(*score) : "");
            if (options.full) {
                cells.insert(cells.end(), {score ? record.scale.mark_for(*score) : "",
                                           std::to_string(entry.submissions.size()),
                                           std::to_string(entry.days_late()), entry.remark.comment});
            }
        }
        csv += csv_row(cells, options.separator);
    }
    return csv;
}

std::string attempts_text(const Entry& entry) {
    if (entry.submissions.empty()) {
        return {};
    }
    const Message attempts = msg_n("{0} attempt", "{0} attempts", entry.submissions.size());
    return entry.days_late() == 0
               ? attempts.text()
               : tr_n("{1}, {0} day late", "{1}, {0} days late", entry.days_late(), attempts);
}

std::string fault_text(const Fault& fault) {
    return fault.line > 0 ? tr("Line {0}: {1}", fault.line, fault.text.shown()) : fault.text.shown();
}

}  // namespace stanok::lessons::classroom
