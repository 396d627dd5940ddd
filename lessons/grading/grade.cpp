#include "lessons/grading/grade.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::lessons {

void conclude(Grade& grade, double share_right) {
    std::ranges::stable_sort(grade.findings, std::greater<>(), &Finding::severity);
    grade.passed = !has_errors(grade.findings);
    grade.score = grade.passed ? 100 : std::clamp(static_cast<int>(std::lround(100 * share_right)), 0, 99);
}

}  // namespace stanok::lessons
