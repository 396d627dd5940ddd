#include "interpreter/running/compensator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stanok::gcode {
namespace {

/// A corner that turns less than this, in radians, is taken as smooth, as LinuxCNC does.
constexpr double smooth_turn = 0.05;
constexpr double slack_mm = 1e-6;
constexpr std::size_t most_waiting = 100'000;

Message smaller_cutter() {
    return msg(
        "Take a smaller cutter or change the contour. If the cutter's size is wrong, set it in the tool "
        "table.");
}

}  // namespace

bool Compensator::Held::runs_backwards() const {
    return path.is_arc() ? !(sweep > -slack_mm)
                         : glm::dot(path.to - path.from, contour.to - contour.from) < -slack_mm;
}

void Compensator::start(double left_mm, Plane plane, Vec2 tip_shift) {
    active_ = true;
    interrupted_ = false;
    left_mm_ = left_mm;
    plane_ = plane;
    axes_ = axes_of(plane);
    tip_shift_ = tip_shift;
}

void Compensator::stop() {
    release();
    active_ = false;
}

void Compensator::interrupt() {
    release();
    interrupted_ = true;
}

void Compensator::reset() {
    held_.reset();
    waiting_.clear();
    active_ = false;
}

void Compensator::add(const Move& move) {
    if (waiting_.size() >= most_waiting) {
        interrupt();
    }
    if (held_) {
        waiting_.push_back(move);
    } else if (const Motion* motion = move.motion()) {
        Motion beside = *motion;
        beside.to.xyz = axes_.lift(axes_.project(output_->tip().xyz), motion->to.xyz[axes_.normal]);
        output_->send(move.line, beside);
    } else {
        output_->send(move);
    }
}

void Compensator::add(const Motion& motion) {
    const Curve contour = curve_of(motion, axes_);
    const bool in_plane = contour.is_arc() || glm::distance(contour.from, contour.to) > tiny_mm;
    if (!in_plane && (held_ || !rules_->strict || interrupted_)) {
        add(Move{log_->site().user_line, motion});
    } else if (held_) {
        follow(motion, contour);
    } else {
        enter(motion, contour);
    }
}

Compensator::Held Compensator::hold(const Motion& motion, const Curve& contour) const {
    Held held{motion,
              contour,
              contour.offset(left_mm_),
              contour.offset(left_mm_),
              std::abs(sweep_angle(motion)),
              log_->site()};
    if (contour.collapses(left_mm_)) {
        log_->error("arc-smaller-than-cutter", {},
                    {msg("A cutter of radius {0} does not fit inside an arc of radius {1}.",
                         std::abs(left_mm_), contour.radius()),
                     smaller_cutter()});
        held.blamed = true;
    }
    return held;
}

void Compensator::enter(const Motion& motion, const Curve& contour) {
    const Vec2 tip = axes_.project(output_->tip().xyz);
    Held entry = hold(motion, contour);
    entry.blamed = entry.blamed || interrupted_;
    const double length = glm::distance(contour.from, contour.to);
    if (length <= std::abs(left_mm_) - (rules_->strict ? 0 : slack_mm) && left_mm_ != 0 && !entry.blamed) {
        log_->add(rules_->short_lead_in ? Severity::warning : Severity::error, "short-lead-in", {},
                  {msg("The move that starts compensation is {0} mm long, and must be longer than the "
                       "cutter's radius, {1} mm.",
                       length, std::abs(left_mm_)),
                   msg("Start further from the contour. If the cutter's size is wrong, set it in the tool "
                       "table.")});
        entry.blamed = !rules_->short_lead_in;
    }
    entry.path.from = tip - tip_shift_;
    entry.leads_in = true;
    if (contour.is_arc() && left_mm_ != 0) {
        enter_on_arc(entry);
    }
    held_ = entry;
}

/// The arc keeps its direction at the end, and takes the radius that brings it through the tool's place.
void Compensator::enter_on_arc(Held& entry) {
    if (!rules_->nist && !interrupted_) {
        log_->warn("lead-in-on-arc", {},
                   {msg("Compensation starts on an arc, which many controls refuse."),
                    msg("Approach the contour with a straight move first.")});
    }
    Curve& path = entry.path;
    const Vec2 inward =
        left_of(entry.contour.direction_at(entry.contour.to)) * static_cast<double>(path.sense);
    const Vec2 chord = path.from - path.to;
    if (std::abs(glm::dot(inward, chord)) < slack_mm) {
        path.sense = 0;
    } else {
        path.centre = path.to + inward * (glm::dot(chord, chord) / (2 * glm::dot(inward, chord)));
        entry.sweep = path.sweep() + 2 * pi * (entry.motion.turns - 1);
    }
    entry.guide = path;
}

void Compensator::follow(const Motion& motion, const Curve& contour) {
    Held next = hold(motion, contour);
    const Curve& last = held_->contour;
    const double side = left_mm_ < 0 ? -1 : 1;
    const double inward_turn =
        side * turn_between(last.direction_at(last.to), contour.direction_at(contour.from));
    bool inner = inward_turn > 0;
    if (std::abs(inward_turn) > pi - smooth_turn) {  // the path doubles back, so its bending decides
        inner = side * (last.curvature() + contour.curvature()) < -tiny_mm;
    }
    // Fanuc and its kin end the lead-in square to the contour's first move, so none of that move is lost.
    const bool squared = held_->leads_in && inner && !rules_->nist && !held_->path.is_arc();
    if (left_mm_ == 0 || squared || std::abs(inward_turn) <= smooth_turn) {
        const bool whole_turns = contour.is_arc() && glm::distance(contour.from, contour.to) < slack_mm;
        held_->blamed = held_->blamed || squared;
        if (whole_turns || squared) {
            held_->path.to = next.path.from;
        }
        next.path.from = held_->path.to;
        release();
    } else if (inner) {
        trim_corner(next);
    } else {
        roll_round_corner(next);
    }
    held_ = next;
}

void Compensator::trim_corner(Held& next) {
    Held& held = *held_;
    // Of two crossings, the one that lies back along the held move and ahead along the next.
    const auto cut_from = [](const Curve& guide, Vec2 from, Vec2 to) {
        if (!guide.is_arc()) {
            return glm::dot(to - from, guide.direction_at(from));
        }
        const double angle = guide.sense * turn_between(from - guide.centre, to - guide.centre);
        return guide.radius() * (angle < -slack_mm ? angle + 2 * pi : angle);
    };
    if (!held.guide.is_arc() && next.guide.is_arc()) {
        // An arc is taken with the radius at its end, and the line that leads to it follows suit, as in
        // LinuxCNC.
        const Curve& arc = next.contour;
        const Vec2 shift = (arc.from - arc.centre) * (arc.reversed().radius() / arc.radius() - 1);
        held.guide = {held.guide.from + shift, held.guide.to + shift};
    }
    const std::vector<Vec2> points = crossings(held.guide.reversed(), next.guide.reversed());
    const auto corner = std::ranges::min_element(points, {}, [&](Vec2 point) {
        const double back = cut_from(held.guide, point, held.guide.to);
        const double ahead = cut_from(next.guide, next.guide.from, point);
        return std::min(back, ahead) < -slack_mm ? infinity : back + ahead;
    });
    if (corner == points.end()) {
        report_gouge(held, next);
    } else {
        held.sweep -=
            held.guide.is_arc() ? cut_from(held.guide, *corner, held.guide.to) / held.guide.radius() : 0;
        next.sweep -=
            next.guide.is_arc() ? cut_from(next.guide, next.guide.from, *corner) / next.guide.radius() : 0;
        held.path.to = *corner;
    }
    next.path.from = held.path.to;
    if (held.runs_backwards()) {
        report_gouge(held, next);
    }
    release();
}

void Compensator::report_gouge(Held& held, Held& next) {
    if (!held.blamed && !next.blamed) {
        log_->error_at(held.site, "gouge",
                       {msg("A cutter of radius {0} cannot reach into the inner corner at this move without "
                            "cutting into the contour.",
                            std::abs(left_mm_)),
                        smaller_cutter()});
    }
    held.blamed = next.blamed = true;
}

void Compensator::roll_round_corner(Held& next) {
    const bool rapid = next.motion.kind == MotionKind::rapid;
    const int sense = left_mm_ > 0 ? -1 : 1;
    const Curve roll{held_->path.to, next.path.from, next.contour.from, rapid ? 0 : sense};
    release();
    Held corner = next;
    corner.sweep = roll.sweep();
    Motion motion = next.motion;
    motion.to = output_->tip();
    send(corner, motion, roll);
}

void Compensator::release() {
    if (!held_) {
        return;
    }
    Held held = *held_;
    held_.reset();
    if (held.runs_backwards() && left_mm_ != 0 &&
        glm::distance(held.path.from, held.guide.from) > smooth_turn * std::abs(left_mm_) * 1.01) {
        report_gouge(held, held);
    }
    send(held, held.motion, held.path);
    for (const Move& move : std::exchange(waiting_, {})) {
        add(move);
    }
}

void Compensator::send(const Held& held, Motion motion, const Curve& path) {
    motion.from = output_->tip();
    motion.to.xyz = axes_.lift(path.to + tip_shift_, motion.to.xyz[axes_.normal]);
    motion.kind = motion.kind == MotionKind::rapid ? motion.kind : MotionKind::feed;
    motion.centre = Vec3{0};
    motion.turns = 1;
    // An arc that was cut down to nothing must not come out as a whole circle.
    const double turns = path.is_arc() && path.radius() > slack_mm
                             ? 1 + std::round((held.sweep - path.sweep()) / (2 * pi))
                             : 0;
    if (turns >= 1) {
        motion.kind = kind_of(path);
        motion.plane = plane_;
        motion.centre = axes_.lift(path.centre + tip_shift_, motion.from.xyz[axes_.normal]);
        motion.turns = static_cast<std::uint16_t>(std::min(turns, 65535.0));
    }
    if (motion.feed_mode == FeedMode::inverse_time && length_mm(motion) > tiny_mm) {
        motion.feed *= length_mm(held.motion) / length_mm(motion);  // the speed stays as programmed
    }
    output_->send(held.site.user_line, motion);
}

}  // namespace stanok::gcode
