// The progress store and the database under it.
#include <SQLiteCpp/SQLiteCpp.h>

#include "base/files.hpp"
#include "lessons/database/database.hpp"
#include "lessons/progress/progress_store.hpp"
#include "tests/lessons/support.hpp"
#include "tests/support/files.hpp"

using namespace stanok;
using namespace stanok::lessons;

TEST_CASE("Progress is still there after a restart", "[progress]") {
    const test::ScratchFolder folder;
    const auto file = folder.path() / path_from_utf8("успехи.sqlite");
    const std::string name = "Robert'); DROP TABLE student;--";
    {
        ProgressStore store(file);
        Student anna = store.add_student(" Анна ", "ru");
        const Student bob = store.add_student(name, "en");
        CHECK(test::thrown_by([&] { store.add_student("АННА", "en"); }).code == "bad-name");
        CHECK(test::thrown_by([&] { store.add_student(" ", "en"); }).code == "bad-name");
        store.add_attempt(anna.id, "a.b", 7, "G00",
                          {.score = 40, .findings = {{.code = "gouge"}, {"x", Severity::note}}});
        store.add_attempt(anna.id, "a.b", 7, "G01", {.passed = true, .score = 100});
        store.add_attempt(bob.id, "a.b", 8, "G02", {});
        store.set_hints_seen(anna.id, "a.c", 2);
        store.set_hints_seen(anna.id, "a.c", 1);
        store.save_draft(anna.id, "a.c", "old");
        store.save_draft(anna.id, "a.c", "(черновик)");
        anna.lesson = "a";
        anna.task = "a.c";
        store.update_student(anna);
    }
    ProgressStore store(file);
    const std::vector<Student> students = store.students();
    REQUIRE(students.size() == 2);
    CHECK(students[0].name == "Анна");
    CHECK(students[0].task == "a.c");
    CHECK(students[0].seed != default_seed);
    CHECK(students[1].name == name);
    const std::vector<Attempt> attempts = store.attempts(students[0].id, "a.b");
    REQUIRE(attempts.size() == 2);
    CHECK(attempts[0].errors == std::vector<std::string>{"gouge"});
    CHECK(attempts[1].answer == "G01");
    CHECK(store.draft(students[0].id, "a.c") == "(черновик)");
    CHECK_FALSE(store.draft(students[1].id, "a.c"));
    const auto standings = store.standings(students[0].id);
    CHECK((standings.at("a.b").passed && standings.at("a.b").attempts == 2 &&
           standings.at("a.b").best_score == 100));
    CHECK((standings.at("a.c").has_draft && standings.at("a.c").hints_seen == 2 &&
           !standings.at("a.c").passed));
    store.remove_student(students[1].id);
    CHECK(store.attempts(students[1].id, "a.b").empty());
}

TEST_CASE("The first release's progress file opens", "[progress]") {
    const test::ScratchFolder folder;
    const auto file = folder.path() / "progress.sqlite";
    SQLite::Database(file.string(), SQLite::OPEN_CREATE | SQLite::OPEN_READWRITE)
        .exec(read_file(test::source_folder() / "tests/lessons/fixtures/progress-1.sql", mebibyte));
    const ProgressStore store(file);
    CHECK(store.students().at(0).seed == 4242);
    CHECK(store.attempts(1, "first-cut.first-groove").at(0).errors ==
          std::vector<std::string>{"rapid-cut", "gouge"});
    CHECK(store.draft(1, "first-cut.first-groove") == "G01 X100");
}

TEST_CASE("A database is migrated whole, or left untouched", "[progress]") {
    const test::ScratchFolder folder;
    const auto file = folder.path() / "book.sqlite";
    const std::string_view first = "CREATE TABLE t (a); INSERT INTO t VALUES (5)";
    const std::string_view second = "ALTER TABLE t ADD b DEFAULT 6";
    const auto refusal = [&](const Schema& schema) {
        const std::string before = read_file(file, mebibyte);
        const std::string code = test::thrown_by([&] { const Database opened(file, schema); }).code;
        CHECK(read_file(file, mebibyte) == before);
        return code;
    };
    CHECK(test::thrown_by([&] { const Database none(file, {1, {first}}, Database::IfMissing::fail); }).code ==
          "cannot-open");
    CHECK_FALSE(std::filesystem::exists(file));
    Database(file, {1, {first}}).back_up(folder.path() / "copy.sqlite");
    CHECK(refusal({1, {first, second, "nonsense"}}) == "database-error");
    CHECK(refusal({2, {first}}) == "foreign-database");
    for (const auto& each : {file, folder.path() / "copy.sqlite"}) {
        Database(each, {1, {first, second}}, Database::IfMissing::fail).read([](SQLite::Database& sql) {
            CHECK(sql.execAndGet("SELECT a + b FROM t").getInt() == 11);
        });
    }
    CHECK(refusal({1, {first}}) == "newer-format");
    folder.write("book.sqlite", std::string(500, 'x'));
    CHECK(refusal({1, {first}}) == "foreign-database");
}
