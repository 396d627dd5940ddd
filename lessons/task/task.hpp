// A task as the course lists it: a title, and the source from which each student's exercise is made.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>

#include "lessons/course/text.hpp"

namespace stanok::lessons {

class Translations;
struct Exercise;
struct Workplace;

/// Picks a variant. The same seed gives the same numbers on every computer.
using Seed = std::uint32_t;
/// The variant in which every varied number has its first value.
inline constexpr Seed default_seed = 0;

struct Task {
    std::string id;      ///< "lesson.task", from the names of its folder and its file.
    std::string lesson;  ///< Empty for a file that stands alone.
    /// "program", "fault", "predict", "operate", "click", "numeric", "choice", or a registered one.
    std::string kind;
    Text title;
    std::filesystem::path file;    ///< Errors name it.
    std::filesystem::path folder;  ///< Holds its catalogues and pictures.
    std::string source;            ///< Lua.
    std::shared_ptr<const Translations> translations;
};

/// Fills in the kind and the title of a task that has its source. Throws UserError, naming file and line.
void read_heading(Task& task);

/// A Lua file, with the catalogues beside it. Throws UsageError or UserError.
Task load_task(const std::filesystem::path& file);

/// Exercise::numbers, without making the exercise.
std::string numbers_of(const Task& task, Seed seed);

/// Runs the script in a sandbox of its own. Throws UserError, naming file and line.
std::shared_ptr<const Exercise> make_exercise(const Task& task, Seed seed);
/// The same, in a workplace that `adjust` has changed.
std::shared_ptr<const Exercise> make_exercise(const Task& task, Seed seed,
                                              const std::function<void(Workplace&)>& adjust);

}  // namespace stanok::lessons
