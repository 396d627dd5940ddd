// What an operation comes to: the cutter's motions, and what it could not do.
#pragma once

#include <span>
#include <vector>

#include "base/finding.hpp"
#include "base/progress.hpp"
#include "cam/milling/areas/region.hpp"
#include "cam/milling/operation.hpp"
#include "interpreter/move.hpp"

namespace stanok::cam {

/// What all the operations of a job share. The blank's top is Z0.
struct Conditions {
    double safe_z_mm = 5;
    std::string material;
    double grain_deg = 0;  ///< From +X.

    bool operator==(const Conditions&) const = default;
};

struct Toolpath {
    Operation operation;                 ///< With no setting left at "recommended".
    std::vector<gcode::Motion> motions;  ///< They begin and end at the safe height.
    std::vector<Vec2> holes;             ///< The same motions of a drill, for a canned cycle.
    Region unreached;                    ///< Wood that should go, but where the cutter does not fit.
    Findings findings;                   ///< There is an error exactly when there are no motions.
};

/// `contours` are those that the operation picked. Throws Cancelled, and what validate() throws.
Toolpath plan_toolpath(std::span<const Contour> contours, const Operation& operation,
                       const Conditions& conditions = {}, Progress* progress = nullptr);

}  // namespace stanok::cam
