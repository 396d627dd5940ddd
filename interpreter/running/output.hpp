// The end of the pipeline: counts the moves, drops those of no length, and hands the rest to the sink.
#pragma once

#include <cmath>

#include "interpreter/program.hpp"
#include "interpreter/reading/log.hpp"

namespace stanok::gcode {

class Output {
public:
    Output(Position& tip, Log& log) : tip_(tip), log_(log) {}

    void set_sink(MoveSink sink) { sink_ = std::move(sink); }
    const Position& tip() const { return tip_; }
    /// The tool is here without having moved, after a fault or a change of tool length.
    void jump_to(const Position& position) { tip_ = position; }
    std::int64_t motion_count() const { return motion_count_; }

    /// The motion starts at the tip, whatever its `from` says.
    void send(int line, Motion motion) {
        motion.from = tip_;
        for (int axis = 0; axis < 3; ++axis) {
            settle(motion.to.xyz[axis], tip_.xyz[axis]);
        }
        settle(motion.to.a_deg, tip_.a_deg);
        if (motion.to == tip_ && !motion.is_arc()) {
            return;
        }
        tip_ = motion.to;
        if (++motion_count_ > log_.limits().moves) {
            log_.halt("too-many-moves", {},
                      {msg("The program passes the limit of {0} moves.", log_.limits().moves)});
        }
        if (sink_) {
            sink_(Move{line, motion});
        }
    }

    void send(const Move& move) const {
        if (sink_) {
            sink_(move);
        }
    }

private:
    /// Rounding in the offsets must not make an axis creep.
    static void settle(double& target, double now) { target = std::abs(target - now) < 1e-9 ? now : target; }

    Position& tip_;
    Log& log_;
    MoveSink sink_;
    std::int64_t motion_count_ = 0;
};

}  // namespace stanok::gcode
