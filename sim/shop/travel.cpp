#include "sim/shop/travel.hpp"

#include <algorithm>

#include "interpreter/path.hpp"

namespace stanok::sim {
namespace {

constexpr double slack_mm = 1e-6;

char axis_letter(int axis) {
    return static_cast<char>('X' + axis);
}

std::optional<Finding> beyond_limit(const Box3& travel, const Box3& box, Vec3 from) {
    for (int axis = 0; axis < 3; ++axis) {
        // Coming back from beyond a limit is no new fault.
        const bool under = box.min[axis] < std::min(travel.min[axis], from[axis]) - slack_mm;
        if (under || box.max[axis] > std::max(travel.max[axis], from[axis]) + slack_mm) {
            return Finding{
                .what = msg(
                    "The move takes {0} to {1} in machine coordinates, but its travel is from {2} to {3}.",
                    axis_letter(axis), under ? box.min[axis] : box.max[axis], travel.min[axis],
                    travel.max[axis]),
                .mend = msg("Check the coordinate and the work zero, or move the stock.")};
        }
    }
    return std::nullopt;
}

}  // namespace

TravelCheck::TravelCheck(const MachineProfile& machine, bool placed)
    : travel_(machine.travel), placed_(placed) {}

std::optional<Finding> TravelCheck::check(const gcode::Motion& motion, int line) {
    const Box3 box = gcode::bounds(motion);
    std::optional<Finding> finding = placed_ ? beyond_limit(travel_, box, motion.from.xyz) : std::nullopt;
    for (int axis = 0; axis < 3 && !placed_; ++axis) {
        // Only where the motion goes counts, since it may start from a move that was refused, or from a
        // height that the program never asked for.
        const double from = motion.from.xyz[axis];
        if (axis < 2 && reached_.min[axis] == infinity) {
            reached_.min[axis] = reached_.max[axis] = from;
        }
        if (box.min[axis] == box.max[axis]) {
            continue;
        }
        const double to = motion.to.xyz[axis];
        const double low = std::min({reached_.min[axis], to, box.min[axis] < from ? box.min[axis] : to});
        const double high = std::max({reached_.max[axis], to, box.max[axis] > from ? box.max[axis] : to});
        if (high - low <= travel_.size()[axis] + slack_mm) {
            reached_.min[axis] = low;
            reached_.max[axis] = high;
        } else if (!finding) {
            finding = Finding{
                .what =
                    msg("With this move the job spans {1} mm along {0}, but the machine travels only {2} mm.",
                        axis_letter(axis), high - low, travel_.size()[axis]),
                .mend = msg("Check the coordinate, or use a larger machine.")};
        }
    }
    if (finding) {
        finding->code = "travel-limit";
        finding->line = line;
        finding->place = motion.to.xyz;
    }
    return finding;
}

}  // namespace stanok::sim
