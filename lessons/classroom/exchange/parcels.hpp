// The two files that pass between a teacher and a student. docs/formats.md describes them.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lessons/classroom/book/record.hpp"

namespace stanok::lessons::classroom {

inline constexpr std::size_t most_tasks_in_assignment = 50;
inline constexpr std::size_t most_answers_to_task = 10;

struct AssignedTask {
    PackedTask task;
    Seed seed = default_seed;
};

struct Assignment {
    std::string book_key;
    Pupil pupil;  ///< The name is as ClassRecord::label() gives it.
    std::string title;
    std::string due;
    bool hints = true;
    std::vector<AssignedTask> tasks;
};

/// It has no score and no variant: the teacher's computer works out both.
struct HandIn {
    struct Work {
        std::string task;
        std::vector<std::string> answers;  ///< The oldest first.
    };

    std::string book_key;
    Pupil pupil;
    std::vector<Work> works;
};

/// The readers throw UserError "damaged-file", "foreign-file" or "newer-format".
std::string format_assignment(const Assignment& assignment);
Assignment parse_assignment(std::string_view text);
std::string format_hand_in(const HandIn& hand_in);
HandIn parse_hand_in(std::string_view text);

PackedTask pack(const Task& task);
/// A task of the course comes from the installed course, if that has it. Throws UserError.
Task unpack(const PackedTask& packed);

}  // namespace stanok::lessons::classroom
