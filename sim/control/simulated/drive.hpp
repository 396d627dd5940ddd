// The virtual machine's axis drives: a queue of moves whose speed is chosen tick by tick, so that a hold, an
// override or a cancelled jog acts at once and within each axis's acceleration.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>

#include "sim/control/axes.hpp"
#include "sim/motion/limits.hpp"

namespace stanok::control {

struct Leg {
    gcode::Move move;
    bool jog = false;
    std::optional<Axis> homes;  ///< The axis whose switch is at the end.

    // Filled in by the drive.
    sim::MotionLimits limits;
    double entry_mm_s = 0;  ///< The most that the corner before it allows.
};

class Drive {
public:
    explicit Drive(const sim::Dynamics& dynamics) : dynamics_(dynamics) {}

    /// `spindle` is as it will be during the leg.
    void push(Leg leg, const gcode::Spindle& spindle);
    void pop();
    /// Stops dead.
    void clear();
    /// Drops the legs that are not needed for braking, and says how many.
    std::size_t recall();

    bool empty() const { return legs_.empty(); }
    std::size_t size() const { return legs_.size(); }
    const Leg& front() const { return legs_.front(); }
    const Leg& back() const { return legs_.back(); }
    /// Whether enough is queued to keep up full speed.
    bool full() const;

    void set_braking(bool braking) { braking_ = braking; }
    void set_override(double factor) { override_ = factor; }
    bool halted() const { return braking_ && speed_mm_s_ == 0; }
    double speed_mm_s() const { return speed_mm_s_; }
    /// Of the front leg.
    double fraction() const;

    /// Moves along the front leg, which is a motion, and gives the time left over at its end.
    double run(double seconds);

private:
    double cruise_mm_s(const Leg& leg) const;
    double exit_mm_s() const;

    sim::Dynamics dynamics_;
    std::deque<Leg> legs_;
    double done_mm_ = 0;
    double speed_mm_s_ = 0;
    double override_ = 1;
    bool braking_ = false;
};

}  // namespace stanok::control
