#include "sim/control/simulated/virtual_machine.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "interpreter/path.hpp"

namespace stanok::control {

namespace {

constexpr double back_off_mm = 0.02;  // a crash ends this short of the contact, so the way out is free
constexpr double rewound_jog_mm = 5;
constexpr double switch_reach_mm = 1e-6;

/// How far along a line it first leaves `travel`, and on which axis.
std::optional<std::pair<double, Axis>> switch_on(const gcode::Motion& line, const Box3& travel) {
    std::optional<std::pair<double, Axis>> first;
    for (int i = 0; i < 3; ++i) {
        const double end = std::clamp(line.to.xyz[i], travel.min[i], travel.max[i]);
        if (std::abs(end - line.to.xyz[i]) > 2 * switch_reach_mm) {
            const double fraction = (end - line.from.xyz[i]) / (line.to.xyz[i] - line.from.xyz[i]);
            if (!first || fraction < first->first) {
                first = {std::max(fraction, 0.0), static_cast<Axis>(i)};
            }
        }
    }
    return first;
}

double fraction_before(const gcode::Motion& motion, double fraction, double distance_mm) {
    return std::max(0.0, fraction - distance_mm / std::max(gcode::length_mm(motion), distance_mm));
}

/// Under G96 a lathe's speed goes by the distance from its axis, which is not at machine zero.
gcode::Spindle spindle_during(const gcode::Move& move, const gcode::Spindle& ordered,
                              const sim::MachineProfile& profile) {
    if (move.motion() == nullptr || !profile.is_lathe()) {
        return ordered;
    }
    const double radius_mm = std::abs(gcode::point_at(*move.motion(), 0.5).xyz.x - profile.chuck.x);
    const double rpm = gcode::spindle_rpm(ordered, radius_mm);
    return {ordered.rotation, rpm > 0 ? std::clamp(rpm, profile.min_rpm, profile.max_rpm) : 0};
}

}  // namespace

VirtualMachine::VirtualMachine(sim::MachineProfile profile, Workshop& workshop)
    : profile_(std::move(profile)), workshop_(workshop), drive_(profile_.dynamics) {
    const Vec3 share = profile_.is_lathe() ? Vec3(0.9, 0, 0.98) : Vec3(0.3, 0.25, 0.95);
    position_.xyz = glm::round(profile_.travel.min + profile_.travel.size() * share);
    position_.xyz = glm::clamp(position_.xyz, profile_.travel.min, profile_.travel.max);
    counter_zero_ = position_.xyz;
    publish();
}

Findings VirtualMachine::take_notes() {
    return std::exchange(notes_, {});
}

void VirtualMachine::publish() {
    workshop_.set_angle(position_.a_deg);
    status_.position = {position_.xyz - counter_zero_, position_.a_deg};
    status_.feed_mm_min = drive_.speed_mm_s() * 60;
    if (drive_.empty()) {
        status_.activity = braking_ == Braking::hold ? Activity::held : Activity::idle;
    } else {
        status_.activity = braking_ == Braking::hold && drive_.halted() ? Activity::held : Activity::busy;
    }
    if (!status_.alarm) {
        status_.unfinished = drive_.size();
    }
    for (int i = 0; i < 3; ++i) {
        status_.inputs.limit[static_cast<Axis>(i)] =
            position_.xyz[i] <= profile_.travel.min[i] + switch_reach_mm ||
            position_.xyz[i] >= profile_.travel.max[i] - switch_reach_mm;
    }
    status_.inputs.probe =
        workshop_.plate() &&
        workshop_.touches_plate(position_.xyz - Vec3(0, 0, workshop_.rigging().overhang_mm()));
}

gcode::Position VirtualMachine::queue_end() const {
    const gcode::Motion* last = drive_.empty() ? nullptr : drive_.back().move.motion();
    return last != nullptr ? last->to : position_;
}

void VirtualMachine::push(Leg leg) {
    if (!status_.alarm) {
        drive_.push(leg, spindle_during(leg.move, queued_spindle_, profile_));
        publish();
    }
}

void VirtualMachine::home(const std::vector<Axis>& axes) {
    for (const Axis axis : axes) {
        const gcode::Position from = queue_end();
        gcode::Position to = from;
        coordinate(to, axis) =
            axis == Axis::a
                ? 0
                : coordinate({glm::clamp(Vec3(0), profile_.travel.min, profile_.travel.max)}, axis);
        gcode::Motion motion = straight(
            from, to, axis == Axis::a ? profile_.dynamics.a_rapid_deg_min : profile_.dynamics.rapid_mm_min.x);
        motion.exact_stop = true;
        status_.homed[axis] = false;
        push({.move = {0, motion}, .homes = axis});
    }
}

void VirtualMachine::jog(const gcode::Position& target, double feed_mm_min) {
    const gcode::Position to{target.xyz + counter_zero_, target.a_deg};
    push({.move = {0, straight(queue_end(), to, feed_mm_min)}, .jog = true});
}

void VirtualMachine::send(const gcode::Move& move) {
    Leg leg{.move = move};
    if (const gcode::Motion* motion = move.motion()) {
        leg.move.action = shifted(*motion, counter_zero_);
    } else if (const auto* spindle = std::get_if<gcode::Spindle>(&move.action)) {
        queued_spindle_ = *spindle;
    }
    push(leg);
    if (drive_.size() == 1 && move.motion() == nullptr) {  // a relay needs no time
        run_front(0);
        publish();
    }
}

std::size_t VirtualMachine::recall() {
    const std::size_t dropped = drive_.recall();
    publish();
    return dropped;
}

void VirtualMachine::brake(Braking braking) {
    braking_ = braking;
    drive_.set_braking(braking != Braking::none);
    advance(0);
}

void VirtualMachine::cancel_jog() {
    brake(Braking::cancel_jog);
}

void VirtualMachine::hold() {
    brake(Braking::hold);
}

void VirtualMachine::resume() {
    brake(Braking::none);
}

void VirtualMachine::abort() {
    brake(Braking::abort);
}

void VirtualMachine::set_overrides(const Overrides& overrides) {
    drive_.set_override(overrides.feed_percent / 100.0);
}

void VirtualMachine::emergency_stop() {
    if (drive_.speed_mm_s() > 0) {
        status_.homed = {};
    }
    drop_moves();
    stop_spindle();
    publish();
}

void VirtualMachine::unlock() {
    status_.alarm.reset();
    checkpoint_.reset();
    publish();
}

void VirtualMachine::put_at(const gcode::Position& position) {
    position_ = position;
    counter_zero_ = Vec3(0);
    status_.homed.values.fill(true);
    publish();
}

void VirtualMachine::power_cycle() {
    counter_zero_ = position_.xyz;
    status_.homed = {};
    stop_spindle();
    unlock();
}

void VirtualMachine::rewind() {
    workshop_.restore(checkpoint_->workshop);
    position_ = checkpoint_->position;
    status_.homed = checkpoint_->homed;
    stop_spindle();
    unlock();
}

void VirtualMachine::cut_so_far() {
    if (passage_ && passage_->fraction > 0) {
        const int line = drive_.front().move.line;
        workshop_.cut(
            passage_->fraction < 1 ? gcode::part_of(passage_->tip, 0, passage_->fraction) : passage_->tip,
            line);
        for (const sim::Fault& warning : passage_->warnings) {
            if (warning.fraction <= passage_->fraction) {
                notes_.push_back(warning.finding);
            }
        }
    }
    passage_.reset();
}

void VirtualMachine::drop_moves() {
    cut_so_far();
    drive_.clear();
    braking_ = Braking::none;
    dwelt_s_ = 0;
}

void VirtualMachine::stop_spindle() {
    status_.spindle.rotation = gcode::Rotation::stopped;
    status_.coolant = {};
    queued_spindle_ = status_.spindle;
    workshop_.set_spindle(gcode::Rotation::stopped);
}

void VirtualMachine::advance(double seconds) {
    while (seconds > 0 && !drive_.empty() && !drive_.halted()) {
        seconds = run_front(seconds);
    }
    if (drive_.halted() && braking_ != Braking::hold) {
        if (braking_ == Braking::abort) {
            stop_spindle();
        }
        drop_moves();
    }
    publish();
}

double VirtualMachine::run_front(double seconds) {
    const gcode::Move& move = drive_.front().move;
    if (move.motion() != nullptr) {
        return run_motion(seconds);
    }
    if (const auto* dwell = std::get_if<gcode::Dwell>(&move.action)) {
        dwelt_s_ += seconds;
        if (dwelt_s_ < dwell->seconds) {
            return 0;
        }
        seconds = std::exchange(dwelt_s_, 0) - dwell->seconds;
    } else if (const auto* spindle = std::get_if<gcode::Spindle>(&move.action)) {
        status_.spindle = *spindle;
        workshop_.set_spindle(spindle->rotation);
    } else if (const auto* coolant = std::get_if<gcode::Coolant>(&move.action)) {
        status_.coolant = *coolant;
    }
    drive_.pop();
    return seconds;
}

VirtualMachine::Passage VirtualMachine::survey(const Leg& leg) const {
    const gcode::Motion& motion = *leg.move.motion();
    Passage passage{.tip = shifted(motion, {0, 0, -workshop_.rigging().overhang_mm()})};
    const auto end_at = [&](double fraction, Ending ending, Finding cause) {
        if (passage.ending == Ending::whole || fraction < passage.end) {
            passage.end = fraction;
            passage.ending = ending;
            passage.cause = std::move(cause);
        }
    };
    if (const auto hit = switch_on(motion, profile_.travel)) {
        end_at(
            hit->first, Ending::limit_switch,
            {.code = "limit-switch",
             .what = msg("The {0} axis has run into its limit switch.", letter_of(hit->second)),
             .mend = msg(
                 "Press Reset, then home the machine: until then it does not know where its travel ends.")});
    }
    if (motion.probe == gcode::Probe::toward || motion.probe == gcode::Probe::toward_or_fail) {
        if (const auto fraction = workshop_.plate_contact(passage.tip)) {
            end_at(*fraction, Ending::probe, {});
        }
    } else if (motion.probe != gcode::Probe::none && !workshop_.touches_plate(passage.tip.to.xyz)) {
        gcode::Motion back = straight(passage.tip.to, passage.tip.from);
        end_at(std::min(1.0, 1 - fraction_before(back, workshop_.plate_contact(back).value_or(1), 0.005)),
               Ending::probe, {});
    }
    for (sim::Fault& fault : workshop_.faults(passage.tip, leg.move.line)) {
        if (fault.finding.severity == Severity::error) {
            end_at(fraction_before(motion, fault.fraction, back_off_mm), Ending::crash,
                   std::move(fault.finding));
        } else {
            passage.warnings.push_back(std::move(fault));
        }
    }
    return passage;
}

double VirtualMachine::run_motion(double seconds) {
    const Leg& leg = drive_.front();
    const gcode::Motion& motion = *leg.move.motion();
    if (!passage_) {
        passage_ = survey(leg);
        if (motion.probe != gcode::Probe::none) {
            status_.probed.reset();
        }
    }
    const double left_s = drive_.run(seconds);
    passage_->fraction = std::min(drive_.fraction(), passage_->end);
    position_ = gcode::point_at(motion, passage_->fraction);
    position_.xyz = glm::clamp(position_.xyz, profile_.travel.min, profile_.travel.max);
    if (passage_->fraction < passage_->end) {
        workshop_.show_under_way(passage_->tip, passage_->fraction, leg.move.line);
        return 0;
    }
    if (passage_->ending != Ending::whole) {
        end_early(Passage(*passage_), Leg(leg));
        return 0;
    }
    if (leg.homes) {
        status_.homed[*leg.homes] = true;
        if (leg.homes != Axis::a) {
            counter_zero_[static_cast<int>(*leg.homes)] = 0;
        }
    }
    cut_so_far();
    drive_.pop();
    return left_s;
}

void VirtualMachine::end_early(const Passage& passage, const Leg& leg) {
    const gcode::Motion& motion = *leg.move.motion();
    if (passage.ending == Ending::probe) {
        status_.probed = {position_.xyz - counter_zero_, position_.a_deg};
        cut_so_far();
        drive_.pop();
        return;
    }
    if (passage.ending == Ending::crash) {
        // A block is taken back whole, so that it can be mended and run again.
        const double kept = leg.move.line > 0 ? 0 : fraction_before(motion, passage.end, rewound_jog_mm);
        checkpoint_ = {workshop_, gcode::point_at(motion, kept), status_.homed};
        if (kept > 0) {
            checkpoint_->workshop.cut(gcode::part_of(passage.tip, 0, kept), 0);
        }
    }
    status_.unfinished = drive_.size();
    status_.alarm = passage.cause;
    status_.homed = {};  // stalled steppers lose count
    drop_moves();
    stop_spindle();
}

}  // namespace stanok::control
