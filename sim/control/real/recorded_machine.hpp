// What a real machine reported during a task, and a machine that reports the same again. So the task's steps
// and its wood come out in grading as they did at the machine. docs/real-machine.md has the format.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/control/memory.hpp"

namespace stanok::control {

/// With no reports yet.
RealSession session_on(const Machine& machine, const Vec3& zero_on_blank);
/// Adds a report, unless it is the same as the last. `commands` is how many have been given.
void add_report(RealSession& session, std::int64_t time_ms, std::size_t commands,
                const MachineStatus& status);
/// Throws UserError "bad-workshop".
sim::MachineProfile profile_of(const RealSession& session);

class RecordedMachine : public Machine {
public:
    /// Throws UserError "bad-workshop".
    RecordedMachine(const RealSession& session, std::size_t commands);

    /// How many the session had.
    std::size_t commands() const { return commands_; }
    /// Takes the status that the machine had at this time, after this many commands.
    void seek(std::int64_t time_ms, std::size_t commands);
    std::int64_t next_report_ms() const;

    const sim::MachineProfile& profile() const override { return profile_; }
    Abilities abilities() const override { return abilities_; }
    const MachineStatus& status() const override { return status_; }
    bool wants_move() const override;
    void send(const gcode::Move& move) override;
    std::size_t recall() override;

    // What these did is in the reports.
    void advance(double /*seconds*/) override {}
    Findings take_notes() override { return {}; }
    void home(const std::vector<Axis>& /*axes*/) override {}
    void jog(const gcode::Position& /*target*/, double /*feed_mm_min*/) override {}
    void cancel_jog() override {}
    void hold() override {}
    void resume() override {}
    void set_overrides(const Overrides& /*overrides*/) override {}
    void abort() override {}
    void emergency_stop() override {}
    void unlock() override {}

private:
    struct Report {
        std::int64_t time_ms = 0;
        std::size_t commands = 0;
        MachineStatus status;
    };

    static Report read_report(std::string_view text);

    sim::MachineProfile profile_;
    Abilities abilities_;
    std::size_t commands_;
    std::vector<Report> reports_;
    std::size_t next_ = 0;
    std::int64_t now_ms_ = 0;
    MachineStatus status_;
};

}  // namespace stanok::control
