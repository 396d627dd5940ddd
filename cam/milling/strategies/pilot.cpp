#include "cam/milling/strategies/pilot.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"

namespace stanok::cam {
namespace {

constexpr std::size_t most_motions = 2'000'000;
constexpr double same_mm = 1e-4;
constexpr double shortest_ramp_mm = 1;

/// The fractions at which a segment passes 45° to the grain, with its end.
std::vector<double> grain_changes(const Segment& segment, Vec2 grain) {
    std::vector<double> fractions;
    if (segment.is_arc()) {
        const double sweep = std::abs(segment.sweep_rad());
        const double start = angle_between(grain, segment.direction_at(0)) * (segment.bulge < 0 ? -1 : 1);
        const double first = std::fmod(pi / 4 - start + 2 * pi, pi / 2);
        const double margin = 0.05 / segment.radius();
        for (int quarter = 0; first + quarter * pi / 2 < sweep - margin; ++quarter) {
            if (const double turn = first + quarter * pi / 2; turn > margin) {
                fractions.push_back(turn / sweep);
            }
        }
    }
    fractions.push_back(1);
    return fractions;
}

}  // namespace

void refuse_long_toolpath() {
    throw UserError({.code = "toolpath-too-long",
                     .what = msg("This toolpath would take days to cut."),
                     .mend = msg("Take a larger cutter or deeper passes, and check the drawing's units.")});
}

Pilot::Pilot(Toolpath& toolpath, Conditions conditions, Progress* progress)
    : toolpath_(toolpath),
      conditions_(std::move(conditions)),
      progress_(progress),
      tip_(sim::tip_of(toolpath.operation.cutter)) {}

std::vector<Pass> Pilot::passes(double depth_mm) const {
    const double most_mm = std::min(operation().pass_mm, operation().cutter.flute_length_mm);
    const int count = std::max(1, static_cast<int>(std::ceil(depth_mm / most_mm - 1e-6)));
    std::vector<Pass> steps;
    for (int step = 0; step < count; ++step) {
        steps.push_back({-depth_mm * step / count, -depth_mm * (step + 1) / count});
    }
    return steps;
}

void Pilot::report(std::size_t done, std::size_t total) {
    fraction_ = static_cast<double>(done) / static_cast<double>(total);
    keep_alive();
}

void Pilot::add(gcode::Motion motion, Vec3 to) {
    if (glm::distance(*at_, to) < same_mm) {
        return;
    }
    if (toolpath_.motions.size() >= most_motions) {
        refuse_long_toolpath();
    }
    motion.from.xyz = *at_;
    motion.to.xyz = to;
    toolpath_.motions.push_back(motion);
    at_ = to;
}

void Pilot::rapid_to(double z) {
    add({}, {place(), z});
}

void Pilot::lift() {
    if (at_) {
        rapid_to(conditions_.safe_z_mm);
    }
}

void Pilot::hop(Vec2 place, double floor_z) {
    if (!at_) {
        at_ = Vec3(place, conditions_.safe_z_mm);
    } else if (glm::distance(Vec2(*at_), place) > same_mm) {
        lift();
        add({}, {place, conditions_.safe_z_mm});
    }
    rapid_to(std::min(at_->z, floor_z + approach_mm));
}

void Pilot::plunge(double z) {
    add({.kind = gcode::MotionKind::feed,
         .feed = z < at_->z ? operation().plunge_mm_min : operation().feed_mm_min},
        {place(), z});
}

void Pilot::feed(const Segment& segment, double z, double feed_mm_min) {
    gcode::Motion motion{.kind = gcode::MotionKind::feed, .feed = feed_mm_min};
    if (segment.is_arc() &&
        std::abs(segment.bulge) * glm::distance(segment.from, segment.to) > 10 * same_mm) {
        motion.kind = segment.bulge > 0 ? gcode::MotionKind::counterclockwise : gcode::MotionKind::clockwise;
        motion.centre = {segment.centre(), at_->z};
    }
    add(motion, {segment.to, z});
}

void Pilot::cut(const Segment& segment, double z) {
    const double from_z = at_->z;
    double full = operation().feed_mm_min;
    if (const double drop = from_z - z; drop > same_mm) {  // no faster downward than a plunge
        const double allowed = operation().plunge_mm_min * std::hypot(segment.length(), drop) / drop;
        full = allowed < full ? std::min(full, operation().plunge_mm_min) : full;
    }
    if (operation().across_grain_percent >= 100) {
        feed(segment, z, full);
        return;
    }
    const double slow =
        std::min(full, std::ceil(operation().feed_mm_min * operation().across_grain_percent / 100));
    const Vec2 grain = direction_of(to_radians(conditions_.grain_deg));
    double begin = 0;
    for (const double end : grain_changes(segment, grain)) {
        const Segment piece = segment.portion(begin, end);
        const bool across = std::abs(glm::dot(piece.direction_at(0.5), grain)) < std::sqrt(0.5) - 1e-3;
        feed(piece, from_z + (z - from_z) * end, across ? slow : full);
        begin = end;
    }
}

void Pilot::cut(const Chain& path) {
    for (const Segment& segment : path) {
        cut(segment, at_->z);
    }
}

void Pilot::ramp(const Chain& path, double z, double room_mm) {
    const double run_mm = (at_->z - z) / std::tan(to_radians(operation().ramp_deg));
    const Chain out = stretch_of(path, 0, std::min(room_mm, std::ceil(run_mm / 2)));
    const double leg_mm = length_of(out);
    if (run_mm < 0.01 || leg_mm < shortest_ramp_mm - same_mm) {
        plunge(z);
        return;
    }
    const Chain back = reversed(out);
    const int legs = 2 * static_cast<int>(std::ceil(run_mm / (2 * leg_mm) - 1e-6));
    const double slope = (at_->z - z) / (legs * leg_mm);
    for (int leg = 0; leg < legs; ++leg) {
        for (const Segment& segment : leg % 2 == 0 ? out : back) {
            cut(segment, std::max(z, at_->z - slope * segment.length()));
        }
    }
    at_->z = z;
}

void Pilot::cut_groove(Chain path) {
    for (const Pass& pass : passes(operation().depth_mm)) {
        hop(path.front().from, pass.from_z);
        ramp(path, pass.z);
        cut(path);
        if (path.front().from != path.back().to) {
            path = reversed(std::move(path));
        }
    }
}

}  // namespace stanok::cam
