// A motion's way to the output: it gets its feed, waits for its corner, is placed, and is compensated.
#include <utility>

#include "interpreter/running/machine.hpp"

namespace stanok::gcode {

Motion Machine::motion_to(MotionKind kind, const Position& to) {
    Motion motion{.kind = kind,
                  .plane = modes.plane,
                  .exact_stop = modes.exact_stop || stop_exactly,
                  .from = here_,
                  .to = to};
    if (kind == MotionKind::rapid) {
        return motion;
    }
    motion.feed_mode = modes.feed_mode;
    motion.feed = modes.feed;
    if (modes.inches && kind == MotionKind::feed && to.xyz == here_.xyz &&
        modes.feed_mode != FeedMode::inverse_time) {
        motion.feed /= mm_per_inch;  // degrees, which G20 does not change
    }
    if (motion.feed <= 0 || motion.feed_mode == FeedMode::per_revolution) {
        check_feed(motion);
    }
    return motion;
}

void Machine::check_feed(const Motion& motion) {
    const bool idle = !rules.strict && motion.from == motion.to && !motion.is_arc();
    if (recording != nullptr || idle) {
        return;
    }
    if (motion.feed <= 0 && !std::exchange(memory.feed_reported, true)) {
        log.error("no-feed", {},
                  {modes.feed_mode == FeedMode::inverse_time
                       ? msg("Under G93 every cutting move needs an F word of its own.")
                       : msg("This is a cutting move, but no feed has been set."),
                   msg("Add an F word, such as F500, to this block.")});
    }
    if (motion.feed > 0 && modes.spindle.rpm <= 0 && modes.spindle.surface_speed_m_min <= 0 &&
        log.first("no-spindle-speed")) {
        frown("no-spindle-speed", {},
              {msg("The feed is given for each turn of the spindle, but the spindle has no speed."),
               msg("Start the spindle first, as in S800 M03.")});
    }
}

void Machine::thread_to(const Position& to, double lead_mm) {
    travel({.kind = MotionKind::feed,
            .plane = modes.plane,
            .feed_mode = FeedMode::synchronised,
            .from = here_,
            .to = to,
            .feed = lead_mm});
}

void Machine::travel(const Motion& motion) {
    if (corner_) {
        place(turn_corner(motion));
    } else {
        place(motion);
    }
    here_ = motion.to;
}

void Machine::travel_to_corner(const Motion& motion, Corner kind, double size_mm) {
    const Motion trimmed = corner_ ? turn_corner(motion) : motion;
    corner_ = {trimmed, kind, size_mm, log.site()};
    here_ = motion.to;
}

/// Sends the held move and its corner, and gives what is left of the next move.
Motion Machine::turn_corner(Motion next) {
    HeldCorner held = *std::exchange(corner_, std::nullopt);
    const PlaneAxes axes = axes_of(held.motion.plane);
    const Curve before = curve_of(held.motion, axes);
    const Curve after = curve_of(next, axes);
    std::optional<Curve> link = held.kind == Corner::chamfer ? chamfer(before, after, held.size_mm)
                                                             : fillet(before, after, held.size_mm);
    if (!link) {
        log.error_at(held.site, "corner-does-not-fit",
                     {msg("A rounding or chamfer of {0} mm does not fit between this move and the next.",
                          held.size_mm),
                      msg("Make it smaller. Both moves must lie in the plane and meet at an angle.")});
        link = Curve{before.to, before.to};
    }
    link->sense = held.kind == Corner::round ? link->sense : 0;
    const double height = held.motion.to.xyz[axes.normal];
    Motion corner = held.motion;
    corner.kind = kind_of(*link);
    corner.turns = 1;
    corner.centre = axes.lift(link->centre, height);
    held.motion.to.xyz = axes.lift(link->from, height);
    corner.from = held.motion.to;
    corner.to.xyz = axes.lift(link->to, height);
    next.from = corner.to;
    const Site current = log.site();
    log.move_to(held.site);
    place(held.motion);
    place(corner);
    log.move_to(current);
    return next;
}

void Machine::release_corner() {
    if (corner_) {
        Motion nowhere = corner_->motion;
        nowhere.kind = MotionKind::feed;
        nowhere.from = nowhere.to;
        corner_->kind = Corner::chamfer;
        turn_corner(nowhere);
    }
}

void Machine::place(const Motion& motion) {
    if (recording != nullptr) {
        recording->push_back(motion);
        return;
    }
    if (motion.is_arc() && !placement_.keeps(motion.plane)) {
        place_as_chords(motion);
        return;
    }
    Motion placed = motion;
    placed.to = placement_.to_machine(motion.to);
    const Vec3 reach = glm::abs(placed.to.xyz);
    if (!(reach.x + reach.y + reach.z <= max_coordinate_mm)) {
        log.fail("number-too-large", {},
                 {msg("This move goes beyond the limit of {0} mm from zero.",
                      static_cast<std::int64_t>(max_coordinate_mm))});
    }
    if (motion.is_arc()) {
        placed.centre = placement_.to_machine({motion.centre}).xyz;
        if (placement_.mirrors(motion.plane)) {
            placed.kind =
                motion.kind == MotionKind::clockwise ? MotionKind::counterclockwise : MotionKind::clockwise;
        }
    }
    if (compensator.active()) {
        placed.from = placement_.to_machine(motion.from);
        compensator.add(placed);
    } else {
        memory.off_contour = false;
        output.send(log.site().user_line, placed);
    }
}

void Machine::place_as_chords(const Motion& arc) {
    const int chords = chord_count(arc, chord_tolerance_mm / placement_.largest_scale());
    for (int chord = 0; chord < chords; ++chord) {
        log.count_repeat(128);
        Motion piece =
            part_of(arc, static_cast<double>(chord) / chords, static_cast<double>(chord + 1) / chords);
        piece.kind = MotionKind::feed;
        piece.turns = 1;
        place(piece);
    }
}

void Machine::skip_to(const Position& to) {
    corner_.reset();
    compensator.interrupt();
    here_ = to;
    const Position placed = placement_.to_machine(to);
    if (recording == nullptr && glm::length(placed.xyz) <= max_coordinate_mm) {
        output.jump_to(placed);
    }
}

void Machine::flush() {
    release_corner();
    compensator.interrupt();
}

}  // namespace stanok::gcode
