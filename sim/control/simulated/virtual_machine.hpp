// The simulated machine: drives, limit switches and a spindle that cut and crash in a Workshop.
#pragma once

#include <optional>
#include <vector>

#include "sim/control/machine.hpp"
#include "sim/control/simulated/drive.hpp"
#include "sim/control/workshop.hpp"

namespace stanok::control {

class VirtualMachine final : public Machine {
public:
    /// Switched on somewhere over the table, with its counters at zero.
    VirtualMachine(sim::MachineProfile profile, Workshop& workshop);

    const sim::MachineProfile& profile() const override { return profile_; }
    Abilities abilities() const override { return {}; }
    void advance(double seconds) override;
    const MachineStatus& status() const override { return status_; }
    Findings take_notes() override;

    void home(const std::vector<Axis>& axes) override;
    void jog(const gcode::Position& target, double feed_mm_min) override;
    void cancel_jog() override;
    bool wants_move() const override { return !drive_.full(); }
    void send(const gcode::Move& move) override;
    std::size_t recall() override;
    void hold() override;
    void resume() override;
    void set_overrides(const Overrides& overrides) override;
    void abort() override;
    void emergency_stop() override;
    void unlock() override;

    // What only a simulator can do.
    /// Where the axes truly are.
    const gcode::Position& position() const { return position_; }
    /// Is at once homed and at `position`.
    void put_at(const gcode::Position& position);
    /// Forgets where it is.
    void power_cycle();
    bool can_rewind() const { return checkpoint_ && status_.alarm; }
    void rewind();
    /// Reads the switches and the plate again after the workshop was changed.
    void publish();

private:
    enum class Ending : std::uint8_t { whole, crash, limit_switch, probe };
    enum class Braking : std::uint8_t { none, hold, cancel_jog, abort };

    /// The front leg, once it has begun.
    struct Passage {
        gcode::Motion tip;
        double fraction = 0;
        double end = 1;
        Ending ending = Ending::whole;
        Finding cause;
        std::vector<sim::Fault> warnings;
    };
    struct Checkpoint {
        Workshop workshop;
        gcode::Position position;
        PerAxis<bool> homed;
    };

    void push(Leg leg);
    void brake(Braking braking);
    gcode::Position queue_end() const;
    double run_front(double seconds);
    double run_motion(double seconds);
    Passage survey(const Leg& leg) const;
    void end_early(const Passage& passage, const Leg& leg);
    void cut_so_far();
    void drop_moves();
    void stop_spindle();

    sim::MachineProfile profile_;
    Workshop& workshop_;
    Drive drive_;
    MachineStatus status_;
    gcode::Position position_;
    Vec3 counter_zero_{0};  ///< Where each axis's counter reads zero.
    gcode::Spindle queued_spindle_;
    Braking braking_ = Braking::none;
    double dwelt_s_ = 0;
    std::optional<Passage> passage_;
    std::optional<Checkpoint> checkpoint_;
    Findings notes_;
};

}  // namespace stanok::control
