#include "sim/control/simulated/drive.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::control {

namespace {

constexpr std::size_t fewest_legs = 2;
constexpr std::size_t most_legs = 200;

double square(double value) {
    return value * value;
}

}  // namespace

void Drive::push(Leg leg, const gcode::Spindle& spindle) {
    if (const gcode::Motion* motion = leg.move.motion()) {
        leg.limits = sim::limits_of(*motion, dynamics_, spindle);
        const gcode::Motion* before = legs_.empty() ? nullptr : back().move.motion();
        if (before != nullptr && !before->exact_stop && leg.limits.length_mm > 0 &&
            back().limits.length_mm > 0) {
            leg.entry_mm_s = sim::corner_speed_mm_s(back().limits.last, leg.limits.first, dynamics_);
        }
    }
    legs_.push_back(leg);
}

void Drive::pop() {
    legs_.pop_front();
    done_mm_ = 0;
    if (legs_.empty() || legs_.front().move.motion() == nullptr) {
        speed_mm_s_ = 0;
    }
}

void Drive::clear() {
    legs_.clear();
    done_mm_ = 0;
    speed_mm_s_ = 0;
    braking_ = false;
}

std::size_t Drive::recall() {
    if (legs_.empty()) {
        return 0;
    }
    double room = 2 * front().limits.acceleration_mm_s2 * (front().limits.length_mm - done_mm_);
    std::size_t kept = 1;
    for (; kept < legs_.size() && room < square(speed_mm_s_) * (1 - 1e-6); ++kept) {
        room += 2 * legs_[kept].limits.acceleration_mm_s2 * legs_[kept].limits.length_mm;
    }
    const std::size_t dropped = legs_.size() - kept;
    legs_.resize(kept);
    return dropped;
}

bool Drive::full() const {
    if (legs_.size() < fewest_legs || legs_.size() >= most_legs) {
        return legs_.size() >= most_legs;
    }
    const double needed = 2 * square(std::max(cruise_mm_s(front()), cruise_mm_s(back())));
    double room = 0;
    for (std::size_t i = 1; i < legs_.size() && room <= needed; ++i) {
        room += 2 * legs_[i].limits.acceleration_mm_s2 * legs_[i].limits.length_mm;
    }
    return room > needed;
}

double Drive::fraction() const {
    return front().limits.length_mm > 0 ? done_mm_ / front().limits.length_mm : 1;
}

double Drive::cruise_mm_s(const Leg& leg) const {
    if (leg.move.motion() == nullptr || leg.limits.length_mm == 0) {
        return 0;
    }
    const bool threads = leg.move.motion()->feed_mode == gcode::FeedMode::synchronised;
    const double factor = leg.jog || leg.homes || threads ? 1 : override_;
    return std::min(leg.limits.asked_mm_s * factor, leg.limits.most_mm_s);
}

// The fastest way out of the front leg from which every later corner, and the queue's end, can be met.
double Drive::exit_mm_s() const {
    double best = infinity;
    double room = 0;
    for (std::size_t i = 1; i < legs_.size() && room < best; ++i) {
        const Leg& leg = legs_[i];
        best = std::min(best, room + square(std::min(leg.entry_mm_s, cruise_mm_s(leg))));
        room += 2 * leg.limits.acceleration_mm_s2 * leg.limits.length_mm;
    }
    return std::sqrt(std::min(best, room));
}

double Drive::run(double seconds) {
    const Leg& leg = front();
    const double left_mm = leg.limits.length_mm - done_mm_;
    if (left_mm <= 0 || !(cruise_mm_s(leg) > 0)) {
        done_mm_ = leg.limits.length_mm;
        return seconds;
    }
    const double gain = leg.limits.acceleration_mm_s2 * seconds;
    const double wanted = std::clamp(braking_ ? 0 : cruise_mm_s(leg), speed_mm_s_ - gain, speed_mm_s_ + gain);
    // The speed at the end of this time from which braking still reaches the exit speed at the leg's end.
    const double exit = exit_mm_s();
    const double reserve = square(exit) + 2 * leg.limits.acceleration_mm_s2 * left_mm - gain * speed_mm_s_;
    const double brakeable = reserve > 0 ? (std::sqrt(square(gain) + 4 * reserve) - gain) / 2 : 0;
    const double next = std::min(wanted, std::max(brakeable, exit));
    const double mean = (speed_mm_s_ + next) / 2;
    if (mean * seconds < left_mm) {
        done_mm_ += mean * seconds;
        speed_mm_s_ = next;
        return 0;
    }
    const double used_s = left_mm / mean;
    speed_mm_s_ = std::min(exit, speed_mm_s_ + (next - speed_mm_s_) * used_s / seconds);
    done_mm_ = leg.limits.length_mm;
    return seconds - used_s;
}

}  // namespace stanok::control
