#include "sim/lathe/drive/tracking.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"

namespace stanok::sim::drive {
namespace {

constexpr double rounding_mm = 1e-9;

/// The following axis's travel for each millimetre of the leading one's; 0 where nothing is pulsed.
double ratio_of(Vec2 travel) {
    const Vec2 size = glm::abs(travel);
    return is_pulsed(sector_of(travel)) ? std::min(size.x, size.y) / std::max(size.x, size.y) : 0;
}

/// Takes the tool along one segment.
class Follower {
public:
    Follower(Drive& drive, const Settings& settings, Vec2 from, Vec2 to, double stop_at_s)
        : drive_(drive),
          settings_(settings),
          from_(from),
          to_(to),
          stop_at_s_(stop_at_s),
          leading_(leading_axis(to - from)),
          following_(other_than(leading_)) {}

    /// False if Stop came first.
    bool follow() {
        if (is_pulsed(sector_of(to_ - from_))) {
            pulse_along();
        }
        // Whichever axis has not arrived runs on alone, so no error is handed to the next segment.
        while (!(has_arrived(Axis::x) && has_arrived(Axis::z))) {
            if (is_stopped()) {
                return false;
            }
            for (const Axis axis : {Axis::x, Axis::z}) {
                drive_.command(axis, has_arrived(axis) ? 0 : direction(axis));
            }
            advance(infinity);
        }
        return true;
    }

private:
    /// The paper's loop. It ends when either axis arrives.
    void pulse_along() {
        drive_.command(leading_, direction(leading_));
        drive_.command(following_, 0);
        while (run_to(target_of_leading())) {
            drive_.command(following_, direction(following_));
            while (pause() && !settings_.single_pulses && is_behind_line()) {
            }
            drive_.command(following_, 0);
            pause();
        }
    }

    /// Where the leading axis belongs on the line, for the following one's present position.
    double target_of_leading() const {
        const int lead = index_of(leading_);
        const int follow = index_of(following_);
        const double slope = (to_[lead] - from_[lead]) / (to_[follow] - from_[follow]);
        return from_[lead] + slope * (drive_.position(following_) - from_[follow]);
    }

    bool is_behind_line() const { return left_to(leading_, target_of_leading()) < -rounding_mm; }

    /// These two give false once the loop is over.
    bool run_to(double target) {
        while (goes_on() && !has_reached(leading_, target)) {
            advance(time_to(leading_, target));
        }
        return goes_on();
    }
    bool pause() {
        const double until_s = drive_.time_s() + settings_.tau_s;
        while (goes_on() && drive_.time_s() < until_s) {
            advance(until_s - drive_.time_s());
        }
        return goes_on();
    }

    void advance(double duration_s) {
        for (const Axis axis : {Axis::x, Axis::z}) {
            if (!has_arrived(axis)) {
                duration_s = std::min(duration_s, time_to(axis, to_[index_of(axis)]));
            }
        }
        drive_.advance(std::min(duration_s, stop_at_s_ - drive_.time_s()));
    }

    int direction(Axis axis) const {
        const double travel = (to_ - from_)[index_of(axis)];
        return std::abs(travel) < resolution_mm / 2 ? 0 : static_cast<int>(std::copysign(1, travel));
    }
    double left_to(Axis axis, double target) const {
        return (target - drive_.position(axis)) * direction(axis);
    }
    double time_to(Axis axis, double target) {
        return drive_.time_to(axis, target - anticipation_mm * direction(axis));
    }
    bool has_reached(Axis axis, double target) const {
        return left_to(axis, target) <= anticipation_mm + rounding_mm;
    }
    bool has_arrived(Axis axis) const { return has_reached(axis, to_[index_of(axis)]); }
    bool is_stopped() const { return drive_.time_s() >= stop_at_s_; }
    bool goes_on() const { return !is_stopped() && !has_arrived(Axis::x) && !has_arrived(Axis::z); }

    Drive& drive_;
    const Settings& settings_;
    Vec2 from_;
    Vec2 to_;
    double stop_at_s_;
    Axis leading_;
    Axis following_;
};

/// A turn of the loop takes the leading axis at least two steps, and the following one as far as a pulse
/// lasts.
void check_size(std::span<const Vec2> profile, const Settings& settings) {
    const double pulse_s = settings.tau_s + settings.release_delay_s - settings.engage_delay_s;
    const double pulse_mm = std::max(settings.feed_mm_s() * pulse_s, rounding_mm);
    double pulses = 0;
    for (std::size_t end = 1; end < profile.size(); ++end) {
        const Vec2 travel = profile[end] - profile[end - 1];
        const double leading_mm = std::abs(travel[index_of(leading_axis(travel))]);
        pulses += leading_mm * std::min(0.5 / settings.step_mm(), ratio_of(travel) / pulse_mm);
    }
    if (pulses > most_pulses) {
        throw UserError({.code = "too-many-pulses",
                         .what = msg("Steps of {0:.5f} mm would take more than {1} pulses of the clutch.",
                                     settings.step_mm(), most_pulses),
                         .mend = msg("Raise the feed or the pause τ.")});
    }
}

}  // namespace

Run track(std::span<const Vec2> profile, const Settings& settings, const Stretch& stretch,
          Progress* progress) {
    validate(settings);
    check_size(profile, settings);
    const auto first = static_cast<std::size_t>(stretch.first_segment);
    Drive drive(settings, stretch.start.value_or(profile[first]));
    bool stopped = false;
    for (std::size_t segment = first; segment + 1 < profile.size() && !stopped; ++segment) {
        report(progress, static_cast<double>(segment) / static_cast<double>(profile.size()));
        drive.begin_segment(static_cast<int>(segment));
        stopped =
            !Follower(drive, settings, profile[segment], profile[segment + 1], stretch.stop_at_s).follow();
    }
    Run run = drive.finish();
    run.stopped = stopped;
    return run;
}

double tracking_bound_mm(const Settings& settings) {
    return settings.step_mm() + 2 * anticipation_mm;
}

Findings judge_settings(std::span<const Vec2> profile, const Settings& settings) {
    int pulsed = 0;
    int steep = 0;
    for (std::size_t end = 1; end < profile.size(); ++end) {
        const double ratio = ratio_of(profile[end] - profile[end - 1]);
        pulsed += ratio > 0 ? 1 : 0;
        steep += ratio > 0.501 ? 1 : 0;
    }
    Findings findings;
    const double shortening_s = settings.engage_delay_s - settings.release_delay_s;
    if (pulsed > 0 && std::abs(shortening_s) >= settings.tau_s - 1e-12) {
        findings.push_back({.code = shortening_s > 0 ? "pulse-lost" : "pause-lost",
                            .severity = Severity::warning,
                            .what = shortening_s > 0
                                        ? msg("A pulse of one τ is over before the clutch engages.")
                                        : msg("A pause of one τ is over before the clutch lets go."),
                            .mend = msg("Make τ longer than {0} s.", std::abs(shortening_s))});
    }
    if (settings.single_pulses && steep > 0) {
        findings.push_back(
            {.code = "slope-too-steep",
             .severity = Severity::warning,
             .what = msg_n("On {0} segment the following axis must go more than half as far as the leading "
                           "one, and single pulses cannot keep up.",
                           "On {0} segments the following axis must go more than half as far as the leading "
                           "one, and single pulses cannot keep up.",
                           steep)});
    }
    return findings;
}

}  // namespace stanok::sim::drive
