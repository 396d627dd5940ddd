// The toolpaths planned for a job, its blank, and what is amiss with it as a whole.
#pragma once

#include <memory>
#include <vector>

#include "cam/milling/job.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::cam {

struct MillingPlan {
    MillingJob job;
    std::vector<std::shared_ptr<const Toolpath>> toolpaths;  ///< One for each operation, enabled or not.
    sim::Blank blank;
    Findings findings;  ///< Those of the enabled operations, then those about the whole job.
};

/// In plan and in whole millimetres, with a margin round the contours, and holding `also`.
Box2 blank_round(std::span<const Contour> contours, const Box2& also = {});

/// The toolpaths of `earlier` are used again where nothing about them has changed. Throws Cancelled, and
/// UsageError for a setting out of its range.
MillingPlan plan_job(MillingJob job, const MillingPlan* earlier = nullptr, Progress* progress = nullptr);

}  // namespace stanok::cam
