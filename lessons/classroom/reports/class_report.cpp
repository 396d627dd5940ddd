// The report: the table of marks, then for each task its drawing, its mistakes and everybody's part.
#include <algorithm>

#include "base/strings.hpp"
#include "lessons/classroom/calendar.hpp"
#include "lessons/classroom/exchange/examiner.hpp"
#include "lessons/classroom/reports/html.hpp"
#include "lessons/classroom/reports/reports.hpp"
#include "sim/export/picture.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr std::size_t most_mistakes = 8;
constexpr std::size_t most_faults = 3;

std::string mark_cell(const Entry& entry, const Scale& scale) {
    const std::optional<int> score = entry.score();
    if (!score) {
        return element("td", "—", "soft");
    }
    const std::string text = (*score == 100 ? "✓ " : "") + scale.mark_for(*score);
    return std::string(*score == 100 ? "<td class=\"passed\">" : "<td class=\"failed\">") +
           element("b", text) + element("small", attempts_text(entry)) + "</td>";
}

std::string table_of_marks(const ClassRecord& record) {
    const bool grouped = !record.groups().empty();
    std::string html =
        "<table>\n<tr>" + element("th", tr("Student")) + (grouped ? element("th", tr("Group")) : "");
    for (const BookTask& task : record.tasks) {
        html += element("th", task.title.shown());
    }
    for (const Pupil& pupil : record.pupils) {
        html +=
            "</tr>\n<tr>" + element("td", record.label(pupil)) + (grouped ? element("td", pupil.group) : "");
        for (const BookTask& task : record.tasks) {
            html += mark_cell(record.entry(pupil.id, task.id), record.scale);
        }
    }
    return html + "</tr>\n</table>\n";
}

std::string list_of_mistakes(const ClassRecord& record, Id task) {
    std::vector<CommonMistake> mistakes = record.mistakes(task);
    mistakes.resize(std::min(mistakes.size(), most_mistakes));
    std::string items;
    for (const CommonMistake& mistake : mistakes) {
        items += "<li>" + element("b", mistake.title.text()) +
                 element("small", tr_n("{0} student: {1}", "{0} students: {1}", mistake.pupils.size(),
                                       record.labels(mistake.pupils))) +
                 "</li>\n";
    }
    return items.empty() ? "" : element("h3", tr("Commonest mistakes")) + "<ol>\n" + items + "</ol>\n";
}

std::string verdict_on(const ClassRecord& record, const Pupil& pupil, Id task) {
    const Entry& entry = record.entry(pupil.id, task);
    std::string html;
    if (const std::optional<int> score = entry.score()) {
        html += element(
            "p", entry.remark.score ? tr("Score {0}, set by the teacher", *score) : tr("Score {0}", *score));
    }
    html += element("small", attempts_text(entry));
    for (std::size_t index = 0;
         entry.best() != nullptr && index < std::min(entry.best()->faults.size(), most_faults); ++index) {
        html += element("small", "✗ " + fault_text(entry.best()->faults[index]));
    }
    if (const std::vector<Id> others = record.same_path(pupil.id, task); !others.empty()) {
        html += element("small", tr("The same path as: {0}", record.labels(others)));
    }
    return html + (entry.remark.comment.empty() ? "" : element("p", entry.remark.comment, "comment"));
}

}  // namespace

std::string class_report(const Gradebook& book, const ClassRecord& record, Progress* progress) {
    std::string html = element("h1", record.title) + element("p", shown_date(date_of(unix_now_s())), "soft") +
                       table_of_marks(record);
    Examiner examiner(record);
    double done = 0;
    for (const BookTask& task : record.tasks) {
        html += element("h2", task.title.shown());
        if (const auto usual = examiner.exercise(0, task.id); usual->design) {
            html += drawing_element(*usual->design, 520, 400);
            html +=
                usual->numbers.empty() ? "" : element("small", tr("Sizes differ from variant to variant."));
        }
        html += list_of_mistakes(record, task.id) + "<div class=\"works\">\n";
        for (const Pupil& pupil : record.pupils) {
            report(progress, ++done / static_cast<double>(record.tasks.size() * record.pupils.size()));
            const Entry& entry = record.entry(pupil.id, task.id);
            if (!entry.score() && entry.remark.comment.empty()) {
                continue;
            }
            html += "<div class=\"work\">" + element("h3", record.label(pupil));
            if (const Submission* best = entry.best()) {
                if (const auto part =
                        part_left_by(*examiner.exercise(pupil.id, task.id), book.answer_of(best->id))) {
                    html += image_element(sim::render_picture(*part, {.width = 270, .height = 180}),
                                          tr("The student's part"));
                }
            }
            html += verdict_on(record, pupil, task.id) + "</div>\n";
        }
        html += "</div>\n";
    }
    return html_page(record.title, html);
}

}  // namespace stanok::lessons::classroom
