// Sheets to print: all that a student needs to do a task away from the screen.
#include <map>

#include "lessons/classroom/calendar.hpp"
#include "lessons/classroom/reports/html.hpp"
#include "lessons/classroom/reports/reports.hpp"
#include "lessons/course/document.hpp"
#include "lessons/task/exercise.hpp"
#include "sim/shop/listed_cutter.hpp"

namespace stanok::lessons::classroom {
namespace {

std::string section(const std::string& heading, std::string_view tag, const std::vector<std::string>& lines) {
    std::string items;
    for (const std::string& line : lines) {
        items += element("li", line);
    }
    const std::string list(tag);
    return lines.empty() ? "" : element("h3", heading) + '<' + list + ">\n" + items + "</" + list + ">\n";
}

std::vector<std::string> workplace_lines(const Workplace& workplace) {
    if (!workplace.has_blank) {
        return {};
    }
    const sim::Setup& setup = workplace.setup;
    const Vec3 size = setup.blank.box.size();
    const Vec3 corner = setup.blank.box.min - setup.work_origin;
    std::vector lines{
        tr("Blank {0} × {1} × {2} mm", size.x, size.y, size.z),
        tr("Near left corner at X{0} Y{1}, top at Z{2}", corner.x, corner.y, corner.z + size.z)};
    for (const auto& [number, cutter] : setup.cutters) {
        lines.push_back('T' + std::to_string(number) + ": " +
                        sim::describe_as_listed(cutter, number, workplace.start.tools).text());
    }
    return lines;
}

template <class Item>
std::vector<std::string> lines_of(const std::vector<Item>& items, const auto& describe) {
    std::vector<std::string> lines;
    for (const Item& item : items) {
        lines.push_back(std::invoke(describe, item));
    }
    return lines;
}

std::string body_of(const Exercise& exercise) {
    const auto blank_to_fill = [](const Field& field) {
        return field.label.shown() + " ________ " + field.unit.shown();
    };
    return element("h2", exercise.title.shown()) + parse_markdown(exercise.statement.shown()).html +
           (exercise.listing.empty() ? "" : element("pre", exercise.listing.shown())) +
           (exercise.design ? drawing_element(*exercise.design, 680, 500) : "") +
           section(tr("Blank and cutter"), "ul", workplace_lines(exercise.workplace)) +
           section(tr("Steps:"), "ol",
                   lines_of(exercise.steps, [](const Step& step) { return step.text.shown(); })) +
           section(tr("Your answer:"), "ul", lines_of(exercise.fields, blank_to_fill)) +
           section(tr("Your answer:"), "ol", lines_of(exercise.choices, &Text::shown)) +
           section(tr("What is checked:"), "ul", lines_of(exercise.rules, &Text::shown));
}

std::string head_of(const Assignment& assignment) {
    std::string line;
    for (const std::string& part :
         {assignment.pupil.name, assignment.pupil.group, assignment.title,
          assignment.due.empty() ? "" : tr("Due {0}", shown_date(assignment.due))}) {
        line += (line.empty() || part.empty() ? "" : " · ") + part;
    }
    return element("p", line, "soft");
}

}  // namespace

std::string task_sheets(std::span<const Assignment> assignments, Progress* progress) {
    std::map<std::pair<std::string, Seed>, std::string> bodies;
    std::string html;
    double done = 0;
    for (const Assignment& assignment : assignments) {
        for (const auto& [task, seed] : assignment.tasks) {
            std::string& body = bodies[{task.name, seed}];
            if (body.empty()) {
                body = body_of(*make_exercise(unpack(task), seed));
            }
            html += "<section class=\"sheet\">\n" + head_of(assignment) + body + "</section>\n";
        }
        report(progress, ++done / static_cast<double>(assignments.size()));
    }
    return html_page(tr("Task sheets"), html);
}

}  // namespace stanok::lessons::classroom
