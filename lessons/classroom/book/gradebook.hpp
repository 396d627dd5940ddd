// A class's one file, in SQLite. Every change is one transaction that is on the disk before the call returns,
// and a call that changes nothing writes nothing. Use a Gradebook from one thread; several may have the same
// file open. Failures are thrown as UserError.
#pragma once

#include <filesystem>
#include <memory>
#include <span>

#include "lessons/classroom/book/record.hpp"
#include "lessons/classroom/book/roster.hpp"

namespace stanok::lessons {
class Database;
}

namespace stanok::lessons::classroom {

/// A variant handed to a student.
struct Deal {
    Id pupil = 0;
    Id task = 0;
    Seed seed = default_seed;
    std::string due;
};

struct GradedAnswer {
    Id pupil = 0;
    Id task = 0;
    std::string answer;
    Submission submission;
};

struct StoredCounts {
    int added = 0;
    int regraded = 0;  ///< Known answers whose verdict has changed.
};

class Gradebook {
public:
    /// Opens an existing one. One from a newer release is refused untouched.
    explicit Gradebook(const std::filesystem::path& file);
    ~Gradebook();

    /// Throws UsageError "book-exists" rather than replace a file that holds anything.
    static void create(const std::filesystem::path& file, const std::string& title, const Scale& scale,
                       std::span<const RosterEntry> roster);

    const std::filesystem::path& file() const { return file_; }
    ClassRecord read() const;
    std::string answer_of(Id submission) const;

    /// Passes over those who are there already, so a longer list can be imported again. Gives how many are
    /// new.
    int add_pupils(std::span<const RosterEntry> roster);
    /// Adds one even if there is a namesake.
    Id add_pupil(const RosterEntry& entry);
    void change_pupil(Id pupil, const RosterEntry& entry);
    /// With all their work.
    void remove_pupil(Id pupil);
    void set_scale(const Scale& scale);

    /// The task's column, which is made if it is new. A file that was edited or moved keeps its column.
    Id put_task(const Task& task);
    void remove_task(Id task);
    /// A variant that a student already has stays theirs.
    void deal(std::span<const Deal> deals);

    /// An answer that is there already keeps its time, and takes the new verdict.
    StoredCounts store(std::span<const GradedAnswer> answers);
    void set_remark(Id pupil, Id task, const Remark& remark);

    /// Beside the book under today's date and time, unless `copy` is given. Gives where it is.
    std::filesystem::path back_up(std::filesystem::path copy = {}) const;

private:
    std::filesystem::path file_;
    std::unique_ptr<Database> database_;
};

}  // namespace stanok::lessons::classroom
