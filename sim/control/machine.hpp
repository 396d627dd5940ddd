// What the control drives: the virtual machine, or a link to a real one.
//
// Orders return at once and take effect later; the control learns how they went from status(), which it
// reads after each advance(). Positions are those of the machine's own axes, with no offset or tool length.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "sim/control/command.hpp"

namespace stanok::control {

struct Job;

template <class... Kinds>
bool is_one_of(const Command& command) {
    return (std::holds_alternative<Kinds>(command) || ...);
}

struct Abilities {
    bool real = false;
    bool homing = true;  ///< Without switches nothing waits for homing, and there are no soft limits.
    bool homing_by_axis = true;
    bool recorded = false;  ///< It only shows what a real one once did.
};

struct Inputs {
    PerAxis<bool> limit;
    bool probe = false;
    bool door = false;

    bool operator==(const Inputs&) const = default;
};

struct Overrides {
    int feed_percent = 100;     ///< 10 to 200. Rapids follow it below 100.
    int spindle_percent = 100;  ///< 50 to 150.

    bool operator==(const Overrides&) const = default;
};

/// From the moment of an order until it is done and `position` is final, a machine is not `idle`.
enum class Activity : std::uint8_t { idle, busy, held };

struct MachineStatus {
    Activity activity = Activity::idle;
    gcode::Position position;  ///< May lag while busy.
    PerAxis<bool> homed;
    double feed_mm_min = 0;  ///< The speed at this moment.
    gcode::Spindle spindle;  ///< As ordered, before the override.
    gcode::Coolant coolant;
    Inputs inputs;
    /// Moves that were sent and are not finished. It may be too high while busy, but never too low.
    std::size_t unfinished = 0;
    /// Where the last probing move touched; empty if it did not.
    std::optional<gcode::Position> probed;
    /// Set until unlock(). The machine has stopped and dropped its moves, but `unfinished` still counts them.
    std::optional<Finding> alarm;
};

/// As much of a machine as a program is fed to.
class MoveQueue {
public:
    virtual ~MoveQueue() = default;

    virtual const MachineStatus& status() const = 0;
    virtual bool wants_move() const = 0;
    /// A motion, dwell, spindle or coolant; the control deals with the rest. Nothing follows a probing move
    /// until the machine is idle, and a miss is the control's to report.
    virtual void send(const gcode::Move& move) = 0;
    /// Drops as many moves from the end of the queue as it safely can, and says how many.
    virtual std::size_t recall() { return 0; }
};

class Machine : public MoveQueue {
public:
    virtual const sim::MachineProfile& profile() const = 0;
    virtual Abilities abilities() const = 0;
    /// Time has passed: a simulator moves, and a link takes in what has arrived.
    virtual void advance(double seconds) = 0;
    /// Warnings and notes for the log, each given once.
    virtual Findings take_notes() = 0;

    /// The machine's own objection to a command that the control would allow. It must be quick.
    virtual std::optional<Refusal> objection(const Command& /*command*/) const { return std::nullopt; }
    /// The last check before a real machine runs a program or a typed block; see dry_run.hpp.
    virtual std::optional<Refusal> gate(const Job& /*job*/) { return std::nullopt; }

    /// One after another, in this order.
    virtual void home(const std::vector<Axis>& axes) = 0;
    /// Follows any jog that is under way.
    virtual void jog(const gcode::Position& target, double feed_mm_min) = 0;
    /// Brakes and drops all jogs. Called at most once for each run of jogs.
    virtual void cancel_jog() = 0;

    /// Brakes along the path and becomes `held`. The spindle keeps turning.
    virtual void hold() = 0;
    virtual void resume() = 0;
    virtual void set_overrides(const Overrides& overrides) = 0;

    /// Brakes, drops all moves, stops the spindle and coolant, and becomes idle with its position kept.
    virtual void abort() = 0;
    /// The same without braking. If it was moving, it is no longer homed.
    virtual void emergency_stop() = 0;
    /// Clears the alarm, if its cause is gone.
    virtual void unlock() = 0;
};

}  // namespace stanok::control
