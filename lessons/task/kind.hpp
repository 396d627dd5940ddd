// A kind of task, declared once in a file of its own under lessons/kinds.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "lessons/task/exercise.hpp"
#include "lessons/task/spec.hpp"

namespace stanok::lessons {

struct Kind {
    std::string_view name;  ///< What a task gives as its `kind`.
    /// The keys that it adds to those of every task, separated by spaces.
    std::string_view keys;
    /// Gets the exercise with its texts, workplace and part filled in, and adds the input, the starter, the
    /// solution, the mistakes and the judge.
    void (*build)(const Spec& task, Exercise& exercise) = nullptr;
};

struct KindRegistration {
    explicit KindRegistration(Kind kind) noexcept;
};

/// The task's `key` as a mistake has it: read with the numbers of its `with`, then changed by its `replace`.
Text altered_program(const Spec& task, std::string_view key, const Spec& mistake);

/// Fills in the mistakes. `answer_of` gives the answer of one, and `usual_finding` is due where it names
/// none. Gives the `why` of each, in the same order.
std::vector<Text> read_mistakes(const Spec& task, Exercise& exercise, std::string_view usual_finding,
                                const std::function<std::string(const Spec& mistake)>& answer_of);

}  // namespace stanok::lessons
