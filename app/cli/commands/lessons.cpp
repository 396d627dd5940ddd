// stanok-cli lessons: lists, shows, verifies and translates lessons.
#include <algorithm>

#include <nlohmann/json.hpp>

#include "app/cli/options/task_input.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/language.hpp"
#include "base/strings.hpp"
#include "lessons/authoring/texts_to_translate.hpp"
#include "lessons/authoring/verify.hpp"
#include "lessons/course/document.hpp"
#include "lessons/part/design.hpp"
#include "lessons/task/exercise.hpp"
#include "sim/shop/listed_cutter.hpp"

namespace stanok::cli {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;
using namespace lessons;

Json to_json(const Task& task) {
    return {{"id", task.id}, {"lesson", task.lesson}, {"kind", task.kind}, {"title", task.title.shown()}};
}

/// A course, a lesson or one task file.
Course course_at(const std::string& name) {
    const fs::path path = path_from_utf8(name);
    std::error_code ignored;
    if (!fs::is_directory(path, ignored)) {
        const Task task = load_task(path);
        return {.lessons = {{.translations = task.translations, .tasks = {task}}}};
    }
    Course course = load_course({&path, 1});
    if (course.lessons.empty() && course.findings.empty()) {
        throw UserError("no-lessons", msg("The folder {0} holds no lessons or tasks.", name));
    }
    return course;
}

void list(const Arguments& arguments, Report& report) {
    const Course course = arguments.has("FOLDER") ? course_at(arguments.text("FOLDER")) : load_course();
    Json& tasks = report.json()["tasks"] = Json::array();
    for (const Lesson& lesson : course.lessons) {
        report.print_line((lesson.number > 0 ? std::to_string(lesson.number) + ". " : "") +
                          lesson.title.shown());
        std::size_t width = 0;
        for (const Task& task : lesson.tasks) {
            width = std::max(width, count_characters(task.id + task.kind) + 2);
        }
        for (const Task& task : lesson.tasks) {
            tasks.push_back(to_json(task));
            const std::string gap(width - count_characters(task.id + task.kind), ' ');
            report.print_line("  " + task.id + gap + task.kind + "  " + task.title.shown());
        }
    }
    report.add(course.findings);
}

void verify_lessons(const Arguments& arguments, Report& report) {
    report.json()["tasks"] = Json::array();
    const fs::path folder = built_in_course_folder();
    const Course built_in = load_course({&folder, 1});
    const Course course = arguments.has("FOLDER") ? course_at(arguments.text("FOLDER")) : built_in;
    VerifyOptions options{.only = arguments.text("--only"), .background = &built_in};
    options.seeds = arguments.integer("--seeds").value_or(options.seeds);
    if (options.seeds < 1) {
        throw UsageError("usage", msg("{0} must be {1} or more.", "--seeds", 1));
    }
    if (!options.only.empty() && course.find_lesson(options.only) == nullptr &&
        course.find_task(options.only) == nullptr) {
        report.add(course.findings);
        throw UsageError("unknown-task", msg("There is no lesson or task “{0}”.", options.only));
    }
    const Verification result = verify(course, options);
    report.add(result.findings);
    for (const Task* task : result.tasks) {
        report.json()["tasks"].push_back(to_json(*task));
    }
    report.json().update(
        {{"variants", result.variants}, {"attempts", result.attempts}, {"examples", result.examples}});
    report.print_line(tr("Tasks: {0}. Variants: {1}. Attempts graded: {2}. Examples run: {3}. Faults: {4}.",
                         result.tasks.size(), result.variants, result.attempts, result.examples,
                         result.findings.size()));
}

/// Prints a heading and its lines, if there are any, and puts them into the JSON under `key`.
void show_list(Report& report, const char* key, const std::string& heading,
               const std::vector<std::string>& lines) {
    report.json()[key] = lines;
    report.print(lines.empty() ? "" : '\n' + heading + '\n');
    for (const std::string& line : lines) {
        report.print_line("  " + line);
    }
}

void show_text(Report& report, const char* key, const std::string& heading, const std::string& text) {
    report.json()[key] = text;
    report.print(text.empty() ? "" : '\n' + heading + '\n' + text);
}

template <class Item>
std::vector<std::string> lines_of(const std::vector<Item>& items, const auto& describe) {
    std::vector<std::string> lines;
    lines.reserve(items.size());
    for (const Item& item : items) {
        lines.push_back(describe(item, lines.size()));
    }
    return lines;
}

std::vector<std::string> setup_lines(const Workplace& workplace) {
    std::vector<std::string> lines;
    if (workplace.has_blank) {
        lines.push_back("STOCK " + sim::format_blank(workplace.setup.blank));
    }
    for (const auto& [number, cutter] : workplace.setup.cutters) {
        lines.push_back("TOOL T" + std::to_string(number) + ' ' +
                        sim::format_cutter(sim::as_listed(cutter, number, workplace.start.tools)));
    }
    return lines;
}

void show_statement(const Exercise& exercise, Report& report) {
    const auto shown = [](const Text& text, std::size_t /*index*/) { return text.shown(); };
    report.print(exercise.title.shown() + "\n\n" + parse_markdown(exercise.statement.shown()).plain_text);
    report.json().update({{"id", exercise.task_id},
                          {"kind", exercise.kind},
                          {"seed", exercise.seed},
                          {"title", exercise.title.shown()},
                          {"text", exercise.statement.shown()}});
    show_list(report, "setup", tr("Set-up:"), setup_lines(exercise.workplace));
    show_text(report, "listing", tr("Program:"), exercise.listing.shown());
    show_list(report, "steps", tr("Steps:"),
              lines_of(exercise.steps, [](const Step& step, std::size_t index) {
                  return std::to_string(index + 1) + ". " + step.text.shown();
              }));
    show_list(report, "fields", tr("Answer with a number on each line:"),
              lines_of(exercise.fields, [](const Field& field, std::size_t /*index*/) {
                  return field.label.shown() + (field.unit.empty() ? "" : ", " + field.unit.shown());
              }));
    show_list(report, "choices", tr("Answer with the number of each right choice, one on a line:"),
              lines_of(exercise.choices, [](const Text& choice, std::size_t index) {
                  return std::to_string(index) + ". " + choice.shown();
              }));
    show_list(report, "rules", tr("What is checked:"), lines_of(exercise.rules, shown));
    show_list(report, "hints", tr("Hints:"), lines_of(exercise.hints, shown));
    show_text(report, "starter", tr("Starter:"), exercise.starter.shown());
}

void show(const Arguments& arguments, Report& report) {
    const auto exercise = make_exercise(open_task(arguments.text("TASK")), chosen_seed(arguments));
    if (arguments.has("--drawing")) {
        if (!exercise->design) {
            throw UserError("no-drawing", msg("This task has no drawing."));
        }
        write_file(path_from_utf8(arguments.text("--drawing")),
                   figure::to_svg(drawing_of(*exercise->design), {640, 520}));
    }
    if (arguments.has("--solution") || arguments.has("--starter")) {
        const bool solution = arguments.has("--solution");
        const std::string& text = (solution ? exercise->solution : exercise->starter).shown();
        report.json()[solution ? "solution" : "starter"] = text;
        report.print(text);
    } else {
        show_statement(*exercise, report);
    }
}

void translate(const Arguments& arguments, Report& report) {
    const std::string language = arguments.text("--to");
    if (language.empty() || language.find_first_of("./\\") != std::string::npos) {
        throw UsageError("usage", msg("--to takes a language's code, such as ru."));
    }
    const Course course = course_at(arguments.text("FOLDER"));
    report.add(course.findings);
    std::size_t added = 0;
    for (const Lesson& lesson : course.lessons) {
        added += add_untranslated_texts(lesson, language);
    }
    report.json()["added"] = added;
    report.print_line(tr("Texts added for translation: {0}.", added));
}

Option folder_option(Need need) {
    return {"FOLDER", "", msg("A course, a lesson or one task file"), need};
}

const Registration list_registration([] {
    return Command{"lessons list",
                   msg("Lists the tasks of the course."),
                   "lessons list --json",
                   {folder_option(Need::optional)},
                   list};
});

const Registration verify_registration([] {
    return Command{"lessons verify",
                   msg("Proves that solutions pass and wrong attempts fail."),
                   "lessons verify my-lesson --seeds 5",
                   {folder_option(Need::optional),
                    {"--seeds", "N", msg("How many seeds to try; 20 by default")},
                    {"--only", "ID", msg("Just this lesson or task")}},
                   verify_lessons};
});

const Registration show_registration([] {
    return Command{"lessons show", msg("Prints a task's statement, starter or solution."),
                   "lessons show first-groove --drawing groove.svg",
                   task_options({{"--starter", "", msg("Print only the starter")},
                                 {"--solution", "", msg("Print only the solution")},
                                 {"--drawing", "FILE", msg("Write the dimensioned drawing as SVG")}}),
                   show};
});

const Registration translate_registration([] {
    return Command{
        "lessons translate",
        msg("Adds a lesson's new texts to its translation file."),
        "lessons translate my-lesson --to ru",
        {folder_option(Need::required), {"--to", "LANGUAGE", msg("The language's code"), Need::required}},
        translate};
});

}  // namespace
}  // namespace stanok::cli
