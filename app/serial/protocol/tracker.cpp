#include "app/serial/protocol/tracker.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "interpreter/path.hpp"

namespace stanok::serial {
namespace {

constexpr std::size_t stepper_blocks = 10;  // those that have left the planner and are still being stepped
constexpr double chord_mm = 0.02;
constexpr std::size_t most_steps_behind = 100;

/// The first place at or after `from` where `motion` passes through `point`.
std::optional<double> fraction_at(const gcode::Motion& motion, const Vec3& point, double from,
                                  double tolerance_mm) {
    const auto near = [&](double fraction) {
        return glm::distance(gcode::point_at(motion, fraction).xyz, point) <= tolerance_mm;
    };
    if (near(from)) {
        return from;
    }
    if (!motion.is_arc()) {
        const Vec3 way = motion.to.xyz - motion.from.xyz;
        const double along = glm::dot(point - motion.from.xyz, way) / std::max(glm::dot(way, way), 1e-18);
        const double fraction = std::clamp(along, from, 1.0);
        return near(fraction) ? std::optional(fraction) : std::nullopt;
    }
    // Chords of a quarter of the tolerance find the point on a steep helix too, where its angle says little.
    const int chords = gcode::chord_count(motion, tolerance_mm / 4);
    Vec3 start = gcode::point_at(motion, from).xyz;
    for (double low = from; low < 1;) {
        const double high = std::min(1.0, low + 1.0 / chords);
        const Vec3 end = gcode::point_at(motion, high).xyz;
        const gcode::Motion chord{.from = {start}, .to = {end}};
        if (const auto fraction = fraction_at(chord, point, 0, tolerance_mm)) {
            return low + *fraction * (high - low);
        }
        start = end;
        low = high;
    }
    return std::nullopt;
}

}  // namespace

Tracker::Tracker(const Waypoint& start, std::size_t planner_blocks, double tolerance_mm)
    : most_queued_(planner_blocks + stepper_blocks),
      tolerance_mm_(tolerance_mm),
      latest_(start),
      walked_(start) {}

std::uint64_t Tracker::add(const gcode::Move& move) {
    moves_.push_back(move);
    return last_number();
}

void Tracker::accepted(std::uint64_t number) {
    accepted_ = std::clamp(number, accepted_, last_number());
    // The controller holds only so many moves; one shorter than a step takes no room in it.
    std::size_t queued = 0;
    for (std::uint64_t each = accepted_; each > done_; --each) {
        const gcode::Motion* motion = moves_[each - done_ - 1].motion();
        if (motion != nullptr && gcode::length_mm(*motion) > tolerance_mm_ && ++queued > most_queued_) {
            finished(each);
        }
    }
    while (done_ < accepted_ && moves_.front().motion() == nullptr) {
        finish_front();
    }
}

void Tracker::finished(std::uint64_t number) {
    while (done_ < number && !moves_.empty()) {
        finish_front();
    }
    accepted_ = std::max(accepted_, done_);
}

void Tracker::locate(const Vec3& position) {
    // An arc is under way before its line is answered.
    const std::size_t begun = std::min<std::size_t>(accepted_ - done_ + 1, moves_.size());
    for (std::size_t index = 0; index < begun; ++index) {
        const gcode::Motion* motion = moves_[index].motion();
        const auto fraction = motion != nullptr
                                  ? fraction_at(*motion, position, index == 0 ? fraction_ : 0, tolerance_mm_)
                                  : std::nullopt;
        if (fraction) {
            finished(done_ + index);
            follow_front(*fraction);
            break;
        }
    }
    mark({position, latest_.spindle, latest_.coolant});
}

void Tracker::follow_front(double fraction) {
    const gcode::Motion& motion = *moves_.front().motion();
    if (fraction > fraction_ && motion.probe == gcode::Probe::none) {
        std::vector<gcode::Position> points;
        gcode::flatten(gcode::part_of(motion, fraction_, fraction), chord_mm, points);
        for (const gcode::Position& point : points) {
            mark({point.xyz, latest_.spindle, latest_.coolant});
        }
    }
    fraction_ = fraction;
}

void Tracker::finish_front() {
    const gcode::Move& move = moves_.front();
    if (move.motion() != nullptr) {
        follow_front(1);
    } else if (const auto* spindle = std::get_if<gcode::Spindle>(&move.action)) {
        mark({latest_.position, *spindle, latest_.coolant});
    } else if (const auto* coolant = std::get_if<gcode::Coolant>(&move.action)) {
        mark({latest_.position, latest_.spindle, *coolant});
    }
    moves_.pop_front();
    fraction_ = 0;
    ++done_;
}

void Tracker::drop() {
    accepted_ = done_ = last_number();
    moves_.clear();
    fraction_ = 0;
}

void Tracker::stop_spindle() {
    mark({latest_.position, {gcode::Rotation::stopped, latest_.spindle.rpm}, {}});
}

void Tracker::mark(const Waypoint& point) {
    if (point != latest_) {
        latest_ = point;
        trail_.push_back(point);
    }
}

void Tracker::walk() {
    for (std::size_t steps = 1 + trail_.size() / most_steps_behind; steps > 0 && !trail_.empty(); --steps) {
        walked_ = trail_.front();
        trail_.pop_front();
    }
}

}  // namespace stanok::serial
