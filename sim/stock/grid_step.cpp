#include "sim/stock/grid_step.hpp"

#include "base/error.hpp"

namespace stanok::sim {

void require_fitting_step(double step_mm, const std::function<bool(double step_mm)>& fits) {
    if (fits(step_mm)) {
        return;
    }
    int microns = 1;
    while (!fits(microns / 1000.0)) {
        microns += 1 + microns / 1000;
    }
    throw UsageError("grid-too-fine",
                     msg("A grid with a step of {0:g} mm does not fit in memory. The finest step that fits "
                         "this stock is {1} mm.",
                         step_mm, microns / 1000.0));
}

}  // namespace stanok::sim
