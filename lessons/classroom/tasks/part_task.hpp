// A task with no Lua: its part is whatever the teacher's program cuts. docs/formats.md describes its file.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/progress.hpp"
#include "lessons/classroom/tasks/cut_part.hpp"
#include "lessons/task/exercise.hpp"
#include "sim/run/job.hpp"

namespace stanok::lessons::classroom {

/// What is asked besides the part.
struct Rules {
    bool no_crashes = true;
    std::optional<double> max_minutes;
    std::optional<int> max_blocks;
    std::optional<Vec2> feed_mm_min;  ///< The least and the most.
    std::optional<Vec2> speed_rpm;
    std::vector<std::string> uses;  ///< Codes, each of which must run.
    std::vector<std::string> avoids;
};

struct Wording {
    std::string title;  ///< The file's name serves if it is empty.
    std::string text;   ///< Markdown.
    double within_mm = 0.1;
    Rules rules;
};

struct PartVariant {
    sim::Setup setup;
    std::optional<gcode::Dialect> dialect;
    CutPart part;
};

struct PartTask {
    Wording wording;
    std::vector<PartVariant> variants;  ///< A seed picks one by its remainder.
};

inline constexpr std::size_t most_variants = 40;

/// "G2, g03 M8" as the interpreter names them. Throws UsageError "bad-rule".
std::vector<std::string> parse_codes(std::string_view text);
/// Throws UsageError "bad-rule".
void validate(const Wording& wording);

struct MadeVariant {
    std::optional<PartVariant> variant;  ///< None if the findings have an error.
    Findings findings;
};

/// Runs the teacher's program, and proves that it passes the task made of it while doing nothing does not.
MadeVariant make_variant(std::string_view program, const gcode::Options& options,
                         const sim::JobChoices& choices, const Wording& wording,
                         Progress* progress = nullptr);

std::string format_part_task(const PartTask& task);
/// Throws UserError "damaged-file", "foreign-file" or "newer-format".
PartTask parse_part_task(std::string_view text);

/// The task with this file's text as its source; nothing if it is another kind of file, such as Lua.
std::optional<Task> load_part_task(const std::filesystem::path& file);
bool is_part_task(const Task& task);
/// What make_exercise() and numbers_of() do for such a task.
std::shared_ptr<const Exercise> make_part_exercise(const Task& task, Seed seed,
                                                   const std::function<void(Workplace&)>& adjust);
std::string part_task_numbers(const Task& task, Seed seed);

}  // namespace stanok::lessons::classroom
