// How a control follows a line or an arc with motors that only make whole steps. It uses the evaluation
// function F, which is zero on the path and tells by its sign which side the tool is on:
//
//   a line from 0,0 to xe,ye        F = y·xe − x·ye     F ≥ 0: step +X; else +Y
//   an arc from r,0 to 0,r          F = x² + y² − r²    F ≥ 0: step −X; else +Y
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "base/figure.hpp"
#include "base/message.hpp"

namespace stanok::lessons {

struct Interpolation {
    bool arc = false;
    int end_x_mm = 8;  ///< Of the line; neither is negative.
    int end_y_mm = 5;
    int radius_mm = 6;
    int steps_per_mm = 1;
};

/// Where the tool stands, in steps, and the evaluation function there.
struct GridPoint {
    std::int64_t x = 0;
    std::int64_t y = 0;
    std::int64_t evaluation = 0;

    bool operator==(const GridPoint&) const = default;
};

/// From the start to the end, each one step from the one before.
std::vector<GridPoint> steps_of(const Interpolation& path);
/// The furthest that the staircase strays from the true path.
double greatest_error_mm(const Interpolation& path);
/// With the line's end, or the arc, moved to a point of the figure.
Interpolation reaching(Interpolation path, Vec2 point_mm);

/// These show the moment after `steps_done` steps.
figure::Figure figure_of(const Interpolation& path, std::size_t steps_done);
/// F with its numbers put in: "F = y·8 − x·5 = 1·8 − 2·5 = -2".
std::string evaluation_of(const Interpolation& path, std::size_t steps_done);
/// What follows from the sign of F.
Message decision_of(const Interpolation& path, std::size_t steps_done);

}  // namespace stanok::lessons
