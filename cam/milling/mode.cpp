#include "cam/milling/mode.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::cam {
namespace {

struct Mode {
    double rpm;
    double feed_mm_min;
    double plunge_mm_min;
};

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

}  // namespace

Operation with_mode(Operation operation, const std::string& /*material*/) {
    const double diameter = operation.cutter.diameter_mm;
    const bool drills = operation.strategy == Strategy::drill;
    const Mode mode = mode_for(operation.cutter.shape);
    const double frailty = std::min(diameter / 3, 1.0);  // the table begins at Ø3
    const auto settle = [](double& value, double recommended) { value = value > 0 ? value : recommended; };
    // A hole up to five diameters deep clears its own chips; a deeper one is pecked.
    const double peck = operation.depth_mm <= 5 * diameter ? 500 : 3 * diameter;
    settle(operation.pass_mm, std::clamp(drills ? peck : std::min(diameter / 2, 5.0), 0.05, 500.0));
    settle(operation.rpm, mode.rpm);
    settle(operation.feed_mm_min, std::ceil(mode.feed_mm_min * frailty / 10) * 10);
    settle(operation.plunge_mm_min, std::ceil(mode.plunge_mm_min * frailty / 10) * 10);
    return operation;
}

std::vector<std::pair<std::string, Message>> materials_with(const std::string& chosen) {
    std::vector<std::pair<std::string, Message>> materials{
        {"", msg("not stated")}, {"birch", msg("birch")},     {"pine", msg("pine")}, {"oak", msg("oak")},
        {"beech", msg("beech")}, {"plywood", msg("plywood")}, {"mdf", msg("MDF")}};
    if (std::ranges::none_of(materials, [&](const auto& material) { return material.first == chosen; })) {
        materials.emplace_back(chosen, verbatim(chosen));
    }
    return materials;
}

}  // namespace stanok::cam
