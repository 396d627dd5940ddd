// Proves a course: starters fail, solutions pass, wrong attempts fail as intended, examples run, links lead
// somewhere, and each language is complete.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/progress.hpp"
#include "lessons/course/course.hpp"

namespace stanok::lessons {

struct VerifyOptions {
    int seeds = 20;
    std::string only;  ///< The id of one lesson or task; empty for all.
    /// Where links may lead besides the course itself; may be null.
    const Course* background = nullptr;
};

struct Verification {
    Findings findings;
    std::vector<const Task*> tasks;
    int variants = 0;  ///< The different ones.
    int attempts = 0;
    int examples = 0;
};

Verification verify(const Course& course, const VerifyOptions& options = {}, Progress* progress = nullptr);

}  // namespace stanok::lessons
