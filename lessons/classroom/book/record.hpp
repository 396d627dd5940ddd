// All that a gradebook holds except the answers themselves, as plain values, and what follows from it.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lessons/classroom/book/scale.hpp"
#include "lessons/task/task.hpp"

namespace stanok::lessons::classroom {

using Id = std::int64_t;

struct Pupil {
    Id id = 0;  ///< Their number in the book, from 1. It is never given to another.
    std::string name;
    std::string group;
    std::string key;  ///< Known only to their assignments, so that one student cannot hand in for another.
};

/// A task as it travels and is stored.
struct PackedTask {
    std::string name;       ///< Unique in a book; the heading of its column.
    std::string course_id;  ///< Set for a task of the built-in course.
    Text title;
    std::string source;
};

struct BookTask : PackedTask {
    Id id = 0;
    std::string origin;  ///< The file that it was read from.
};

struct Fault {
    std::string code;
    int line = 0;
    Text text;
};

/// One answer, as graded on the teacher's computer.
struct Submission {
    Id id = 0;
    std::string file;
    std::int64_t unix_time_s = 0;
    int score = 0;
    bool passed = false;
    std::vector<Fault> faults;
    std::string path;  ///< Equal for answers that move the cutter alike; empty if that says nothing.
};

/// What the teacher has added. Grading never touches it.
struct Remark {
    std::string comment;
    std::optional<int> score;  ///< Stands in place of the graded one.
};

/// One student and one task.
struct Entry {
    Seed seed = default_seed;
    bool assigned = false;
    std::string due;
    std::vector<Submission> submissions;  ///< The oldest first.
    Remark remark;

    /// The one that counts: the earliest with the best score. Null if there is none.
    const Submission* best() const;
    std::optional<int> score() const;
    /// Of the one that counts; 0 if it came on time.
    int days_late() const;
};

struct CommonMistake {
    std::string code;
    Message title;
    Text example;
    std::vector<Id> pupils;
};

struct ClassRecord {
    std::string key;  ///< Tells this book's hand-ins from those of every other.
    std::string title;
    Scale scale;
    std::vector<Pupil> pupils;
    std::vector<BookTask> tasks;
    std::map<std::pair<Id, Id>, Entry> entries;  ///< By student and task.

    const Entry& entry(Id pupil, Id task) const;
    const Pupil* find_pupil(Id id) const;
    const BookTask* find_task(Id id) const;
    /// The name, and for namesakes their number too: "Ivan Petrov #7".
    std::string label(const Pupil& pupil) const;
    std::vector<std::string> groups() const;
    /// With only that group's students. Throws UsageError "unknown-group"; an empty name keeps everyone.
    ClassRecord of_group(const std::string& group) const;

    /// Over all attempts, counting each student once; the commonest first. Task 0 stands for all.
    std::vector<CommonMistake> mistakes(Id task = 0) const;
    /// The others whose answers move the cutter just as this student's do.
    std::vector<Id> same_path(Id pupil, Id task) const;
    /// Their labels, with commas between.
    std::string labels(const std::vector<Id>& ids) const;
};

}  // namespace stanok::lessons::classroom
