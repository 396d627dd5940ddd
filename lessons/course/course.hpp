// The course: lessons and their tasks, found by folder. Loading reads titles only; theory and exercises are
// made when they are opened. docs/authoring.md describes the folders.
#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/finding.hpp"
#include "lessons/course/text.hpp"
#include "lessons/task/task.hpp"

namespace stanok::lessons {

struct Lesson {
    std::string id;  ///< The folder's name without its number: "programming" for 05-programming.
    int number = 0;  ///< 0 if the folder's name has none.
    Text title;      ///< The first heading of the theory.
    std::filesystem::path folder;
    bool built_in = false;
    std::shared_ptr<const Translations> translations;
    std::vector<Task> tasks;  ///< In the order of their files' names.
};

struct Course {
    std::vector<Lesson> lessons;
    std::vector<std::filesystem::path> folders;  ///< Those that it was read from.
    Findings findings;  ///< Broken files, each with its file and line. Everything else still works.

    const Lesson* find_lesson(std::string_view id) const;
    /// By "lesson.task", or by "task" alone if only one lesson has it. Null if there is none.
    const Task* find_task(std::string_view id) const;
};

std::filesystem::path built_in_course_folder();
/// Where a user puts lessons of their own.
std::filesystem::path user_lessons_folder();

/// The built-in lessons, then the user's.
Course load_course();
/// Each folder is a lesson, or holds lessons. One that does not exist is passed over.
Course load_course(std::span<const std::filesystem::path> folders);

/// A course task by its id, or a task file. Throws UsageError if it is neither, UserError if it is broken.
Task open_task(const std::string& id_or_file);

}  // namespace stanok::lessons
