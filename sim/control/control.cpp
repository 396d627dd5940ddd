#include "sim/control/control.hpp"

#include <algorithm>
#include <utility>

#include "sim/control/core/advice.hpp"
#include "sim/control/core/core.hpp"
#include "sim/control/real/recorded_machine.hpp"

namespace stanok::control {

Control::Control(const Memory& memory) : Control(memory, sim::load_machine(memory.machine_id)) {}

Control::Control(const Memory& memory, const sim::MachineProfile& profile)
    : core_(std::make_unique<Core>(memory, profile)) {}

Control::Control(const Memory& memory, std::unique_ptr<Machine> machine, const Vec3& zero_on_blank)
    : Control(memory, machine->profile()) {
    core_->begin_task(std::move(machine), zero_on_blank);
}

Control::Control(const Memory& memory, const RealSession& session, std::size_t commands)
    : Control(memory, profile_of(session)) {
    core_->play_back(session, commands);
}

Control::Control(Control&& other) noexcept = default;
Control& Control::operator=(Control&& other) noexcept = default;
Control::~Control() = default;

std::optional<Refusal> Control::execute(const Command& command) {
    return core_->execute(command);
}

std::optional<Refusal> Control::refusal(const Command& command) const {
    return core_->refusal(command);
}

void Control::advance(double seconds) {
    core_->advance(seconds);
}

bool Control::busy() const {
    return core_->busy();
}

bool Control::settle(double limit_s) {
    for (auto ticks = static_cast<std::int64_t>(std::min(limit_s, 1e9) * 1000 / tick_ms); ticks > 0 && busy();
         --ticks) {
        core_->run_ticks(1);
    }
    return !busy();
}

Snapshot Control::snapshot() const {
    return core_->snapshot();
}

Advice Control::advice() const {
    return advise(*core_);
}

const sim::MachineProfile& Control::profile() const {
    return core_->profile();
}

const Workshop& Control::workshop() const {
    return core_->workshop();
}

const gcode::State& Control::state() const {
    return core_->state();
}

std::vector<Event> Control::events_after(std::uint64_t serial) const {
    const std::deque<Event>& events = core_->events();
    return {std::ranges::upper_bound(events, serial, {}, &Event::serial), events.end()};
}

Job Control::job() const {
    return core_->job({});
}

Memory Control::memory() const {
    return core_->memory();
}

Recording Control::recording() const {
    return core_->recording();
}

void Control::attach(std::unique_ptr<Machine> machine) {
    core_->attach(std::move(machine));
}

std::unique_ptr<Machine> Control::lend() {
    return core_->lend();
}

void Control::let_go() {
    core_->let_go();
}

Control replay(const Recording& recording) {
    Control control = recording.real ? Control(recording.start, *recording.real, recording.commands.size())
                                     : Control(recording.start);
    std::int64_t now_ms = 0;
    const auto wait_until = [&](std::int64_t time_ms) {
        const std::int64_t ticks = std::max<std::int64_t>(0, (time_ms - now_ms) / tick_ms);
        control.advance(static_cast<double>(ticks * tick_ms) / 1000);
        now_ms += ticks * tick_ms;
    };
    for (const TimedCommand& timed : recording.commands) {
        wait_until(timed.time_ms);
        control.execute(timed.command);
    }
    wait_until(recording.end_ms);
    return control;
}

}  // namespace stanok::control
