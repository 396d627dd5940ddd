// The gradebook as a sheet, and its entries in words.
#include "base/table.hpp"
#include "lessons/classroom/reports/reports.hpp"

namespace stanok::lessons::classroom {

std::string scores_csv(const ClassRecord& record, const CsvOptions& options) {
    std::vector<std::string> cells{"student"};
    if (options.full) {
        cells.insert(cells.end(), {"number", "group"});
    }
    for (const BookTask& task : record.tasks) {
        cells.push_back(task.name);
        if (options.full) {
            for (const char* detail : {" mark", " attempts", " days_late", " comment"}) {
                cells.push_back(task.name + detail);
            }
        }
    }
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
