// Where the wood lies on a real machine's table. The machine cannot see it, so the blank is taken to lie
// where the work zero says, and once it is cut it stays there.
#pragma once

#include <optional>

#include "interpreter/state.hpp"
#include "sim/control/workshop.hpp"

namespace stanok::control {

class RealTable {
public:
    /// For a task, whose blank follows the work zero on all axes until it is cut, and is never replaced.
    static RealTable for_task(const Vec3& zero_on_blank);

    bool in_task() const { return in_task_; }
    /// Add it to a place in the workshop to get the control's coordinates.
    const Vec3& shift() const { return shift_; }
    /// The picture's spoilboard reaches down to the end of the travel; this is what was said of it.
    double spoilboard_mm() const { return spoilboard_mm_; }
    /// False once the work zero has left the blank, so that some other wood may be meant.
    bool at_zero() const { return at_zero_; }
    bool laid_by_hand() const { return by_hand_; }

    /// Draws the blank that a program's check has assumed, with `cutter` in the spindle.
    void assume(Workshop& workshop, const sim::Setup& setup, const sim::Cutter& cutter);
    /// Call it once the workshop has the new blank.
    void lay_by_hand(Workshop& workshop, const gcode::State& state);
    /// Until the next cut, the Z zero tells where the wood is, since the cutter may be of another length.
    void lose_height() { adrift_[Axis::z] = true; }
    /// The same for all axes.
    void lose_position() { adrift_ = {{true, true, true, false}}; }
    /// Call it whenever the offsets may have changed. Those that a program makes say nothing of the wood.
    void follow_zero(Workshop& workshop, const gcode::State& state, bool by_operator);
    void cut(Workshop& workshop, const gcode::Motion& motion, int line);

private:
    Vec3 zero_of(const sim::Blank& blank) const;
    void move_wood(Workshop& workshop, const Vec3& by);

    Vec3 zero_on_blank_{0};
    Vec3 shift_{0};
    double spoilboard_mm_ = 10;
    PerAxis<bool> adrift_;
    bool at_zero_ = true;
    bool by_hand_ = false;
    bool in_task_ = false;
    int work_system_ = 0;  ///< With `origin_`, as last seen.
    Vec3 origin_{0};
};

/// The first error in a jog of the tip, if it is one that cuts: the spindle turns, or the cutter stands in a
/// cut and goes sideways. Others are how the operator finds the wood, wherever it is drawn.
std::optional<sim::Fault> jog_fault(Workshop workshop, const gcode::Motion& jog, gcode::Rotation rotation);

}  // namespace stanok::control
