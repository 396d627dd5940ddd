// The tables of students' progress.
#include "lessons/progress/progress_store.hpp"

#include <algorithm>
#include <chrono>
#include <random>

#include "base/error.hpp"
#include "base/folders.hpp"
#include "base/strings.hpp"
#include "lessons/database/database.hpp"
#include "lessons/database/query.hpp"
#include "lessons/task/exercise.hpp"

namespace stanok::lessons {
namespace {

constexpr std::int32_t progress_id = 0x53745072;  // "StPr"
constexpr std::size_t longest_name = 100;
constexpr Seed largest_seed = 999'999;  // short enough to read out to a teacher

constexpr std::string_view version_1 = R"(
    CREATE TABLE student (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        name TEXT NOT NULL,
        language TEXT NOT NULL,
        seed INTEGER NOT NULL,
        lesson TEXT NOT NULL DEFAULT '',
        task TEXT NOT NULL DEFAULT '',
        turn INTEGER NOT NULL);  -- the greatest belongs to the one who worked last
    CREATE TABLE attempt (
        id INTEGER PRIMARY KEY,
        student INTEGER NOT NULL REFERENCES student ON DELETE CASCADE,
        task TEXT NOT NULL,
        seed INTEGER NOT NULL,
        passed INTEGER NOT NULL,
        score INTEGER NOT NULL,
        errors TEXT NOT NULL,  -- codes, one on each line
        unix_time_s INTEGER NOT NULL,
        answer TEXT NOT NULL);
    CREATE INDEX attempt_by_task ON attempt (student, task);
    CREATE TABLE work (
        student INTEGER NOT NULL REFERENCES student ON DELETE CASCADE,
        task TEXT NOT NULL,
        hints_seen INTEGER NOT NULL DEFAULT 0,
        draft TEXT,
        PRIMARY KEY (student, task));
)";

/// The name as it is stored. `owner` may already have it.
std::string checked_name(SQLite::Database& sql, std::string_view name, StudentId owner) {
    const std::string_view trimmed = trim(name);
    if (trimmed.empty() || count_characters(trimmed) > longest_name) {
        throw UserError("bad-name", msg("A name must have from 1 to {0} characters.", longest_name));
    }
    for (auto others = query(sql, "SELECT name FROM student WHERE id != ?", owner); others.executeStep();) {
        if (lower_case(others.getColumn(0).getString()) == lower_case(trimmed)) {
            throw UserError({.code = "bad-name",
                             .what = msg("There is already a student called {0} on this computer.", trimmed),
                             .mend = msg("Add a surname or a number.")});
        }
    }
    return std::string(trimmed);
}

}  // namespace

std::filesystem::path progress_file() {
    return user_data_folder() / "progress.sqlite";
}

ProgressStore::ProgressStore(const std::filesystem::path& file)
    : database_(std::make_unique<Database>(file, Schema{progress_id, {version_1}})) {}

ProgressStore::~ProgressStore() = default;

std::vector<Student> ProgressStore::students() const {
    std::vector<Student> all;
    database_->read([&](SQLite::Database& sql) {
        SQLite::Statement row(
            sql, "SELECT id, name, language, seed, lesson, task FROM student ORDER BY turn DESC");
        while (row.executeStep()) {
            all.push_back({row.getColumn(0).getInt64(), row.getColumn(1).getString(),
                           row.getColumn(2).getString(), row.getColumn(3).getUInt(),
                           row.getColumn(4).getString(), row.getColumn(5).getString()});
        }
    });
    return all;
}

Student ProgressStore::add_student(std::string_view name, std::string_view language) {
    Student student{.language = std::string(language), .seed = 1 + std::random_device()() % largest_seed};
    database_->write([&](SQLite::Database& sql) {
        student.name = checked_name(sql, name, 0);
        query(sql,
              "INSERT INTO student (name, language, seed, turn) "
              "VALUES (?, ?, ?, (SELECT ifnull(max(turn), 0) + 1 FROM student))",
              student.name, student.language, student.seed)
            .exec();
        student.id = sql.getLastInsertRowid();
    });
    return student;
}

void ProgressStore::update_student(const Student& student) {
    database_->write([&](SQLite::Database& sql) {
        query(sql,
              "UPDATE student SET name = ?, language = ?, seed = ?, lesson = ?, task = ?, "
              "turn = (SELECT max(turn) + 1 FROM student) WHERE id = ?",
              checked_name(sql, student.name, student.id), student.language, student.seed, student.lesson,
              student.task, student.id)
            .exec();
    });
}

void ProgressStore::remove_student(StudentId student) {
    database_->write(
        [&](SQLite::Database& sql) { query(sql, "DELETE FROM student WHERE id = ?", student).exec(); });
}

void ProgressStore::add_attempt(StudentId student, std::string_view task, Seed seed, std::string_view answer,
                                const Grade& grade) {
    std::string errors;
    for (const Finding& finding : grade.findings) {
        errors += finding.severity == Severity::error ? finding.code + '\n' : "";
    }
    const std::int64_t now_s =
        std::chrono::duration_cast<std::chrono::seconds>(std::chrono::system_clock::now().time_since_epoch())
            .count();
    database_->write([&](SQLite::Database& sql) {
        query(sql,
              "INSERT INTO attempt (student, task, seed, passed, score, errors, unix_time_s, answer) "
              "VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
              student, std::string(task), seed, grade.passed ? 1 : 0, grade.score, errors, now_s,
              std::string(answer))
            .exec();
    });
}

std::vector<Attempt> ProgressStore::attempts(StudentId student, std::string_view task) const {
    std::vector<Attempt> all;
    database_->read([&](SQLite::Database& sql) {
        auto row = query(sql,
                         "SELECT seed, answer, passed, score, errors, unix_time_s FROM attempt "
                         "WHERE student = ? AND task = ? ORDER BY id",
                         student, std::string(task));
        while (row.executeStep()) {
            all.push_back({std::string(task), row.getColumn(0).getUInt(), row.getColumn(1).getString(),
                           row.getColumn(2).getInt() != 0, row.getColumn(3).getInt(),
                           split_answer(row.getColumn(4).getString()), row.getColumn(5).getInt64()});
        }
    });
    return all;
}

void ProgressStore::save_draft(StudentId student, std::string_view task, std::string_view answer) {
    database_->write([&](SQLite::Database& sql) {
        query(sql,
              "INSERT INTO work (student, task, draft) VALUES (?, ?, ?) "
              "ON CONFLICT (student, task) DO UPDATE SET draft = excluded.draft",
              student, std::string(task), std::string(answer))
            .exec();
    });
}

std::optional<std::string> ProgressStore::draft(StudentId student, std::string_view task) const {
    std::optional<std::string> text;
    database_->read([&](SQLite::Database& sql) {
        auto row = query(sql, "SELECT draft FROM work WHERE student = ? AND task = ? AND draft IS NOT NULL",
                         student, std::string(task));
        if (row.executeStep()) {
            text = row.getColumn(0).getString();
        }
    });
    return text;
}

void ProgressStore::set_hints_seen(StudentId student, std::string_view task, int count) {
    database_->write([&](SQLite::Database& sql) {
        query(sql,
              "INSERT INTO work (student, task, hints_seen) VALUES (?, ?, ?) "
              "ON CONFLICT (student, task) DO UPDATE SET hints_seen = max(hints_seen, excluded.hints_seen)",
              student, std::string(task), count)
            .exec();
    });
}

std::map<std::string, Standing> ProgressStore::standings(StudentId student) const {
    std::map<std::string, Standing> all;
    database_->read([&](SQLite::Database& sql) {
        auto tried = query(
            sql,
            "SELECT task, count(*), max(score), max(passed) FROM attempt WHERE student = ? GROUP BY task",
            student);
        while (tried.executeStep()) {
            all[tried.getColumn(0).getString()] = {tried.getColumn(1).getInt(), tried.getColumn(2).getInt(),
                                                   tried.getColumn(3).getInt() != 0};
        }
        auto begun =
            query(sql, "SELECT task, hints_seen, draft IS NOT NULL FROM work WHERE student = ?", student);
        while (begun.executeStep()) {
            Standing& standing = all[begun.getColumn(0).getString()];
            standing.hints_seen = begun.getColumn(1).getInt();
            standing.has_draft = begun.getColumn(2).getInt() != 0;
        }
    });
    return all;
}

}  // namespace stanok::lessons
