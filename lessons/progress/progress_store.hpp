// What each student of this computer has done, in SQLite. Every change is one transaction, on the disk
// before the call returns. Failures are thrown as UserError. Use a store from one thread at a time; several
// programs may have the same file open.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lessons/grading/grade.hpp"
#include "lessons/task/task.hpp"

namespace stanok::lessons {

class Database;

using StudentId = std::int64_t;

struct Student {
    StudentId id = 0;
    std::string name;
    std::string language;
    Seed seed = default_seed;
    std::string lesson;  ///< Where they stopped; empty at first.
    std::string task;    ///< Empty if that was in the theory.
};

struct Attempt {
    std::string task;
    Seed seed = default_seed;
    std::string answer;
    bool passed = false;
    int score = 0;
    std::vector<std::string> errors;  ///< The findings' codes.
    std::int64_t unix_time_s = 0;
};

struct Standing {
    int attempts = 0;
    int best_score = 0;
    bool passed = false;
    int hints_seen = 0;
    bool has_draft = false;
};

/// progress.sqlite in the user's data folder.
std::filesystem::path progress_file();

class ProgressStore {
public:
    /// Creates the file, or brings it up to date. One from a newer release is refused untouched.
    explicit ProgressStore(const std::filesystem::path& file = progress_file());
    ~ProgressStore();

    /// The one who worked last comes first.
    std::vector<Student> students() const;
    /// Gives them a seed of their own. The name must not be empty or taken ("bad-name").
    Student add_student(std::string_view name, std::string_view language);
    /// Stores the name, language, seed and place, and makes them the one who worked last.
    void update_student(const Student& student);
    /// With all their work.
    void remove_student(StudentId student);

    void add_attempt(StudentId student, std::string_view task, Seed seed, std::string_view answer,
                     const Grade& grade);
    /// The oldest first.
    std::vector<Attempt> attempts(StudentId student, std::string_view task) const;

    void save_draft(StudentId student, std::string_view task, std::string_view answer);
    std::optional<std::string> draft(StudentId student, std::string_view task) const;
    /// The count never goes down.
    void set_hints_seen(StudentId student, std::string_view task, int count);

    /// By task id, for the tasks that they have touched.
    std::map<std::string, Standing> standings(StudentId student) const;

private:
    std::unique_ptr<Database> database_;
};

}  // namespace stanok::lessons
