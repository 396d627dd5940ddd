#include "sim/control/core.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "interpreter/path.hpp"
#include "sim/control/interlocks.hpp"
#include "sim/control/wording.hpp"

namespace stanok::control {

namespace {

constexpr std::size_t max_events = 10'000;
constexpr double tick_s = tick_ms / 1000.0;

gcode::State state_from(const Memory& memory) {
    gcode::State state;
    for (std::size_t i = 0; i < memory.offsets.size(); ++i) {
        state.work_systems[i].origin = memory.offsets[i];
    }
    state.tools.tools = memory.tools;
    state.tools.fallback = sim::tool_from(memory.rigging.cutter.value_or(sim::Cutter{}));
    state.tool = memory.tool;
    return state;
}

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
}

void Core::use_simulator(const sim::MachineProfile& profile) {
    auto machine = std::make_unique<VirtualMachine>(profile, workshop_);
    simulator_ = machine.get();
    machine_ = std::move(machine);
    machine_->set_overrides(overrides_);
}

void Core::attach(std::unique_ptr<Machine> machine) {
    if (!machine && simulator_ != nullptr) {
        return;
    }
    end_run();
    machine_->abort();
    recording_on_ = false;
    const bool reconnects = machine && simulator_ == nullptr;
    if (simulator_ != nullptr) {
        simulator_memory_ = memory();
    }
    // The simulator's zeros and blank say nothing of a real table, nor the other way round.
    const Memory next = machine ? Memory{} : simulator_memory_;
    const sim::MachineProfile next_profile =
        machine ? machine->profile() : sim::load_machine(next.machine_id);
    workshop_ = Workshop(next_profile, next.rigging);
    overrides_ = {};
    if (machine) {
        simulator_ = nullptr;
        machine_ = std::move(machine);
    } else {
        use_simulator(next_profile);
    }
    gcode::State fresh = state_from(next);
    if (simulator_ == nullptr && soft_limits()) {  // machine zero itself may lie on the switches
        fresh.home.xyz = glm::clamp(Vec3(0), next_profile.travel.min, next_profile.travel.max);
        fresh.second_home = fresh.home;
    }
    feeder_.set_state(std::move(fresh));
    if (simulator_ == nullptr && program_name_) {  // the tools that it describes went with the old table
        apply(Load{*program_name_, *text_, program_folder_, dialect_});
    }
    tool_ = reconnects ? tool_ : next.tool;
    drawn_shift_mm_ = 0;
    if (!reconnects) {  // after a pulled cable, the job can still go on from its line
        resume_line_ = 0;
        first_start_.reset();
    }
    alarm_.reset();
    mode_ = Mode::idle;
    supervise();
}

Core::Outcome Core::refusal(const Command& command) const {
    if (auto refused = interlock(command, snapshot(), workshop_, profile())) {
        return refused;
    }
    const bool stops = std::holds_alternative<EmergencyStop>(command) ||
                       std::holds_alternative<Stop>(command) || std::holds_alternative<StopJog>(command);
    return stops ? std::nullopt : machine_->objection(command);
}

Core::Outcome Core::execute(const Command& command) {
    if (recording_on_) {
        recording_.commands.push_back({ticks_ * tick_ms, command});
    }
    Outcome refused = refusal(command);
    if (!refused) {
        try {
            refused = std::visit([this](const auto& each) { return apply(each); }, command);
        } catch (const UserError& error) {
            refused = Refusal{error.finding(), {}};
        }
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
    if (simulator_ == nullptr && true_tip() != before && mode_ != Mode::homing &&
        status().spindle.rotation != gcode::Rotation::stopped) {
        workshop_.cut(straight(before, true_tip(), 1), line());
    }
    supervise();
}

void Core::supervise() {
    for (Finding& note : machine_->take_notes()) {
        log(EventKind::note, std::move(note));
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

Core::Outcome Core::apply(const ChooseMachine& choose) {
    const sim::MachineProfile chosen = sim::load_machine(choose.id);
    const Memory next{.rigging = {.cutter = workshop_.rigging().cutter, .rack = workshop_.rigging().rack},
                      .tools = state().tools.tools,
                      .tool = tool_};
    workshop_ = Workshop(chosen, next.rigging);
    use_simulator(chosen);
    feeder_.set_state(state_from(next));
    resume_line_ = 0;
    return std::nullopt;
}

Core::Outcome Core::apply(const PowerCycle&) {
    simulator_->power_cycle();
    feeder_.set_state(state_from(memory()));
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

gcode::Position Core::true_tip() const {
    gcode::Position tip = simulator_ != nullptr ? simulator_->position() : believed_tip();
    tip.xyz.z -= simulator_ != nullptr ? workshop_.rigging().overhang_mm() : drawn_shift_mm_;
    return tip;
}

gcode::Position Core::believed_tip() const {
    gcode::Position tip = status().position;
    tip.xyz.z -= state().frame().tool_length_mm;
    return tip;
}

std::optional<Box3> Core::soft_limits() const {
    return machine_->abilities().homing ? std::optional(profile().travel) : std::nullopt;
}

Snapshot Core::snapshot() const {
    const MachineStatus& machine = status();
    const gcode::State& now = state();
    const gcode::Frame frame = now.frame();
    Snapshot shot{.time_s = static_cast<double>(ticks_) * tick_s,
                  .mode = mode_,
                  .pause = mode_ == Mode::paused ? pause_ : PauseReason::none,
                  .abilities = machine_->abilities(),
                  .homed = machine.homed,
                  .all_homed = true,
                  .machine = machine.position,
                  .work = now.to_work(believed_tip()),
                  .tip = true_tip(),
                  .work_zero = frame.origin.xyz + true_tip().xyz - believed_tip().xyz,
                  .modes = now.modes,
                  .active_modes = gcode::active_modes(now),
                  .feed_mm_min = machine.feed_mm_min,
                  .spindle_on = machine.spindle.rotation != gcode::Rotation::stopped,
                  .coolant_on = machine.coolant.flood || machine.coolant.mist,
                  .tool = tool_,
                  .wanted_tool = wanted_tool_,
                  .overrides = overrides_,
                  .switches = switches_,
                  .inputs = machine.inputs,
                  .gauge = workshop_.gauge(),
                  .paper = workshop_.paper_feel(true_tip().xyz),
                  .loaded = program_name_.has_value(),
                  .program_name = program_name_.value_or(""),
                  .line = line(),
                  .resume_line = resume_line_,
                  .run_time_s = static_cast<double>(run_ticks_) * tick_s,
                  .alarm = alarm_,
                  .can_rewind = mode_ == Mode::alarm && simulator_ != nullptr && simulator_->can_rewind()};
    for (const Axis axis : axes_of(profile())) {
        shot.all_homed = shot.all_homed && machine.homed[axis];
        shot.zeroed[axis] = coordinate(frame.origin, axis) != 0;
    }
    const bool steps = mode_ == Mode::jogging && !jog_held_;
    if (const auto target = steps ? std::optional(jog_target_) : feeder_.target()) {
        shot.to_go = {target->xyz - machine.position.xyz, target->a_deg - machine.position.a_deg};
    }
    const gcode::Spindle& spindle = shot.spindle_on ? machine.spindle : now.modes.spindle;
    const double ordered_rpm = gcode::spindle_rpm(spindle, std::abs(shot.work.xyz.x));
    if (ordered_rpm > 0) {
        shot.rpm =
            std::clamp(ordered_rpm * overrides_.spindle_percent / 100, profile().min_rpm, profile().max_rpm);
    }
    return shot;
}

Memory Core::memory() const {
    if (simulator_ == nullptr) {
        return simulator_memory_;
    }
    Memory kept{.machine_id = profile().id,
                .rigging = workshop_.rigging(),
                .tools = state().tools.tools,
                .tool = tool_,
                .switches = switches_,
                .mdi_history = mdi_history_};
    for (std::size_t i = 0; i < kept.offsets.size(); ++i) {
        kept.offsets[i] = state().work_systems[i].origin;
    }
    return kept;
}

}  // namespace stanok::control
