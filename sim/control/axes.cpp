#include "sim/control/axes.hpp"

#include <string_view>

#include "interpreter/path.hpp"

namespace stanok::control {

namespace {

constexpr std::string_view letters = "XYZAxyza";
constexpr double rounding_mm = 1e-6;

}  // namespace

char letter_of(Axis axis) {
    return letters[static_cast<std::size_t>(axis)];
}

std::optional<Axis> axis_named(char letter) {
    const std::size_t index = letters.find(letter);
    if (index == std::string_view::npos) {
        return std::nullopt;
    }
    return static_cast<Axis>(index % 4);
}

std::vector<Axis> axes_of(const sim::MachineProfile& profile) {
    std::vector<Axis> axes;
    for (const char letter : profile.axes) {
        if (const auto axis = axis_named(letter)) {
            axes.push_back(*axis);
        }
    }
    return axes;
}

double& coordinate(gcode::Position& position, Axis axis) {
    return axis == Axis::a ? position.a_deg : position.xyz[static_cast<int>(axis)];
}

double coordinate(const gcode::Position& position, Axis axis) {
    return axis == Axis::a ? position.a_deg : position.xyz[static_cast<int>(axis)];
}

std::optional<Axis> axis_beyond(const Box3& travel, const gcode::Motion& motion) {
    const Box3 reach = gcode::bounds(motion);
    for (int i = 0; i < 3; ++i) {
        if (!(reach.min[i] >= travel.min[i] - rounding_mm && reach.max[i] <= travel.max[i] + rounding_mm)) {
            return static_cast<Axis>(i);
        }
    }
    return std::nullopt;
}

gcode::Motion shifted(gcode::Motion motion, const Vec3& by) {
    motion.from.xyz += by;
    motion.to.xyz += by;
    if (motion.is_arc()) {
        motion.centre += by;
    }
    return motion;
}

gcode::Motion straight(const gcode::Position& from, const gcode::Position& to, double feed_mm_min) {
    return {.kind = feed_mm_min > 0 ? gcode::MotionKind::feed : gcode::MotionKind::rapid,
            .from = from,
            .to = to,
            .feed = feed_mm_min};
}

}  // namespace stanok::control
