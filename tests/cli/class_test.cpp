// The task and class commands: a teacher and three students from roster to export, and folders full of
// trouble.
#include <chrono>
#include <set>

#include <SQLiteCpp/SQLiteCpp.h>
#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "lessons/classroom/book/gradebook.hpp"
#include "lessons/classroom/exchange/desk.hpp"
#include "lessons/task/exercise.hpp"
#include "tests/cli/run_cli.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace lessons::classroom;
using test::run_cli;
namespace fs = std::filesystem;

namespace {

const std::string groove = "(SECRET)\nG21 G90 M3 S9000\nG0 X20 Y40 Z5\nG1 Z-4 F300\nX100\nG0 Z5\nM30\n";
const std::string backwards = "M3 S12000\nG0 X100 Y40 Z2\nG1 Z-4 F200\nX20\nG0 Z5\nM30\n";
const std::string too_deep = replace_all(groove, "Z-4", "Z-5");
const std::string bom = "\xEF\xBB\xBF";

bool has(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

std::string bytes_of(const fs::path& file) {
    return read_file(file, 64 * mebibyte);
}

struct Teacher : test::ScratchFolder {
    explicit Teacher(const std::string& roster) {
        fs::create_directory(at("in"));
        REQUIRE(run_cli({"task", "new", "--from", write("groove.nc", groove), "--stock", "120x80x16",
                         "--tool", "flat:6", "--within", "0.2", "-o", task})
                    .exit_code == 0);
        REQUIRE(run_cli({"class", "init", book, "--roster", write("roster.csv", roster)}).exit_code == 0);
    }

    std::string at(const std::string& name) const { return path_to_utf8(path() / name); }
    test::CliResult collect() const {
        return run_cli({"class", "collect", book, task, at("in"), "--all-tasks", "--json"});
    }
    std::string scores() const { return run_cli({"class", "export", book}).out; }

    std::string book = at("9a.stanok-class");
    std::string task = at("groove.stanok-task");
};

/// At a computer of their own.
struct Learner : test::ScratchFolder {
    explicit Learner(const std::string& file)
        : store(path() / "progress.sqlite"), me(store.add_student("Me", "ru")) {
        Desk(path(), me).keep(read_assignment(file));
        assignment = Desk(path(), me).assignments().at(0);
    }

    /// With no answer, gives the task's own solution for this student's variant.
    int check(std::size_t index, std::string answer = {}) {
        const AssignedTask& given = assignment.tasks.at(index);
        const auto exercise = lessons::make_exercise(unpack(given.task), given.seed);
        answer = answer.empty() ? exercise->solution.original : answer;
        const lessons::Grade grade = lessons::grade(*exercise, answer);
        store.add_attempt(me.id, record_of(assignment, given), given.seed, answer, grade);
        return grade.score;
    }

    std::string hand_in(const Teacher& teacher) const {
        return teacher.write("in/" + hand_in_file_name(assignment),
                             format_hand_in(make_hand_in(assignment, store, me.id)));
    }

    lessons::ProgressStore store;
    lessons::Student me;
    Assignment assignment;
};

}  // namespace

TEST_CASE("A teacher and three students, from roster to export", "[class]") {
    const Teacher teacher(
        encode_text("Список группы;;\n№;Фамилия;Имя\n1;Иванов;Пётр\n;;\n2;Иванов;Пётр\n3;Орлова;Анна\n",
                    {Encoding::windows_1251, false, LineEnd::cr_lf}));
    CHECK_FALSE(has(bytes_of(teacher.task), "SECRET"));
    CHECK(run_cli({"grade", teacher.task, teacher.write("b.nc", backwards), "--json"}).json()["score"] ==
          100);

    const std::vector<std::string> assign{"class",      "assign",
                                          teacher.book, teacher.task,
                                          "--task",     "first-groove",
                                          "--task",     "control.wake-up",
                                          "--due",      "2001-01-10",
                                          "--out",      teacher.at("out"),
                                          "--sheets",   teacher.at("sheets.html"),
                                          "--json"};
    const nlohmann::json given = run_cli(assign).json()["assignments"];
    REQUIRE(list_folder(teacher.at("out")).size() == 3);
    CHECK(has(bytes_of(teacher.at("sheets.html")), "Орлова Анна"));
    CHECK_FALSE(has(bytes_of(given[0]["file"].get<std::string>()), "solution"));

    Learner first(given[0]["file"]);
    Learner second(given[1]["file"]);
    Learner anna(given[2]["file"]);
    CHECK(std::set{first.assignment.tasks[1].seed, second.assignment.tasks[1].seed,
                   anna.assignment.tasks[1].seed}
              .size() == 3);
    CHECK(first.check(0, too_deep) == 50);
    CHECK(first.check(0, groove) + first.check(1) + first.check(2) == 300);
    const std::string on_time = first.hand_in(teacher);
    fs::last_write_time(on_time, fs::last_write_time(on_time) - std::chrono::years(100));

    // The second copies from the first, and claims the first's variant and a full score.
    second.check(0, replace_all(groove, "F300", "F250 (my own)"));
    const int copied = second.check(
        1,
        first.store.attempts(first.me.id, record_of(first.assignment, first.assignment.tasks[1]))[0].answer);
    CHECK(copied < 100);
    const std::string forged = second.hand_in(teacher);
    write_file(forged, replace_all(bytes_of(forged), "\"answers\"",
                                   "\"score\":100,\"passed\":true,\"seed\":" +
                                       std::to_string(first.assignment.tasks[1].seed) + ",\"answers\""));
    teacher.write("in/orlova_anna.nc", too_deep);

    const nlohmann::json collected = teacher.collect().json();
    CHECK(collected["findings"].empty());
    CHECK(collected["students"][0]["attempts"] == 2);
    CHECK(collected["students"][0]["days_late"] == 0);
    CHECK(collected["students"][1]["days_late"] > 9000);
    CHECK(collected["students"][1]["same_path"] == nlohmann::json{1});
    CHECK(collected["mistakes"][0]["code"] == "too-deep");
    CHECK(collected["mistakes"][0]["students"] == nlohmann::json{1, 3});
    const std::string head =
        bom +
        "student,groove,first-cut.first-groove,control.wake-up\nИванов Пётр,100,100,100\nИванов Пётр,100," +
        std::to_string(copied) + ",\n";
    CHECK(teacher.scores() == head + "Орлова Анна,50,,\n");

    const std::string before = bytes_of(teacher.book);
    CHECK(teacher.collect().json()["added"] == 0);
    CHECK(run_cli(assign).json()["assignments"] == given);
    CHECK(bytes_of(teacher.book) == before);

    // A wider tolerance grades the stored answers again, and leaves the teacher's own mark alone.
    CHECK(run_cli({"class", "mark", teacher.book, "groove", "Орлова", "--score", "75", "--comment",
                   "=1+1 <b>'\""})
              .exit_code == 0);
    run_cli({"class", "scale", teacher.book, "2-5"});
    run_cli({"task", "new", "--from", teacher.at("groove.nc"), "--stock", "120x80x16", "--within", "1.5",
             "-o", teacher.task});
    fs::remove(teacher.at("in/orlova_anna.nc"));
    CHECK(teacher.collect().json()["regraded"] == 2);
    CHECK(teacher.scores() == head + "Орлова Анна,75,,\n");
    const std::string full = run_cli({"class", "export", teacher.book, "--full", "--separator", ";", "--html",
                                      teacher.at("r.html")})
                                 .out;
    CHECK(has(full, ";75;4;1;"));
    CHECK(has(full, ";\"'=1+1 <b>'\"\"\";"));
    const std::string report = bytes_of(teacher.at("r.html"));
    CHECK(has(report, "=1+1 &lt;b&gt;"));
    CHECK(has(report, "src=\"data:image/png;base64,iVBORw0KGgo"));

    const std::string backup = run_cli({"class", "backup", teacher.book, "--json"}).json()["file"];
    CHECK(run_cli({"class", "export", backup}).out == teacher.scores());
}

TEST_CASE("Each bad file is listed with its cause, and the rest go on", "[class]") {
    const Teacher teacher(
        "name\nAnn Lee\nBob Ray\nCat Fox\nDan Orr\nEve Day\nEve Day\n=1+1\n../x\n<b>Robert'); DROP TABLE "
        "student;--\n");
    const Teacher other("name\nAnn Lee\n");
    const auto hand_in_for = [](const Teacher& whose) {
        const auto given =
            run_cli({"class", "assign", whose.book, whose.task, "--out", whose.at("out"), "--json"});
        const Assignment assignment =
            read_assignment(given.json()["assignments"][0]["file"].get<std::string>());
        return format_hand_in({assignment.book_key, assignment.pupil, {{"groove", {groove}}}});
    };
    const std::string good = hand_in_for(teacher);
    CHECK(list_folder(teacher.at("out")).size() == 9);
    const std::vector<std::array<std::string, 3>> bad{
        {"a cut.stanok-hand-in", good.substr(0, good.size() / 2), "damaged-file"},
        {"b deep.stanok-hand-in", "{\"a\":" + std::string(100'000, '['), "damaged-file"},
        {"c foreign.stanok-hand-in", hand_in_for(other), "foreign-hand-in"},
        {"d newer.stanok-hand-in", replace_all(good, "\"version\": 1", "\"version\": 2"), "newer-format"},
        {"e other.stanok-hand-in", replace_all(good, "\"number\":1", "\"number\":2"), "unknown-student"},
        {"f Bob Ray.nc", "M3 S9000\nN1 G0 X1\nG0 X2\nGOTO 1\nM30\n", "endless-loop"},
        {"g Cat Fox.nc", std::string("\x89PNG\r\n\x1a\n\0\0\0\0", 12), "binary-file"},
        {"h Dan Orr.nc", std::string(17 * mebibyte, 'G'), "file-too-large"},
        {"i Eve Day.nc", groove, "ambiguous-student"},
        {"j Zed Poe.nc", groove, "unknown-student"},
        {"k Ann Lee.nc", "", "empty-file"}};
    std::vector<std::string> causes;
    for (const auto& [name, bytes, cause] : bad) {
        teacher.write("in/" + name, bytes);
        causes.push_back(cause);
    }
    teacher.write("in/renamed.txt", good);
    teacher.write("in/=1+1.nc", encode_text(groove, {Encoding::utf16_le, true, LineEnd::cr_lf}));
    fs::create_directory(teacher.at("in/Eve Day #6"));
    teacher.write("in/Eve Day #6/part.tap", backwards);

    const test::CliResult result = teacher.collect();
    CHECK(result.exit_code == 0);
    CHECK(result.codes() == causes);
    CHECK(teacher.scores() ==
          bom +
              "student,groove\nAnn Lee,100\nBob Ray,0\nCat Fox,\nDan Orr,\nEve Day,\nEve Day,100\n"
              "'=1+1,100\n../x,\n\"<b>Robert'); DROP TABLE student;--\",\n");
    CHECK(run_cli({"class", "init", teacher.book, "--student", "X"}).exit_code == 2);
    CHECK(run_cli({"class", "collect", teacher.book, teacher.task, teacher.at("nowhere")}).exit_code == 2);
    CHECK(run_cli({"class", "export", teacher.at("none")}).exit_code == 2);
    CHECK(run_cli({"class", "export", teacher.task, "--json"}).codes() ==
          std::vector<std::string>{"foreign-database"});
}

TEST_CASE("A gradebook that is refused leaves no file in the way of the next try", "[class]") {
    const test::ScratchFolder folder;
    const std::string book = path_to_utf8(folder.path() / "9a.stanok-class");
    CHECK(run_cli({"class", "init", book, "--student", "Ann Lee", "--student", " "}).exit_code == 1);
    CHECK(run_cli({"class", "init", book, "--student", "Ann Lee"}).exit_code == 0);
}

TEST_CASE("Files of version 1 open, and newer ones are refused untouched", "[class]") {
    const fs::path fixtures = test::source_folder() / "tests/cli/fixtures/classroom-1";
    const test::ScratchFolder folder;
    const std::string book = path_to_utf8(folder.path() / "book.stanok-class");
    const std::string task = path_to_utf8(fixtures / "groove.stanok-task");
    SQLite::Database(book, SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE)
        .exec(bytes_of(fixtures / "gradebook.sql"));
    CHECK(run_cli({"class", "export", book, "--full"}).out ==
          bom +
              "student,number,group,groove,groove mark,groove attempts,groove days_late,groove comment\n"
              "Иванов Пётр,1,9А,,,0,0,\nAnn Lee,2,9А,75,4,1,0,Too deep\n");
    CHECK(run_cli({"grade", task, folder.write("b.nc", backwards)}).exit_code == 0);

    const Assignment assignment = read_assignment(fixtures / "ivanov.stanok-assignment");
    CHECK(assignment.due == "2099-03-15");
    CHECK(lessons::grade(*lessons::make_exercise(unpack(assignment.tasks.at(0).task), 0), groove).passed);
    run_cli({"class", "collect", book, task, path_to_utf8(fixtures)});
    CHECK(run_cli({"class", "export", book}).out == bom + "student,groove\nИванов Пётр,100\nAnn Lee,75\n");

    SQLite::Database(book, SQLite::OPEN_READWRITE).exec("PRAGMA user_version = 99");
    const std::string before = bytes_of(book);
    const std::vector<std::string> refused{"newer-format"};
    CHECK(run_cli({"class", "collect", book, task, path_to_utf8(fixtures), "--json"}).codes() == refused);
    CHECK(bytes_of(book) == before);
    const std::string newer =
        folder.write("t", replace_all(bytes_of(task), "\"version\": 1", "\"version\": 2"));
    CHECK(run_cli({"grade", newer, folder.write("b.nc", backwards), "--json"}).codes() == refused);
    CHECK_THROWS_WITH(
        parse_assignment(replace_all(format_assignment(assignment), "\"version\": 1", "\"version\": 2")),
        "The file comes from a newer Stanok, and was left as it is.");
}
