// A job seen from above, and the contours under a pointer in that view.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/figure.hpp"
#include "cam/drawing/defects.hpp"
#include "cam/milling/job.hpp"

namespace stanok::cam {

struct Highlights {
    std::span<const std::size_t> picked;   ///< Contours, in rising order.
    std::optional<std::size_t> operation;  ///< Its toolpath stands out, with its rapids.
    std::span<const Defect> defects;
};

/// The blank, the toolpaths and the wood that they cannot reach come from `plan`, which may be null or
/// lag behind `job`.
figure::Figure plan_view(const MillingJob& job, const MillingPlan* plan, const Highlights& highlights);

std::optional<std::size_t> contour_near(std::span<const Contour> contours, Vec2 point, double within_mm);
std::vector<std::size_t> contours_within(std::span<const Contour> contours, const Box2& box);

}  // namespace stanok::cam
