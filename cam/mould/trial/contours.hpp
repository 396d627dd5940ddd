// Lines of equal deviation on a survey, for a colour map.
#pragma once

#include <vector>

#include "cam/mould/trial/survey.hpp"

namespace stanok::cam::mould {

struct LevelLine {
    std::vector<Vec2> points;  ///< Closed, in columns and rows.
    double area = 0;           ///< In cells; positive if the deviation is higher inside, and else negative.
};

/// A line that meets the survey's edge goes on along it, round the higher ground.
std::vector<LevelLine> level_lines(const Survey& survey, double level_mm);

}  // namespace stanok::cam::mould
