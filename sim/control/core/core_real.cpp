// A real machine behind the control: attaching and lending it, the wood on its table, and what its gate is
// asked.
#include <algorithm>
#include <cmath>
#include <utility>

#include "interpreter/path.hpp"
#include "sim/control/core/core.hpp"
#include "sim/control/real/lent_machine.hpp"
#include "sim/control/real/recorded_machine.hpp"
#include "sim/control/wording.hpp"

namespace stanok::control {

namespace {

constexpr double unmoved_mm = 0.05;
constexpr double jog_margin_mm = 0.5;
constexpr double least_stickout_mm = 1;

bool alarm_since_zeroing(const std::deque<Event>& events) {
    const auto last = std::find_if(events.rbegin(), events.rend(), [](const Event& event) {
        return event.kind == EventKind::alarm || event.kind == EventKind::finished ||
               (event.kind == EventKind::command && event.finding.code == "zero");
    });
    return last != events.rend() && last->kind == EventKind::alarm;
}

}  // namespace

void Core::attach(std::unique_ptr<Machine> machine) {
    if (!machine && simulator_ != nullptr) {
        return;
    }
    end_run();
    machine_->abort();
    recording_on_ = false;
    recorded_ = nullptr;
    const bool reconnects = machine && simulator_ == nullptr;
    if (simulator_ != nullptr) {
        simulator_memory_ = memory();
    }
    // The simulator's zeros and blank say nothing of a real table, nor the other way round.
    const Memory next = machine ? Memory{} : simulator_memory_;
    const sim::MachineProfile next_profile =
        machine ? machine->profile() : sim::load_machine(next.machine_id);
    if (!reconnects) {  // after a pulled cable, the job can still go on from its line, in the same wood
        resume_line_ = 0;
        first_start_.reset();
        tool_ = next.tool;
    }
    if (resume_line_ == 0) {
        workshop_ = Workshop(next_profile, next.rigging);
        real_table_ = {};
    }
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
    } else if (simulator_ == nullptr) {
        real_table_.lose_position();
    }
    feeder_.set_state(std::move(fresh));
    real_table_.follow_zero(workshop_, state(), false);
    if (simulator_ == nullptr && program_name_) {  // the tools that it describes went with the old table
        apply(Load{*program_name_, *text_, program_folder_, dialect_});
    }
    alarm_.reset();
    mode_ = Mode::idle;
    supervise();
}

std::unique_ptr<Machine> Core::lend() {
    apply(Stop{});
    apply(RemoveBlank{});  // the task puts other wood there
    overrides_ = {};
    return lent_machine(machine_);
}

void Core::begin_task(std::unique_ptr<Machine> machine, const Vec3& zero_on_blank) {
    simulator_memory_ = memory();
    simulator_ = nullptr;
    machine_ = std::move(machine);
    machine_->set_overrides(overrides_);
    real_table_ = RealTable::for_task(zero_on_blank);
    if (recorded_ == nullptr) {
        recording_.real = session_on(*machine_, zero_on_blank);
    }
    follow_reports();
    mode_ = Mode::stopping;  // it may still be braking from what it did before
    supervise();
}

void Core::play_back(const RealSession& session, std::size_t commands) {
    auto machine = std::make_unique<RecordedMachine>(session, commands);
    recorded_ = machine.get();
    recording_.real = session;
    begin_task(std::move(machine), session.zero_on_blank);
}

void Core::let_go() {
    if (!real_table_.in_task() || recorded_ != nullptr) {
        return;
    }
    end_run();
    RealSession last = session_on(*machine_, {});
    add_report(last, 0, 0, {.position = status().position, .homed = status().homed});
    auto still = std::make_unique<RecordedMachine>(last, 0);
    recorded_ = still.get();
    machine_ = std::move(still);
    recording_on_ = false;
    alarm_.reset();
    mode_ = Mode::idle;
}

bool Core::played_out() const {
    return recorded_ != nullptr && recording_.commands.size() >= recorded_->commands();
}

void Core::follow_reports() {
    if (recorded_ != nullptr) {
        recorded_->seek(ticks_ * tick_ms, recording_.commands.size());
    } else if (recording_on_ && recording_.real) {
        add_report(*recording_.real, ticks_ * tick_ms, recording_.commands.size(), status());
    }
}

Core::Outcome Core::real_refusal(const Command& command) const {
    if (played_out()) {
        return refuse("recorded", msg("This is a recording of work on a real machine."),
                      msg("Start the task over to work on it."));
    }
    const auto* set = std::get_if<SetSwitch>(&command);
    if (simulator_ == nullptr && run_ == Run::program && set != nullptr &&
        set->which == Switch::block_delete && set->on != switches_.block_delete) {
        return refuse("busy", msg("With block delete changed, the machine would run what was not simulated."),
                      msg("Stop it first; Resume can then go on from the same line."), {remedy(Stop{})});
    }
    return std::nullopt;
}

// Only the picture changes. The program's first tool is taken to be the one that the zero was set with.
void Core::draw_real_setup(const sim::Setup& setup) {
    tool_ = tool_ == 0 ? setup.first_tool : tool_;
    real_table_.assume(workshop_, setup, setup.cutter(tool_));
}

void Core::follow_real_cut(const gcode::Position& from) {
    if (status().spindle.rotation != gcode::Rotation::stopped && mode_ != Mode::homing &&
        true_tip() != from) {
        real_table_.cut(workshop_, straight(from, true_tip(), 1), line());
    }
}

// A held jog stops short of the fault, as it does at the end of the travel.
Core::Outcome Core::keep_jog_clear(const gcode::Position& from, gcode::Position& target, bool held) {
    if (simulator_ != nullptr) {
        return std::nullopt;
    }
    const gcode::Motion jog = straight(from, target, 1);
    std::optional<sim::Fault> fault =
        jog_fault(workshop_, shifted(jog, true_tip().xyz - status().position.xyz), status().spindle.rotation);
    if (!fault) {
        return std::nullopt;
    }
    const double length_mm = gcode::length_mm(jog);
    if (const double clear_mm = fault->fraction * length_mm - jog_margin_mm; held && clear_mm > unmoved_mm) {
        target = gcode::point_at(jog, clear_mm / length_mm);
        return std::nullopt;
    }
    fault->finding.mend =
        msg("Lift the cutter. If the blank in the view is not the one on the table, take it "
            "off on the Setup page.");
    return Refusal{std::move(fault->finding), {}};
}

// By a pendant, say: the controller is idle at M00 and between single blocks.
bool Core::moved_in_pause() const {
    return simulator_ == nullptr && mode_ == Mode::paused && pause_ != PauseReason::button &&
           glm::distance(status().position.xyz, paused_at_.xyz) > unmoved_mm;
}

Job Core::real_job(JobKind kind, Command command, const Start& start) const {
    Job asked = job(start);
    asked.kind = kind;
    asked.command = std::move(command);
    asked.highest_z = status().position.xyz.z;
    asked.setup.default_cutter = workshop_.rigging().cutter.value_or(cutter_for(tool_));
    // From its top, a program gets a fresh blank: the old one may be gone, and whole wood is the worse case.
    const bool same_wood = kind == JobKind::program
                               ? start.line > 0 && real_table_.at_zero()
                               : run_ == Run::program || real_table_.at_zero() || real_table_.laid_by_hand();
    // With Z alone set, a task's blank is drawn at its true height, but perhaps not in its true place.
    const Vec3 zero = state().frame().origin.xyz;
    const bool task_wood = zero.z == 0 || (zero.x != 0 && zero.y != 0) || workshop_.part().size() > 0;
    if (workshop_.rigging().blank && (real_table_.in_task() ? task_wood : same_wood)) {
        asked.wood = workshop_.part();
        asked.wood_shift = real_table_.shift();
        asked.setup.spoilboard_mm = real_table_.spoilboard_mm();
    }
    if (kind == JobKind::program && !soft_limits() && alarm_since_zeroing(events_)) {
        asked.remarks.push_back(
            {.code = "zero-in-doubt",
             .severity = Severity::warning,
             .what = msg("This machine does not home, and there has been an alarm since the zero was set."),
             .mend = msg("If it may have lost its place, set the zero anew first.")});
    }
    return asked;
}

Job Core::going_on_job(bool one_block) const {
    Job asked =
        real_job(JobKind::going_on, one_block ? Command(StepBlock{}) : Start{}, {.lift_mm = lift_mm_});
    asked.highest_z = highest_z_;
    if (!wanted_tool_) {
        return asked;
    }
    asked.tool = *wanted_tool_;
    asked.zero_shift = state().frame().origin.xyz - zero_before_change_;
    asked.highest_z += asked.zero_shift.z;
    sim::Cutter& cutter = asked.setup.default_cutter;
    cutter = tool_ == *wanted_tool_ ? cutter : cutter_for(*wanted_tool_);
    // A zero that has come down means a cutter that sticks out less, whatever is written of it.
    const double measured_mm = std::max(stickout_before_change_mm_ + asked.zero_shift.z, least_stickout_mm);
    cutter.stickout_mm = std::min(cutter.stickout_mm, measured_mm);
    cutter.flute_length_mm = std::min(cutter.flute_length_mm, cutter.stickout_mm);
    if (asked.zero_shift.z == 0) {
        asked.remarks.push_back({.code = "same-z-zero",
                                 .severity = Severity::warning,
                                 .what = msg("Z has not been set anew for T{0}.", asked.tool),
                                 .mend = msg("Go on only if its tip is at the height of the last one's.")});
    }
    return asked;
}

}  // namespace stanok::control
