// The 1525's feed drive in time: one motor, and for each axis a clutch that obeys after a delay.
// Time goes from event to event, so the path is exact and has no time step.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "sim/lathe/drive/sector.hpp"

namespace stanok::sim::drive {

/// The paper gives none of these figures: the defaults are assumed.
struct Settings {
    double feed_mm_min = 120;  ///< Of each engaged axis.
    double tau_s = 0.1;        ///< The pause after the following clutch is engaged, and after it is released.
    double engage_delay_s = 0.04;
    double release_delay_s = 0.03;
    /// Each pulse lasts one τ, as in the paper's simplified chart, which cannot keep up with slopes over 1:2.
    /// Otherwise it is held for τ after τ while the tool is behind the line.
    bool single_pulses = false;

    double feed_mm_s() const { return feed_mm_min / 60; }
    /// How far an axis goes in τ.
    double step_mm() const { return feed_mm_s() * tau_s; }
    bool operator==(const Settings&) const = default;
};

/// One number of the settings, for options, forms and checks.
struct Parameter {
    const char* key;  ///< With "--" before it, the option's name.
    const char* label;
    const char* unit;
    double Settings::* value;
    double least;
    double most;
};

std::span<const Parameter> parameters();
/// Throws UserError "bad-setting".
void validate(const Settings& settings);

/// For X and for Z: −1 back, 0 released, 1 forward.
using Clutches = std::array<std::int8_t, 2>;

/// Holds from its moment until the next state's.
struct State {
    double time_s = 0;
    Vec2 at{0};
    Clutches commanded{};
    Clutches engaged{};
    int segment = 0;  ///< The one being followed, from 0.
};

struct Run {
    std::vector<State> states;  ///< Never empty. In the last, the tool is at rest.
    int switchings = 0;         ///< Each command to engage counts one, and so does each to release.
    bool stopped = false;       ///< By the operator, before the end.

    double time_s() const { return states.back().time_s; }
    /// Of the state that holds at this moment.
    std::size_t index_at(double time_s) const;
    State state_at(double time_s) const;
};

class Drive {
public:
    Drive(const Settings& settings, Vec2 start);

    double time_s() const { return now_.time_s; }
    double position(Axis axis) const { return now_.at[index_of(axis)]; }

    /// Goes out when time next moves, so a release that is taken back at once is no switching.
    void command(Axis axis, int direction);
    void begin_segment(int segment) { now_.segment = segment; }
    /// How long the axis needs to reach this coordinate as it now moves; infinite if it does not move there.
    double time_to(Axis axis, double coordinate);
    /// Lets this much time pass, or less if a clutch acts sooner.
    void advance(double duration_s);
    /// Releases both clutches and waits until the tool stands.
    Run finish();

private:
    struct Action {
        double time_s;
        std::int8_t direction;
        bool engages;
    };

    void settle();
    void schedule(std::size_t axis, const Action& action);
    double next_action_s() const;

    Settings settings_;
    State now_;
    Clutches wanted_{};
    std::array<std::deque<Action>, 2> pending_;
    Run run_;
};

}  // namespace stanok::sim::drive
