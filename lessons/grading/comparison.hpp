// Compares the wood that a program left with the target. docs/grading.md states what is guaranteed.
#pragma once

#include <memory>
#include <vector>

#include "base/finding.hpp"
#include "base/progress.hpp"
#include "lessons/part/cover.hpp"
#include "lessons/part/target.hpp"
#include "sim/stock/part.hpp"

namespace stanok::lessons {

struct Comparison {
    Findings findings;  ///< The worst of each sort for each feature, with a place and mostly a line.
    double share_right = 1;
};

/// A target with a tolerance, worked out once for any number of parts.
class Gauge {
public:
    Gauge(std::shared_ptr<const Target> target, double tolerance_mm);

    /// Throws Cancelled, and UserError "too-complex".
    Comparison compare(const sim::Part& part, Progress* progress = nullptr) const;

private:
    struct Level {
        double z = 0;
        Box2 area;  ///< Elsewhere, a higher level is at least as strict.
        Cover allowed;
    };

    std::shared_ptr<const Target> target_;
    double tolerance_mm_;
    std::vector<Level> levels_;
    std::vector<std::vector<Demand>> demands_;  ///< For each cavity.
};

}  // namespace stanok::lessons
