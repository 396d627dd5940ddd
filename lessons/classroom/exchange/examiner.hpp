// Grades answers to a gradebook's tasks on all cores, making each variant once.
#pragma once

#include <map>
#include <memory>
#include <span>

#include "lessons/classroom/book/gradebook.hpp"
#include "lessons/task/exercise.hpp"
#include "sim/stock/part.hpp"

namespace stanok::lessons::classroom {

/// For one thread at a time. The record must outlive it.
class Examiner {
public:
    explicit Examiner(const ClassRecord& record) : record_(record) {}

    /// That student's variant. Throws UserError if the task is broken.
    std::shared_ptr<const Exercise> exercise(Id pupil, Id task);
    /// Fills in each submission's score, faults and path. Throws Cancelled.
    void grade_all(std::span<GradedAnswer> answers, const Progress* progress);

private:
    const ClassRecord& record_;
    std::map<Id, Task> tasks_;
    std::map<std::pair<Id, Seed>, std::shared_ptr<const Exercise>> exercises_;
};

/// The wood as an answer leaves it; nothing if it cuts no blank, or cannot be run.
std::optional<sim::Part> part_left_by(const Exercise& exercise, std::string_view answer);

}  // namespace stanok::lessons::classroom
