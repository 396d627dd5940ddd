// stanok-cli class: a gradebook, from its roster to its export.
#include <algorithm>

#include <nlohmann/json.hpp>

#include "app/cli/command.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "lessons/classroom/calendar.hpp"
#include "lessons/classroom/exchange/assigning.hpp"
#include "lessons/classroom/exchange/collecting.hpp"
#include "lessons/classroom/exchange/names.hpp"
#include "lessons/classroom/reports/reports.hpp"
#include "lessons/course/course.hpp"

namespace stanok::cli {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;
using namespace lessons::classroom;

fs::path path_of(const Arguments& arguments, const std::string& name) {
    return path_from_utf8(arguments.text(name));
}

Gradebook open_book(const Arguments& arguments, Report& report) {
    report.set_subject(arguments.text("BOOK"));
    return Gradebook(path_of(arguments, "BOOK"));
}

std::vector<RosterEntry> roster_of(const Arguments& arguments, Report& report) {
    std::vector<RosterEntry> roster;
    if (arguments.has("--roster")) {
        report.set_subject(arguments.text("--roster"));
        roster = read_roster(path_of(arguments, "--roster"));
    }
    for (const std::string& name : arguments.all("--student")) {
        roster.push_back({name, ""});
    }
    for (RosterEntry& entry : roster) {
        entry.group = entry.group.empty() ? arguments.text("--group") : entry.group;
    }
    if (roster.empty()) {
        throw UsageError("usage", msg("Name the students with --roster or --student."));
    }
    return roster;
}

Json to_json(const Pupil& pupil) {
    return {{"number", pupil.id}, {"name", pupil.name}, {"group", pupil.group}};
}

Json to_json(const ClassRecord& record, const Pupil& pupil, const BookTask& task) {
    const Entry& entry = record.entry(pupil.id, task.id);
    const std::optional<int> score = entry.score();
    return {{"task", task.name},
            {"seed", entry.seed},
            {"score", score ? Json(*score) : Json()},
            {"mark", score ? Json(record.scale.mark_for(*score)) : Json()},
            {"overridden", entry.remark.score.has_value()},
            {"attempts", entry.submissions.size()},
            {"days_late", entry.days_late()},
            {"comment", entry.remark.comment},
            {"same_path", record.same_path(pupil.id, task.id)}};
}

void list_pupils(const ClassRecord& record, Report& report) {
    Json& students = report.json()["students"] = Json::array();
    for (const Pupil& pupil : record.pupils) {
        students.push_back(to_json(pupil));
        report.print_line(std::to_string(pupil.id) + ". " + pupil.name +
                          (pupil.group.empty() ? "" : " (" + pupil.group + ')'));
    }
}

void init(const Arguments& arguments, Report& report) {
    const Scale scale = parse_scale(arguments.text("--scale"));
    const std::vector<RosterEntry> roster = roster_of(arguments, report);
    const fs::path file = path_of(arguments, "BOOK");
    report.set_subject(arguments.text("BOOK"));
    Gradebook::create(file, arguments.has("--title") ? arguments.text("--title") : path_to_utf8(file.stem()),
                      scale, roster);
    list_pupils(Gradebook(file).read(), report);
}

void add(const Arguments& arguments, Report& report) {
    const std::vector<RosterEntry> roster = roster_of(arguments, report);
    Gradebook book = open_book(arguments, report);
    report.json()["added"] = book.add_pupils(roster);
    list_pupils(book.read(), report);
}

void assign_tasks(const Arguments& arguments, Report& report) {
    Gradebook book = open_book(arguments, report);
    const AssignOptions options{
        .title = arguments.text("--title"),
        .due = arguments.has("--due") ? std::optional(parse_date(arguments.text("--due"))) : std::nullopt,
        .group = arguments.text("--group"),
        .hints = !arguments.has("--no-hints"),
        .one_variant = arguments.has("--one-variant")};
    std::vector tasks{lessons::open_task(arguments.text("TASK"))};
    std::ranges::transform(arguments.all("--task"), std::back_inserter(tasks), lessons::open_task);
    std::vector<Assignment> assignments;
    Json& list = report.json()["assignments"] = Json::array();
    for (HandedOut& each : assign(book, tasks, path_of(arguments, "--out"), options)) {
        list.emplace_back(to_json(each.assignment.pupil))
            .update({{"file", path_to_utf8(each.file)}, {"seed", each.assignment.tasks.front().seed}});
        report.print_line(path_to_utf8(each.file));
        assignments.push_back(std::move(each.assignment));
    }
    if (arguments.has("--sheets")) {
        write_file(path_of(arguments, "--sheets"), task_sheets(assignments));
    }
}

void print_results(const ClassRecord& record, const BookTask& task, Report& report) {
    Json& students = report.json()["students"] = Json::array();
    for (const Pupil& pupil : record.pupils) {
        students.emplace_back(to_json(pupil)).update(to_json(record, pupil, task));
        const Entry& entry = record.entry(pupil.id, task.id);
        const Submission* best = entry.best();
        if (best == nullptr) {
            report.print_line(tr("{0}: nothing handed in", record.label(pupil)));
            continue;
        }
        report.print_line(tr("{0}: {1} ({2})", record.label(pupil), *entry.score(), attempts_text(entry)));
        if (!best->faults.empty()) {
            report.print_line("    " + fault_text(best->faults.front()));
        }
        if (const std::vector<Id> others = record.same_path(pupil.id, task.id);
            !others.empty() && others.size() < 5) {
            report.print_line("    " + tr("The same path as: {0}", record.labels(others)));
        }
    }
    Json& mistakes = report.json()["mistakes"] = Json::array();
    for (const CommonMistake& mistake : record.mistakes(task.id)) {
        mistakes.push_back(
            {{"code", mistake.code}, {"title", mistake.title.text()}, {"students", mistake.pupils}});
    }
}

void collect_work(const Arguments& arguments, Report& report) {
    Gradebook book = open_book(arguments, report);
    const lessons::Task task = lessons::open_task(arguments.text("TASK"));
    require_folder(path_of(arguments, "FOLDER"));
    lessons::make_exercise(task, lessons::default_seed);  // a broken task gets no column
    const Id id = book.put_task(task);
    const Collection collection =
        collect(book, path_of(arguments, "FOLDER"), {.task = id, .all_tasks = arguments.has("--all-tasks")});
    report.add(collection.findings);
    report.json().update({{"files", collection.files_taken},
                          {"added", collection.answers.added},
                          {"regraded", collection.answers.regraded}});
    const ClassRecord record = book.read();
    print_results(record, *record.find_task(id), report);
    report.print_line(summary_of(collection).text());
}

char separator_of(const Arguments& arguments) {
    const std::string text = arguments.has("--separator") ? arguments.text("--separator") : ",";
    if (text != "," && text != ";" && text != "tab") {
        throw UsageError("usage", msg("The separator is a comma, a semicolon or the word tab."));
    }
    return text == "tab" ? '\t' : text.front();
}

void export_scores(const Arguments& arguments, Report& report) {
    const Gradebook book = open_book(arguments, report);
    const ClassRecord record = book.read().of_group(arguments.text("--group"));
    const std::string csv = scores_csv(record, {separator_of(arguments), arguments.has("--full")});
    if (arguments.has("--html")) {
        write_file(path_of(arguments, "--html"), class_report(book, record));
    }
    if (arguments.has("-o")) {
        write_file(path_of(arguments, "-o"), csv);
    } else {
        report.print(csv);
    }
    Json& students = report.json()["students"] = Json::array();
    for (const Pupil& pupil : report.wants_json() ? record.pupils : std::vector<Pupil>()) {
        Json& results = students.emplace_back(to_json(pupil))["tasks"] = Json::array();
        for (const BookTask& task : record.tasks) {
            results.push_back(to_json(record, pupil, task));
        }
    }
}

Id pupil_named(const ClassRecord& record, const std::string& name) {
    for (const Pupil& pupil : record.pupils) {
        if (name == std::to_string(pupil.id)) {
            return pupil.id;
        }
    }
    const std::vector<Id> fitting = NameMatcher(record.pupils, "").match(name);
    if (fitting.size() > 1) {
        throw UsageError("ambiguous-student",
                         msg("The name fits several students: {0}.", record.labels(fitting)));
    }
    if (fitting.empty()) {
        throw UsageError("unknown-student", msg("No student in the gradebook has this name."));
    }
    return fitting.front();
}

const BookTask& task_named(const ClassRecord& record, const std::string& name) {
    auto found = std::ranges::find(record.tasks, name, &BookTask::name);
    if (found == record.tasks.end()) {
        found = std::ranges::find(record.tasks, lessons::open_task(name).id, &BookTask::name);
    }
    if (found == record.tasks.end()) {
        throw UsageError("unknown-task", msg("The gradebook has no task “{0}”.", name));
    }
    return *found;
}

void mark(const Arguments& arguments, Report& report) {
    Gradebook book = open_book(arguments, report);
    const ClassRecord record = book.read();
    const BookTask& task = task_named(record, arguments.text("TASK"));
    const Pupil& pupil = *record.find_pupil(pupil_named(record, arguments.text("STUDENT")));
    Remark remark = arguments.has("--clear") ? Remark() : record.entry(pupil.id, task.id).remark;
    remark.score = arguments.has("--score") ? arguments.integer("--score") : remark.score;
    remark.comment = arguments.has("--comment") ? arguments.text("--comment") : remark.comment;
    book.set_remark(pupil.id, task.id, remark);
    report.json().update(to_json(book.read(), pupil, task));
}

void set_scale(const Arguments& arguments, Report& report) {
    const Scale scale = parse_scale(arguments.text("SCALE"));
    open_book(arguments, report).set_scale(scale);
    report.json()["scale"] = format_scale(scale);
}

void back_up(const Arguments& arguments, Report& report) {
    const std::string copy = path_to_utf8(open_book(arguments, report).back_up(path_of(arguments, "-o")));
    report.json()["file"] = copy;
    report.print_line(copy);
}

std::vector<Option> book_options(std::vector<Option> more, bool with_task = false) {
    if (with_task) {
        more.insert(more.begin(), {"TASK", "", msg("A course task's id, or a task file"), Need::required});
    }
    more.insert(more.begin(), {"BOOK", "", msg("The gradebook's file"), Need::required});
    return more;
}

std::vector<Option> roster_options(std::vector<Option> more) {
    more.insert(more.begin(), {{"--roster", "CSV", msg("The students, as a spreadsheet saves them")},
                               {"--student", "NAME", msg("One more student"), Need::repeatable},
                               {"--group", "NAME", msg("The group of those who have none in the roster")}});
    return book_options(std::move(more));
}

Message scale_help() {
    return msg("percent, 2-5, 1-10, a-f, pass-fail, or marks with their least scores: 5=90,4=70,3=50,2=0");
}

Option group_option() {
    return {"--group", "NAME", msg("Only this group")};
}

const Registration init_registration([] {
    return Command{"class init", msg("Starts a gradebook."),
                   "class init 9a.stanok-class --roster 9a.csv --scale 2-5",
                   roster_options({{"--title", "TEXT", msg("The title; the file's name by default")},
                                   {"--scale", "SCALE", scale_help()}}),
                   init};
});

const Registration add_registration([] {
    return Command{"class add", msg("Adds the students that a gradebook does not have yet."),
                   "class add 9a.stanok-class --student \"Anna Lee\"", roster_options({}), add};
});

const Registration assign_registration([] {
    return Command{
        "class assign", msg("Writes each student's assignment."),
        "class assign 9a.stanok-class tray.stanok-task --out handouts --due 2027-03-15",
        book_options({{"--out", "FOLDER", msg("Where the assignments go"), Need::required},
                      {"--task", "TASK", msg("One more task of the same assignment"), Need::repeatable},
                      {"--due", "DATE", msg("The last day that is on time")},
                      {"--title", "TEXT", msg("The title; the first task's by default")},
                      group_option(),
                      {"--no-hints", "", msg("Students get no hints")},
                      {"--one-variant", "", msg("Everyone gets the same variant")},
                      {"--sheets", "FILE", msg("Also write task sheets to print, as HTML")}},
                     true),
        assign_tasks};
});

const Registration collect_registration([] {
    return Command{"class collect", msg("Grades hand-ins, and programs named after students."),
                   "class collect 9a.stanok-class tray.stanok-task hand-ins",
                   book_options({{"FOLDER", "", msg("The folder with the students' work"), Need::required},
                                 {"--all-tasks", "", msg("Take the hand-ins' answers to other tasks too")}},
                                true),
                   collect_work};
});

const Registration export_registration([] {
    return Command{
        "class export", msg("Prints the scores as CSV."), "class export 9a.stanok-class --html report.html",
        book_options({{"-o", "FILE", msg("Write the CSV there instead")},
                      {"--full", "", msg("Add groups, marks, attempts, lateness and comments")},
                      {"--separator", "SIGN", msg("A comma by default; Excel in Russian wants a semicolon")},
                      group_option(),
                      {"--html", "FILE", msg("Also write a report with pictures")}}),
        export_scores};
});

const Registration mark_registration([] {
    return Command{"class mark", msg("Gives a student a comment, or a score of your own."),
                   "class mark 9a.stanok-class tray \"Anna Lee\" --score 90",
                   book_options({{"STUDENT", "", msg("A name, or a number in the gradebook"), Need::required},
                                 {"--score", "N", msg("From 0 to 100; grading again keeps it")},
                                 {"--comment", "TEXT", msg("The comment")},
                                 {"--clear", "", msg("Take away your score and comment")}},
                                true),
                   mark};
});

const Registration scale_registration([] {
    return Command{"class scale", msg("Sets how scores become marks."), "class scale 9a.stanok-class 2-5",
                   book_options({{"SCALE", "", scale_help(), Need::required}}), set_scale};
});

const Registration backup_registration([] {
    return Command{
        "class backup", msg("Copies a gradebook, even while it is in use."), "class backup 9a.stanok-class",
        book_options({{"-o", "COPY", msg("The copy; beside the gradebook, with the date, by default")}}),
        back_up};
});

}  // namespace
}  // namespace stanok::cli
