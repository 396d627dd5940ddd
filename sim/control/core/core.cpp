#include "sim/control/core/core.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "interpreter/path.hpp"
#include "sim/control/core/interlocks.hpp"
#include "sim/control/real/recorded_machine.hpp"
#include "sim/control/wording.hpp"

namespace stanok::control {

namespace {

constexpr std::size_t max_events = 10'000;

}  // namespace

Core::Core(const Memory& memory, const sim::MachineProfile& profile)
    : workshop_(profile, memory.rigging),
      switches_(memory.switches),
      tool_(memory.tool),
      mdi_history_(memory.mdi_history),
      recording_{.start = memory} {
    use_simulator(profile);
    feeder_.set_state(state_from(memory));
    feeder_.set_block_delete(switches_.block_delete);
    if (profile.is_lathe()) {
        reload();
    }
}

gcode::State Core::state_from(const Memory& memory) {
    gcode::State state;
    for (std::size_t i = 0; i < memory.offsets.size(); ++i) {
        state.work_systems[i].origin = memory.offsets[i];
    }
    state.tools.tools = memory.tools;
    state.tools.fallback = sim::tool_from(memory.rigging.cutter.value_or(sim::Cutter{}));
    state.tool = memory.tool;
    return state;
}

void Core::use_simulator(const sim::MachineProfile& profile) {
    auto machine = std::make_unique<VirtualMachine>(profile, workshop_);
    simulator_ = machine.get();
    machine_ = std::move(machine);
    machine_->set_overrides(overrides_);
}

Core::Outcome Core::refusal(const Command& command) const {
    if (auto refused = real_refusal(command)) {
        return refused;
    }
    if (auto refused = interlock(command, snapshot(), workshop_, profile())) {
        return refused;
    }
    const bool stops = std::holds_alternative<EmergencyStop>(command) ||
                       std::holds_alternative<Stop>(command) || std::holds_alternative<StopJog>(command);
    return stops ? std::nullopt : machine_->objection(command);
}

Core::Outcome Core::execute(const Command& command) {
    Outcome refused = refusal(command);
    if (!refused) {
        try {
            refused = std::visit([this](const auto& each) { return apply(each); }, command);
        } catch (const UserError& error) {
            refused = Refusal{error.finding(), {}};
        }
    }
    // A replay could not tell why a real machine had refused.
    const bool live = simulator_ == nullptr && recorded_ == nullptr;
    if (recording_on_ && !played_out() && !(live && refused)) {
        recording_.commands.push_back({ticks_ * tick_ms, command});
        follow_reports();
    }
    if (refused) {
        log(EventKind::refused, refused->finding);
        return refused;
    }
    const bool only_drawn = simulator_ == nullptr && std::holds_alternative<QuickSetup>(command);
    log(EventKind::command, {.code = std::string(name_of(command)),
                             .severity = Severity::note,
                             .what = only_drawn ? Message{} : log_entry(command, snapshot())});
    if (simulator_ != nullptr) {
        simulator_->publish();
    }
    supervise();
    return std::nullopt;
}

void Core::log(EventKind kind, Finding finding) {
    const double time_s = static_cast<double>(ticks_) * tick_s;
    events_.push_back({++event_serial_, time_s, kind, std::move(finding)});
    if (events_.size() > max_events) {
        events_.pop_front();
    }
}

bool Core::busy() const {
    if (status().activity == Activity::busy) {
        return true;
    }
    return mode_ != Mode::idle && mode_ != Mode::paused && mode_ != Mode::tool_change &&
           mode_ != Mode::alarm && mode_ != Mode::emergency_stop;
}

void Core::advance(double seconds) {
    if (seconds > 0) {
        spare_s_ += std::min(seconds, 1e9);
        const double ticks = std::floor(spare_s_ / tick_s + 1e-6);
        spare_s_ -= ticks * tick_s;
        run_ticks(static_cast<std::int64_t>(ticks));
    }
}

void Core::run_ticks(std::int64_t ticks) {
    for (; ticks > 0 && (simulator_ == nullptr || busy()); --ticks) {
        if (recorded_ != nullptr && !busy()) {  // nothing happens before its next report
            const std::int64_t quiet =
                std::clamp<std::int64_t>(recorded_->next_report_ms() / tick_ms - ticks_ - 1, 0, ticks - 1);
            ticks_ += quiet;
            ticks -= quiet;
        }
        tick();
    }
    ticks_ += std::max<std::int64_t>(ticks, 0);
    if (recording_on_) {
        recording_.end_ms = ticks_ * tick_ms;
    }
}

void Core::tick() {
    ++ticks_;
    run_ticks_ += mode_ == Mode::running ? 1 : 0;
    const gcode::Position before = true_tip();
    machine_->advance(tick_s);
    if (simulator_ == nullptr) {
        follow_reports();
        follow_real_cut(before);
    }
    supervise();
}

void Core::supervise() {
    for (Finding& note : machine_->take_notes()) {
        log(EventKind::note, std::move(note));
    }
    if (simulator_ == nullptr) {
        real_table_.follow_zero(workshop_, state(), run_ != Run::program || wanted_tool_);
    }
    const bool at_rest = status().activity == Activity::idle;
    if (mode_ == Mode::emergency_stop || mode_ == Mode::alarm || (mode_ == Mode::stopping && !at_rest)) {
        return;
    }
    if (status().alarm) {
        raise_alarm(*status().alarm);
        return;
    }
    if (mode_ == Mode::homing) {
        log_homing();
    }
    if (simulator_ == nullptr && mode_ == Mode::running && status().activity == Activity::held) {
        pause(PauseReason::button);  // the machine's own
    }
    if (mode_ == Mode::paused) {
        feeder_.retire(status());
    } else if ((mode_ == Mode::running || mode_ == Mode::mdi) && !errand_) {
        feed();
    } else if (at_rest && mode_ == Mode::probing) {
        go_on_probing();
    } else if (at_rest && mode_ != Mode::idle && mode_ != Mode::tool_change) {
        come_to_rest();
    }
}

void Core::come_to_rest() {
    errand_ = false;
    jog_held_ = false;
    jog_cancelled_ = false;
    if (wanted_tool_) {
        await_tool();
    } else {
        mode_ = Mode::idle;
    }
}

void Core::raise_alarm(Finding cause) {
    end_run();
    if (!status().alarm) {
        machine_->abort();
    }
    if (!machine_->abilities().homing) {
        real_table_.lose_position();
    }
    alarm_ = cause;
    mode_ = Mode::alarm;
    log(simulator_ != nullptr && simulator_->can_rewind() ? EventKind::crash : EventKind::alarm,
        std::move(cause));
}

void Core::clear_alarm() {
    if (status().alarm || simulator_ == nullptr) {  // a real one may be locked from the start
        machine_->unlock();
    }
    alarm_.reset();
    mode_ = Mode::stopping;
}

/// Tools go along only to a machine that can use them.
void Core::change_machine(const sim::MachineProfile& chosen) {
    const bool alike = chosen.is_lathe() == profile().is_lathe();
    const Memory next =
        alike ? Memory{.rigging = {.cutter = workshop_.rigging().cutter, .rack = workshop_.rigging().rack},
                       .tools = state().tools.tools,
                       .tool = tool_}
              : Memory{};
    workshop_ = Workshop(chosen, next.rigging);
    use_simulator(chosen);
    feeder_.set_state(state_from(next));
    tool_ = next.tool;
    resume_line_ = 0;
    first_start_.reset();
    if (program_name_) {
        apply(Load{*program_name_, *text_, program_folder_, dialect_});
    } else {
        reload();
    }
}

Core::Outcome Core::apply(const ChooseMachine& choose) {
    change_machine(sim::load_machine(choose.id));
    return std::nullopt;
}

Core::Outcome Core::apply(const PowerCycle&) {
    simulator_->power_cycle();
    feeder_.set_state(state_from(memory()));
    use_readout_modes();
    clear_alarm();
    return std::nullopt;
}

Core::Outcome Core::apply(const EmergencyStop&) {
    end_run();
    machine_->emergency_stop();
    mode_ = Mode::emergency_stop;
    return std::nullopt;
}

Core::Outcome Core::apply(const ReleaseEmergencyStop&) {
    if (simulator_ == nullptr) {  // if the stop cost it its position, that alarm is shown next
        mode_ = Mode::stopping;
    } else {
        clear_alarm();
    }
    return std::nullopt;
}

Core::Outcome Core::apply(const Reset&) {
    const bool keep_line = mode_ == Mode::alarm || mode_ == Mode::emergency_stop;
    if (!keep_line) {
        apply(Stop{});
        resume_line_ = 0;
    }
    clear_alarm();
    return std::nullopt;
}

Core::Outcome Core::apply(const Rewind&) {
    simulator_->rewind();
    clear_alarm();
    return std::nullopt;
}

Core::Outcome Core::apply(const Stop&) {
    if (mode_ != Mode::alarm && mode_ != Mode::emergency_stop && mode_ != Mode::stopping) {
        end_run();
        machine_->abort();
        mode_ = Mode::stopping;
    }
    return std::nullopt;
}

Core::Outcome Core::apply(const OverrideFeed& feed) {
    overrides_.feed_percent = feed.percent;
    machine_->set_overrides(overrides_);
    return std::nullopt;
}

Core::Outcome Core::apply(const OverrideSpindle& spindle) {
    overrides_.spindle_percent = spindle.percent;
    machine_->set_overrides(overrides_);
    return std::nullopt;
}

}  // namespace stanok::control
