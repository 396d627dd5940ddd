// One variant of a task: all that a window shows, and all that grading needs. It never changes once made,
// and may be graded from several threads.
//
// An answer is always text, so that it is stored and handed in alike for every kind; see Input.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/progress.hpp"
#include "lessons/course/text.hpp"
#include "lessons/grading/grade.hpp"
#include "lessons/task/task.hpp"
#include "lessons/task/workplace.hpp"

namespace stanok::lessons {

struct Design;
struct Target;
class Checklist;

/// What the student gives, and so what the window has to offer.
enum class Input : std::uint8_t {
    program,       ///< G-code from the editor.
    fields,        ///< What was typed in each of `fields`, through join_answer().
    choice,        ///< The indices of the chosen `choices`, from 0, through join_answer().
    machine_part,  ///< The name of the part that was clicked.
    actions,       ///< The control's recorded commands.
    laboratory,    ///< The inputs of the laboratory on `page`, a line of "name=value" for each.
};

struct Field {
    Text label;
    Text unit;
};

/// One step of operating the machine.
struct Step {
    Text text;
    std::string points_at;  ///< The id of the command whose button does it; may be empty.
};

/// A typical wrong attempt.
struct Mistake {
    std::string answer;
    std::string finding;  ///< The code of the error due.
    int line = 0;         ///< In the task's file.
};

struct Exercise {
    std::string task_id;
    std::string kind;
    Seed seed = default_seed;
    std::string numbers;  ///< The varied values, as "depth=4 length=70". Equal for equal variants.
    Input input = Input::program;

    Text title;
    Text statement;  ///< Markdown.
    std::vector<Text> hints;
    std::vector<Text> rules;  ///< A sentence for each check, to show under the statement.
    Text explanation;         ///< Markdown, to show once it is passed; may be empty.
    std::string page;         ///< The page of the window that the task is done on; may be empty.
    std::string
        given;  ///< The inputs that the task sets and locks in a laboratory, written as its answer is.

    Workplace workplace;
    std::shared_ptr<const Design> design;  ///< Has the drawing; may be null.
    std::shared_ptr<const Target> target;  ///< What is to be left of the blank; may be null.
    double tolerance_mm = 0;

    Text listing;  ///< A program to read, not to edit; may be empty.
    std::vector<Field> fields;
    std::vector<Text> choices;
    bool several_choices = false;
    std::vector<Step> steps;
    /// Makes a checklist that follows `steps` while the student works.
    std::function<std::unique_ptr<Checklist>()> start_checklist;

    Text starter;                 ///< The answer to begin from.
    std::string starter_finding;  ///< The code of the error due from it; may be empty.
    Text solution;
    std::vector<Mistake> mistakes;
    std::vector<std::string> wording;  ///< Every text that needs a translation, as a catalogue has it.

    /// Set by the task's kind; call grade() instead.
    std::function<Grade(std::string_view answer, Progress* progress)> judge;
};

/// Whatever the answer holds, this gives findings and throws only Cancelled.
Grade grade(const Exercise& exercise, std::string_view answer, Progress* progress = nullptr);

/// A value on each line.
std::string join_answer(std::span<const std::string> values);
std::vector<std::string> split_answer(std::string_view answer);

}  // namespace stanok::lessons
