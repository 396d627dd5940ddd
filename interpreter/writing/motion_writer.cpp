#include "interpreter/writing/motion_writer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/numbers.hpp"
#include "interpreter/path.hpp"

namespace stanok::gcode {
namespace {

/// With rounding added, this stays under the 0.005 mm that GRBL lets an arc's two radii differ by.
constexpr double most_spiral_mm = 0.002;
constexpr int a_axis = 3;

double coordinate(const Position& point, int axis) {
    return axis == a_axis ? point.a_deg : point.xyz[axis];
}

}  // namespace

void MotionWriter::forget_all() {
    known_ = {};
    a_used_ = last_.a_deg != 0;
}

void MotionWriter::assume(const Position& position) {
    last_ = position;
    for (int axis = 0; axis <= a_axis; ++axis) {
        known_.axes.at(static_cast<std::size_t>(axis)) = rounded(position, axis);
    }
}

void MotionWriter::rapid_to_height(double z_mm) {
    last_.xyz.z = z_mm;
    if (known_.axes[2] != rounded(last_, 2)) {
        set_motion(0);
        write_axis(last_, 2, true);
        text_.end_block();
    }
}

void MotionWriter::write(const Motion& motion) {
    if (motion.is_arc()) {
        arc(motion);
    } else {
        line(motion);
    }
    last_ = motion.to;
}

double MotionWriter::axis_scale(int axis) const {
    return axis == 0 && options_.diameter && !rules_.basic_only ? 2 : 1;
}

double MotionWriter::rounded(double value) const {
    const double steps = std::pow(10, options_.decimals);
    return std::round(value * steps) / steps;
}

double MotionWriter::rounded(const Position& point, int axis) const {
    return rounded(coordinate(point, axis) * axis_scale(axis)) / axis_scale(axis);
}

void MotionWriter::set_motion(int tenths) {
    if (std::exchange(known_.motion, tenths) != tenths || tenths > 30) {
        text_.code('G', tenths);
    }
}

void MotionWriter::set_plane(Plane plane) {
    if (std::exchange(known_.plane, plane) != plane) {
        text_.code('G', 170 + 10 * static_cast<int>(plane));
    }
}

void MotionWriter::set_feed_mode(FeedMode mode) {
    if (std::exchange(known_.feed_mode, mode) != mode) {
        const int per_minute = options_.lathe && rules_.lathe_in_diameters ? 980 : 940;
        text_.code(
            'G', mode == FeedMode::inverse_time ? 930 : per_minute + (mode == FeedMode::per_minute ? 0 : 10));
        known_.feed.clear();
    }
}

bool MotionWriter::changes(const Position& to, int axis) const {
    if ((axis == 1 && options_.lathe) ||
        (axis == a_axis && !a_used_ && to.a_deg == 0 && known_.axes[a_axis].value_or(0) == 0)) {
        return false;
    }
    return known_.axes.at(static_cast<std::size_t>(axis)) != rounded(to, axis);
}

void MotionWriter::write_axis(const Position& to, int axis, bool always) {
    if (always || changes(to, axis)) {
        text_.real_word(axis == a_axis ? options_.rotary_letter : static_cast<char>('X' + axis),
                        rounded(to, axis) * axis_scale(axis), options_.decimals);
        known_.axes.at(static_cast<std::size_t>(axis)) = rounded(to, axis);
        a_used_ = a_used_ || axis == a_axis;
        moved_ = true;
    }
}

/// Writes the modes that a cutting move needs, and gives the motion with a feed that the dialect can say.
Motion MotionWriter::set_cutting_modes(Motion motion) {
    if (rules_.basic_only && motion.feed_mode == FeedMode::per_revolution) {
        motion.feed *= spindle_rpm(spindle_, motion.to.xyz.x);
        motion.feed_mode = FeedMode::per_minute;
    }
    set_feed_mode(motion.feed_mode);
    if (rules_.o_words && std::exchange(known_.exact_stop, motion.exact_stop) != motion.exact_stop) {
        text_.code('G', motion.exact_stop ? 610 : 640);
    } else if (!rules_.nist && motion.exact_stop) {
        text_.code('G', 90);
    }
    return motion;
}

void MotionWriter::feed_word(const Motion& motion) {
    const int decimals = motion.feed_mode == FeedMode::per_minute && motion.feed >= 1 ? 3 : 5;
    const std::string feed = format_number(motion.feed, decimals);
    if (std::exchange(known_.feed, feed) != feed || motion.feed_mode == FeedMode::inverse_time) {
        text_.real_word('F', motion.feed, decimals);
    }
}

int MotionWriter::line_code(const Motion& motion) const {
    if (motion.probe != Probe::none) {
        return rules_.macro_b ? 310 : 381 + static_cast<int>(motion.probe);
    }
    if (motion.feed_mode == FeedMode::synchronised) {
        return rules_.lead_in_f ? 320 : 330;
    }
    return motion.kind == MotionKind::rapid ? 0 : 10;
}

void MotionWriter::line(Motion motion) {
    if (std::ranges::none_of(std::array{0, 1, 2, a_axis},
                             [&](int axis) { return changes(motion.to, axis); })) {
        return;
    }
    const bool thread = motion.feed_mode == FeedMode::synchronised;
    if (thread && rules_.basic_only) {
        text_.refuse("G33");
    }
    const bool feeds = motion.kind != MotionKind::rapid && !thread;
    motion = feeds ? set_cutting_modes(motion) : motion;
    set_motion(line_code(motion));
    for (int axis = 0; axis <= a_axis; ++axis) {
        write_axis(motion.to, axis, false);
    }
    if (thread) {
        text_.real_word(rules_.lead_in_f ? 'F' : 'K', motion.feed, 5);
        known_.feed.clear();
    } else if (feeds) {
        feed_word(motion);
    }
    text_.end_block();
    if (motion.probe != Probe::none) {
        known_.axes = {};
    }
}

void MotionWriter::arc(const Motion& motion) {
    Motion approach = motion;
    approach.kind = MotionKind::feed;
    approach.to = motion.from;
    line(approach);  // writes nothing unless the tool is elsewhere
    const ArcShape shape = arc_shape(motion);
    const double turn = std::abs(shape.sweep);
    const bool closed = shape.axes.project(motion.from.xyz) == shape.axes.project(motion.to.xyz);
    // An arc that nearly closes may round into a very short one, and GRBL's own rounding can lose a whole
    // circle.
    const double widest = closed && !rules_.basic_only ? 2 * pi : 1.5 * pi;
    const double pieces =
        std::max({1.0, std::ceil(turn / widest - 1e-9),
                  std::ceil(std::abs(shape.end_radius - shape.start_radius) / most_spiral_mm)});
    for (int piece = 0; piece < static_cast<int>(pieces); ++piece) {
        simple_arc(pieces == 1 ? motion : part_of(motion, piece / pieces, (piece + 1) / pieces),
                   turn / pieces);
    }
}

void MotionWriter::simple_arc(Motion motion, double turn) {
    const PlaneAxes axes = axes_of(motion.plane);
    const auto on_grid = [&](const Position& point) {
        return Vec2{rounded(point, axes.first), rounded(point, axes.second)};
    };
    const Vec2 start = on_grid(motion.from);
    const Vec2 spoke = axes.project(motion.centre) - start;
    const Vec2 offset{rounded(spoke.x), rounded(spoke.y)};
    const bool clockwise = motion.kind == MotionKind::clockwise;
    const double written_turn = std::abs(sweep_between(start, on_grid(motion.to), start + offset, clockwise));
    if (!motion.is_arc() || glm::length(offset) < 3 * std::pow(10, -options_.decimals) ||
        std::abs(written_turn - turn) > pi / 2) {
        motion.kind = MotionKind::feed;  // too small to be told from a line
        line(motion);
        return;
    }
    set_plane(motion.plane);
    motion = set_cutting_modes(motion);
    set_motion(clockwise ? 20 : 30);
    for (int axis = 0; axis <= a_axis; ++axis) {
        write_axis(motion.to, axis, axis == axes.first || axis == axes.second);
    }
    for (int axis = 0; axis < 3; ++axis) {
        if (axis != axes.normal) {
            text_.real_word(static_cast<char>('I' + axis), axes.lift(offset, 0)[axis], options_.decimals);
        }
    }
    feed_word(motion);
    text_.end_block();
}

}  // namespace stanok::gcode
