#include "interpreter/move_table.hpp"

#include <array>

#include "base/numbers.hpp"
#include "interpreter/path.hpp"

namespace stanok::gcode {

void append_move_row(std::string& table, const Motion& motion) {
    constexpr std::array<std::string_view, 4> kinds{"rapid", "feed", "cw", "ccw"};
    constexpr std::array<std::string_view, 3> planes{"xy", "xz", "yz"};
    const auto cell = [&table](double value, bool shown = true) {
        table += ',';
        table += shown ? format_fixed(value, 4) : "";
    };
    table += kinds.at(static_cast<std::size_t>(motion.kind));
    for (int axis = 0; axis < 3; ++axis) {
        cell(motion.to.xyz[axis]);
    }
    cell(motion.to.a_deg);
    for (int axis = 0; axis < 3; ++axis) {
        cell(motion.centre[axis], motion.is_arc() && axis != axes_of(motion.plane).normal);
    }
    table += ',';
    table += motion.is_arc() ? planes.at(static_cast<std::size_t>(motion.plane)) : "";
    table += ',';
    table += motion.is_arc() ? std::to_string(motion.turns) : "";
    cell(motion.feed, motion.kind != MotionKind::rapid && motion.feed_mode == FeedMode::per_minute);
    table += '\n';
}

}  // namespace stanok::gcode
