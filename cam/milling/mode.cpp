#include "cam/milling/mode.hpp"

#include <algorithm>
#include <cmath>

#include "sim/cutting/mode.hpp"

namespace stanok::cam {
namespace {

using cutting::Mode;

/// Within the textbook's recommended modes for boards and for engraving. The drill's is an estimate.
Mode mode_for(sim::CutterShape shape) {
    switch (shape) {
        case sim::CutterShape::ball:
            return {15'000, 600, 120};
        case sim::CutterShape::vee:
            return {18'000, 900, 300};
        case sim::CutterShape::drill:
            return {4000, 200, 200};
        default:
            return {18'000, 800, 200};
    }
}

/// Forces can be reckoned with only in a known material.
Mode mode_for(const sim::Cutter& cutter, const std::string& material) {
    const cutting::Library library = material.empty() ? cutting::Library() : cutting::load_library();
    if (const cutting::Material* known = library.find_material(material)) {
        return cutting::safe_mode(cutter, *known, library.edge_of(cutter),
                                  sim::load_machine(sim::default_machine_id));
    }
    const Mode mode = mode_for(cutter.shape);
    const double frailty = std::min(cutter.diameter_mm / 3, 1.0);  // the table begins at Ø3
    return {mode.rpm, std::ceil(mode.feed_mm_min * frailty / 10) * 10,
            std::ceil(mode.plunge_mm_min * frailty / 10) * 10, std::min(cutter.diameter_mm / 2, 5.0)};
}

}  // namespace

Operation with_mode(Operation operation, const std::string& material) {
    const double diameter = operation.cutter.diameter_mm;
    const bool drills = operation.strategy == Strategy::drill;
    const Mode mode = mode_for(operation.cutter, material);
    const auto settle = [](double& value, double recommended) { value = value > 0 ? value : recommended; };
    // A hole up to five diameters deep clears its own chips; a deeper one is pecked.
    const double peck = operation.depth_mm <= 5 * diameter ? 500 : 3 * diameter;
    settle(operation.pass_mm, std::clamp(drills ? peck : mode.pass_mm, 0.05, 500.0));
    settle(operation.rpm, mode.rpm);
    const double slowing = material.empty() ? 1 : std::min(1.0, operation.rpm / mode.rpm);  // keeps the chip
    settle(operation.feed_mm_min, std::ceil(mode.feed_mm_min * slowing));
    settle(operation.plunge_mm_min, mode.plunge_mm_min);
    return operation;
}

std::vector<std::pair<std::string, Message>> materials_with(const std::string& chosen) {
    std::vector<std::pair<std::string, Message>> materials{{"", msg("not stated")}};
    for (const cutting::Material& material : cutting::load_library().materials) {
        materials.emplace_back(material.id, verbatim(material.name.text()));
    }
    if (std::ranges::none_of(materials, [&](const auto& material) { return material.first == chosen; })) {
        materials.emplace_back(chosen, verbatim(chosen));
    }
    return materials;
}

}  // namespace stanok::cam
