// The planner that small controls use: each motion and each corner has a top speed, and two passes make sure
// that every speed can be reached and shed in time.
#include "sim/motion/timeline.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "sim/motion/limits.hpp"

namespace stanok::sim {
namespace {

double speed_after(double speed, const SpeedProfile& profile) {
    return std::sqrt(speed * speed + 2.0 * profile.acceleration_mm_s2 * profile.length_mm);
}

/// Takes the moves in order, and gives each its top speeds.
class Limiter {
public:
    Limiter(const Dynamics& dynamics, gcode::Spindle spindle) : dynamics_(dynamics), spindle_(spindle) {}

    const Totals& totals() const { return totals_; }

    /// Anything but a motion or a change of frame brings the machine to rest. Gives the time that it takes.
    double wait(const gcode::Move& move) {
        if (const auto* spindle = std::get_if<gcode::Spindle>(&move.action)) {
            spindle_ = *spindle;
        }
        if (!std::holds_alternative<gcode::Frame>(move.action)) {
            last_speed_ = 0;
        }
        if (const auto* dwell = std::get_if<gcode::Dwell>(&move.action)) {
            totals_.programmed_time_s += dwell->seconds;
            return dwell->seconds;
        }
        return std::holds_alternative<gcode::ToolChange>(move.action) ? dynamics_.tool_change_s : 0;
    }

    SpeedProfile limit(const gcode::Motion& motion) {
        const MotionLimits limits = limits_of(motion, dynamics_, spindle_);
        const bool rapid = motion.kind == gcode::MotionKind::rapid;
        ++(rapid ? totals_.rapid_moves : totals_.feed_moves);
        (rapid ? totals_.rapid_length_mm : totals_.feed_length_mm) += limits.path_mm;
        SpeedProfile profile;
        if (limits.length_mm > 0) {
            totals_.programmed_time_s += limits.length_mm / limits.asked_mm_s;
            const double speed = std::min(limits.asked_mm_s, limits.most_mm_s);
            const double corner = corner_speed_mm_s(heading_, limits.first, dynamics_);
            profile = {.length_mm = static_cast<float>(limits.length_mm),
                       .entry_mm_s = static_cast<float>(std::min({speed, last_speed_, corner})),
                       .cruise_mm_s = static_cast<float>(speed),
                       .acceleration_mm_s2 = static_cast<float>(limits.acceleration_mm_s2)};
            heading_ = limits.last;
            last_speed_ = speed;
        }
        if (motion.exact_stop) {
            last_speed_ = 0;
        }
        return profile;
    }

private:
    const Dynamics& dynamics_;
    gcode::Spindle spindle_;
    Totals totals_;
    Heading heading_{0};
    double last_speed_ = 0;
};

/// The three phases of a trapezoid.
struct Phases {
    explicit Phases(const SpeedProfile& profile)
        : rate(profile.acceleration_mm_s2),
          entry(profile.entry_mm_s),
          cruise(profile.cruise_mm_s),
          exit(profile.exit_mm_s),
          rise_s((cruise - entry) / rate),
          fall_s((cruise - exit) / rate),
          rise_mm((cruise + entry) / 2 * rise_s),
          cruise_mm(std::max(0.0, profile.length_mm - rise_mm - (cruise + exit) / 2 * fall_s)),
          cruise_s(cruise > 0 ? cruise_mm / cruise : 0) {}

    double rate, entry, cruise, exit, rise_s, fall_s, rise_mm, cruise_mm, cruise_s;
};

}  // namespace

double SpeedProfile::duration_s() const {
    const Phases phases(*this);
    return phases.rise_s + phases.cruise_s + phases.fall_s;
}

double SpeedProfile::distance_at(double time_s) const {
    const Phases phases(*this);
    const double rising = std::clamp(time_s, 0.0, phases.rise_s);
    const double cruising = std::clamp(time_s - phases.rise_s, 0.0, phases.cruise_s);
    const double falling = std::clamp(time_s - phases.rise_s - phases.cruise_s, 0.0, phases.fall_s);
    return (phases.entry + phases.rate * rising / 2) * rising + phases.cruise * cruising +
           (phases.cruise - phases.rate * falling / 2) * falling;
}

double SpeedProfile::speed_at(double time_s) const {
    const Phases phases(*this);
    const double time = std::clamp(time_s, 0.0, duration_s());
    return std::min({phases.entry + phases.rate * time, phases.cruise,
                     phases.exit + phases.rate * (duration_s() - time)});
}

double SpeedProfile::time_at(double distance_mm) const {
    const Phases phases(*this);
    const auto ramp_s = [&](double speed, double mm) {
        return (std::sqrt(speed * speed + 2 * phases.rate * std::max(0.0, mm)) - speed) / phases.rate;
    };
    if (distance_mm <= phases.rise_mm) {
        return ramp_s(phases.entry, distance_mm);
    }
    if (distance_mm <= phases.rise_mm + phases.cruise_mm) {
        return phases.rise_s + (distance_mm - phases.rise_mm) / phases.cruise;
    }
    return duration_s() - ramp_s(phases.exit, length_mm - distance_mm);
}

Timeline::Timeline(std::span<const gcode::Move> moves, const Dynamics& dynamics, gcode::Spindle spindle)
    : start_s_(moves.size() + 1) {
    Limiter limiter(dynamics, spindle);
    profiles_.reserve(moves.size());
    for (const gcode::Move& move : moves) {
        const gcode::Motion* motion = move.motion();
        profiles_.push_back(motion != nullptr ? limiter.limit(*motion) : SpeedProfile{});
        start_s_[profiles_.size()] = motion != nullptr ? 0 : limiter.wait(move);
    }
    totals_ = limiter.totals();

    float speed = 0;
    for (SpeedProfile& profile : std::views::reverse(profiles_)) {
        if (profile.length_mm > 0) {
            profile.exit_mm_s = speed;
            speed = profile.entry_mm_s =
                std::min(profile.entry_mm_s, static_cast<float>(speed_after(speed, profile)));
        }
    }
    speed = 0;
    for (std::size_t index = 0; index < profiles_.size(); ++index) {
        SpeedProfile& profile = profiles_[index];
        if (profile.length_mm > 0) {
            profile.entry_mm_s = speed;
            const double reached = speed_after(speed, profile);
            speed = profile.exit_mm_s = std::min(profile.exit_mm_s, static_cast<float>(reached));
            const auto peak = static_cast<float>(std::sqrt((reached * reached + double{speed} * speed) / 2));
            profile.cruise_mm_s = std::max({std::min(profile.cruise_mm_s, peak), profile.entry_mm_s, speed});
        }
        start_s_[index + 1] += start_s_[index] + profile.duration_s();
    }
}

double Timeline::time_at(std::size_t move, double fraction) const {
    const SpeedProfile& speeds = profiles_[move];
    return std::clamp(start_s_[move] + speeds.time_at(fraction * speeds.length_mm), start_s(move),
                      end_s(move));
}

Moment Timeline::moment_at(double time_s) const {
    if (time_s >= duration_s() || profiles_.empty()) {
        return {.move = std::max<std::size_t>(profiles_.size(), 1) - 1, .fraction = 1};
    }
    const auto next = std::ranges::upper_bound(start_s_, std::max(0.0, time_s));
    const auto move = static_cast<std::size_t>(next - start_s_.begin() - 1);
    const SpeedProfile& speeds = profiles_[move];
    const double elapsed = std::max(0.0, time_s) - start_s_[move];
    if (speeds.length_mm == 0) {
        return {.move = move, .fraction = elapsed / (*next - start_s_[move])};
    }
    return {move, std::min(1.0, speeds.distance_at(elapsed) / speeds.length_mm),
            60 * speeds.speed_at(elapsed)};
}

}  // namespace stanok::sim
