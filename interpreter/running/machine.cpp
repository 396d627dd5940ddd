#include "interpreter/running/machine.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stanok::gcode {

Machine::Machine(const Options& options, const Rules& dialect_rules, Log& findings)
    : rules(dialect_rules), log(findings), state(options.start), machine_zero(options.machine_zero) {
    take_state();
}

int Machine::whole(const Block& block, char address, int least, int most) {
    const double value = block[address];
    if (std::abs(value - std::round(value)) > 0.0001 || value < least || value > most) {
        log.fail("bad-value", block.span(address),
                 {msg("{0}{1} is not possible here.", address, value),
                  msg("{0} must be a whole number from {1} to {2}.", address, least, most)});
    }
    return static_cast<int>(std::lround(value));
}

void Machine::require(const Block& block, std::string_view words, Code code) {
    for (const char address : words) {
        if (!block.has(address)) {
            log.fail("missing-word", {},
                     {msg("{0} needs the word {1}.", code_name('G', code), address),
                      msg("Add it to this block.")});
        }
    }
}

void Machine::frown(std::string_view code, Span span, Remark remark) {
    log.add(rules.strict ? Severity::error : Severity::warning, code, span, std::move(remark));
}

Position Machine::target(const Block& block) {
    Position to = here_;
    for (int axis = 0; axis < 3; ++axis) {
        const auto address = static_cast<char>('X' + axis);
        if (block.has(address)) {
            to.xyz[axis] = axis_mm(axis, block[address]) + (modes.incremental ? to.xyz[axis] : 0);
        }
    }
    if (!modes.incremental) {
        memory.doubtful &= ~block.present;
    }
    if (block.has_any(letters("ABCUVW@^")) || modes.polar) {
        check_axes(block);
        if (block.has('A') && recording == nullptr) {
            to.a_deg = block['A'] + (modes.incremental ? to.a_deg : 0);
        }
        to.xyz += Vec3{axis_mm(0, block.get('U', 0)), 0, length(block, 'W')};
        to = polar_target(block, to);
    }
    return to;
}

void Machine::check_axes(const Block& block) {
    const bool turning = recording != nullptr || (rules.lathe && !rules.strict);
    for (const char address : std::string_view(turning ? "BV" : "BCUVW")) {
        if (block.get(address, 0) != 0 && log.first("unsupported-axis")) {
            log.error("unsupported-axis", block.span(address),
                      {msg("There is no {0} axis: the machines here have X, Y, Z and A.", address)});
        }
    }
}

Position Machine::polar_target(const Block& block, Position to) {
    const PlaneAxes axes = axes_of(modes.polar ? modes.plane : Plane::xy);
    const char radius_word = modes.polar ? static_cast<char>('X' + axes.first) : '@';
    const char angle_word = modes.polar ? static_cast<char>('X' + axes.second) : '^';
    if (!block.has(radius_word) && !block.has(angle_word)) {
        return to;
    }
    // Under G16 an incremental radius is measured from where the tool is; @ adds to the radius instead.
    const bool new_pole = modes.polar && block.has(radius_word);
    if (new_pole || !modes.polar) {
        memory.pole = new_pole && modes.incremental ? axes.project(here_.xyz) : Vec2{0};
    }
    const Vec2 spoke = axes.project(here_.xyz) - memory.pole;
    double radius = glm::length(spoke);
    double degrees = to_degrees(std::atan2(spoke.y, spoke.x));
    if (modes.polar && memory.polar && radius < tiny_mm) {
        degrees = memory.polar->y;
    }
    if (block.has(radius_word)) {
        radius = length(block, radius_word) + (modes.incremental ? radius : 0);
    }
    if (block.has(angle_word)) {
        degrees = block[angle_word] + (modes.incremental ? degrees : 0);
    }
    memory.polar = Vec2{radius, degrees};
    const Vec2 direction{std::cos(to_radians(degrees)), std::sin(to_radians(degrees))};
    to.xyz = axes.lift(memory.pole + direction * radius, to.xyz[axes.normal]);
    return to;
}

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

void Machine::emit(const decltype(Move::action)& action) {
    if (recording == nullptr) {
        compensator.add(Move{log.site().user_line, action});
    }
}

void Machine::set_rotation(Rotation rotation) {
    if (std::exchange(modes.spindle.rotation, rotation) != rotation) {
        emit(modes.spindle);
    }
}

void Machine::frame_changed() {
    const Position point = placement_.to_machine(here_);
    placement_ = Placement(state);
    here_ = placement_.to_program(point);
    if (const Frame frame = state.frame(); frame != frame_) {
        frame_ = frame;
        emit(frame);
    }
}

void Machine::set_tool_length(Code code, double length_mm) {
    modes.length_compensation = code;
    const Vec3 change{0, 0, std::exchange(modes.tool_length_mm, length_mm) - length_mm};
    if (change.z != 0) {
        compensator.interrupt();
        const Position point = placement_.to_machine(here_);
        here_ = placement_.to_program({point.xyz + change, point.a_deg});
        output.jump_to({output.tip().xyz + change, output.tip().a_deg});
        frame_changed();
    }
}

void Machine::take_state() {
    placement_ = Placement(state);
    frame_ = state.frame();
    if (!compensator.active()) {
        here_ = placement_.to_program(state.position);
        memory.off_contour = false;
    }
    memory.constant_surface_speed = memory.constant_surface_speed || modes.spindle.surface_speed_m_min > 0;
}

void Machine::set_state(State edited) {
    if (edited.modes.compensation == Side::none) {
        compensator.reset();
    }
    state = std::move(edited);
    take_state();
}

void Machine::restore(const Snapshot& snapshot) {
    corner_.reset();
    compensator = snapshot.compensator;
    state = snapshot.state;
    take_state();
    memory = snapshot.memory;
    here_ = snapshot.here;
}

void Machine::end_recording(const Position& start) {
    release_corner();
    recording = nullptr;
    here_ = start;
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

void Machine::flush() {
    release_corner();
    compensator.interrupt();
}

void Machine::reset() {
    corner_.reset();
    compensator.reset();
    recording = nullptr;
    memory = {};
    state.shaping = {};
    modes.compensation = Side::none;
    modes.compensation_radius_mm = 0;
    modes.polar = false;
    modes.motion = modes.motion > 30 ? modes.plain_motion : modes.motion;
    take_state();
}

}  // namespace stanok::gcode
