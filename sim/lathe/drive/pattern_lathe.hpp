// The 1525 as its operator works it: jog to the blank, touch, enter a depth, and the passes turn the pattern.
// Time is passed in. What cannot be done now throws UserError, and changes nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "sim/lathe/drive/drive.hpp"
#include "sim/lathe/drive/roughing.hpp"
#include "sim/lathe/turned_profile.hpp"

namespace stanok::sim::drive {

class PatternLathe {
public:
    /// While `stopping`, the clutches are letting go.
    enum class Phase : std::uint8_t { idle, running, stopping, stopped, finished };

    /// With a fresh blank for this contour, and the tool parked clear of it.
    explicit PatternLathe(std::span<const Vec2> contour);

    /// Stops short where the tool meets the wood, and at the ends of travel.
    void jog(Axis axis, double distance_mm);
    bool is_touching() const;
    /// Takes the tool's place as the touch point.
    void touch();
    /// For a touch that was made earlier on a blank like this one. False if the point is not on the wood.
    bool recall_touch(Vec2 point);

    /// After Stop it goes on from where the tool stands; if that was jogged away, from the start of the
    /// pass. With another profile, infeed or touch point, the passes are planned anew.
    void start(std::span<const Vec2> profile, const Settings& settings, const Infeed& infeed);
    /// Releases both clutches, at any moment.
    void stop();
    void advance(double duration_s);

    Phase phase() const { return phase_; }
    bool is_moving() const { return phase_ == Phase::running || phase_ == Phase::stopping; }
    const State& state() const { return state_; }
    /// Of the segment being followed; nothing between passes.
    std::optional<Vec2> travel() const;
    const Tooling& tooling() const { return tooling_; }
    const TurnedProfile& wood() const { return wood_; }
    bool is_uncut() const { return wood_.same_as(blank_); }
    const std::optional<Vec2>& touch_point() const { return touch_; }
    const Roughing& roughing() const { return roughing_; }
    int segments() const { return static_cast<int>(profile_.size()) - 1; }
    /// From 0.
    std::size_t pass() const { return pass_; }
    /// Spent moving since the passes were planned.
    double time_s() const { return time_s_; }
    /// Of the tool's tip.
    const Box2& travel_limits() const { return limits_; }

private:
    enum class Leg : std::uint8_t { retract, traverse, approach, plunge, follow, park };

    void require_rest() const;
    bool is_on_wood(Vec2 point) const;
    Vec2 last_free_point(Vec2 goal) const;
    void plan(std::span<const Vec2> profile, const Infeed& infeed);
    Vec2 goal_of_leg() const;
    void begin_leg(int first_segment);
    void track_leg(double stop_at_s);
    void end_leg();
    void move_to(const State& state);

    Tooling tooling_;
    TurnedProfile blank_;
    TurnedProfile wood_;
    Box2 limits_;
    State state_;
    std::optional<Vec2> touch_;
    Phase phase_ = Phase::idle;

    std::vector<Vec2> profile_;
    Settings settings_;
    Infeed infeed_;
    Roughing roughing_;
    std::size_t pass_ = 0;
    double time_s_ = 0;

    Leg leg_ = Leg::retract;
    std::vector<Vec2> path_;
    Run run_;
    bool jogged_ = false;
};

}  // namespace stanok::sim::drive
