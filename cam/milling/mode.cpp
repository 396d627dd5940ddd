#include "cam/milling/mode.hpp"

#include <algorithm>

namespace stanok::cam {

Operation with_mode(Operation operation, const std::string& /*material*/) {
    const double diameter = operation.cutter.diameter_mm;
    const bool drills = operation.strategy == Strategy::drill;
    const auto settle = [](double& value, double recommended) { value = value > 0 ? value : recommended; };
    // A hole up to five diameters deep clears its own chips; a deeper one is pecked.
    const double peck = operation.depth_mm <= 5 * diameter ? 500 : 3 * diameter;
    settle(operation.pass_mm, std::max(0.05, drills ? peck : std::min(diameter / 2, 5.0)));
    settle(operation.rpm, drills ? 6000 : 18000);
    settle(operation.feed_mm_min, 600);
    settle(operation.plunge_mm_min, 200);
    return operation;
}

}  // namespace stanok::cam
