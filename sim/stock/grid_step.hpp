// Refusing a grid that is too fine, for every kind of stock.
#pragma once

#include <functional>

namespace stanok::sim {

/// Throws UsageError "grid-too-fine", naming the finest step that fits, unless this one does.
void require_fitting_step(double step_mm, const std::function<bool(double step_mm)>& fits);

}  // namespace stanok::sim
