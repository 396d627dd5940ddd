// The operator's control: modes, interlocks and offsets, with no window in it. It is told what the operator
// does and how much time passes. Time moves in fixed ticks, so the same commands at the same times give the
// same result however advance() is called.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/control/memory.hpp"

namespace stanok::control {

inline constexpr std::int64_t tick_ms = 5;

class Core;

/// What a newcomer should do next, as a sentence and buttons.
struct Advice {
    std::string code;  ///< Such as "home", "blank", "clamp", "cutter", "zero", "load" or "start".
    Message text;
    std::vector<Remedy> remedies;
};

class Control {
public:
    /// The simulator, just switched on: idle and not homed. Throws UsageError "unknown-machine".
    explicit Control(const Memory& memory = {});
    /// The same, with this machine in the place of the one that `memory` names.
    Control(const Memory& memory, const sim::MachineProfile& profile);
    /// A task on a real machine. It orders nothing, and records what the machine reports. The blank is taken
    /// to lie where the operator puts the work zero, with `zero_on_blank` from its top near left corner.
    Control(const Memory& memory, std::unique_ptr<Machine> machine, const Vec3& zero_on_blank);
    /// The beginning of such a task, with the machine's reports in its place. Give it the recorded commands
    /// at their times; it takes no others. Throws UserError "bad-workshop".
    Control(const Memory& memory, const RealSession& session, std::size_t commands);
    Control(Control&& other) noexcept;
    Control& operator=(Control&& other) noexcept;
    ~Control();

    /// Does it, or says why not. A command that takes time has only begun when this returns.
    std::optional<Refusal> execute(const Command& command);
    /// The interlocks alone, quick enough for greying buttons. execute() may still find fault with a program.
    std::optional<Refusal> refusal(const Command& command) const;
    void advance(double seconds);
    /// Whether time alone will change anything.
    bool busy() const;
    /// Advances until it is not busy. False if `limit_s` was not enough.
    bool settle(double limit_s = 36'000);

    Snapshot snapshot() const;
    Advice advice() const;
    const sim::MachineProfile& profile() const;
    const Workshop& workshop() const;
    /// Offsets, tool table, modes and parameters.
    const gcode::State& state() const;
    /// Those after `serial`, of the latest 10,000.
    std::vector<Event> events_after(std::uint64_t serial = 0) const;
    /// The loaded program with the workshop as it stands; include job.hpp to use it.
    Job job() const;

    Memory memory() const;
    /// Everything since the simulator was switched on. It ends where a real machine is attached.
    Recording recording() const;

    /// Drives `machine` from now on, or the simulator again if it is null. Whatever ran is stopped.
    void attach(std::unique_ptr<Machine> machine);
    /// Stops the attached real machine and gives it for a task; see lent_machine.hpp. Leave this control
    /// alone for as long as the result lives.
    std::unique_ptr<Machine> lend();
    /// Ends a task on a real machine. What was done stays to be seen and graded.
    void let_go();

private:
    std::unique_ptr<Core> core_;
};

/// The control as it was at the end of the recording, with the same events and the same wood.
Control replay(const Recording& recording);

}  // namespace stanok::control
