// The verdict on one answer. docs/grading.md says how it is reached.
#pragma once

#include <optional>
#include <vector>

#include "base/finding.hpp"

namespace stanok::lessons {

/// One check of a program, one field or one step, in the exercise's order.
struct Mark {
    Message label;
    bool passed = false;
};

struct Grade {
    bool passed = false;
    int score = 0;  ///< From 0 to 100; 100 only if passed.
    /// Errors first. Those about the part have a line and a place. A lesson's own words in them are in the
    /// language that was current, so grade again after changing it.
    Findings findings;
    std::vector<Mark> marks;
    std::optional<double> time_s;  ///< How long the program runs.
};

/// Sets `passed` from the findings and `score` from the share that is right, and puts errors first.
void conclude(Grade& grade, double share_right);

}  // namespace stanok::lessons
