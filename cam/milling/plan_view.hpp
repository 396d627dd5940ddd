// A job seen from above.
#pragma once

#include <optional>
#include <span>

#include "base/figure.hpp"
#include "cam/drawing/defects.hpp"
#include "cam/milling/plan.hpp"

namespace stanok::cam {

struct Highlights {
    std::span<const std::size_t> picked;   ///< Contours, in rising order.
    std::optional<std::size_t> operation;  ///< Its toolpath stands out, with its rapids.
    std::span<const Defect> defects;
};

/// The blank, the toolpaths and the wood that they cannot reach come from `plan`, which may be null or
/// lag behind `job`.
figure::Figure plan_view(const MillingJob& job, const MillingPlan* plan, const Highlights& highlights);

}  // namespace stanok::cam
