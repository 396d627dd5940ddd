// Typed blocks and programs: starting, pausing, tool changes and the end.
#include <algorithm>
#include <utility>

#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "sim/control/core/core.hpp"
#include "sim/control/wording.hpp"
#include "sim/lathe/lathe_job.hpp"

namespace stanok::control {

gcode::Options Core::reading_options() const {
    gcode::Options options{.dialect = dialect_,
                           .start = state(),
                           .use_described_tools = false,
                           .block_delete = switches_.block_delete,
                           .subprogram_folder = path_from_utf8(program_folder_)};
    options.start.position = believed_tip();
    if (profile().is_lathe()) {
        options.lathe = true;
    }
    return options;
}

Job Core::job(const Start& start) const {
    Job job{text_, reading_options(), start, workshop_.setup(), workshop_.rigging(), soft_limits()};
    job.command = start;
    job.machine = status();
    job.tool = tool_;
    job.feeder = std::make_shared<const Feeder>(feeder_);
    use_program_modes(job.options.start.modes);
    if (start.line > 0 && first_start_) {
        // G91 and G92 count from where the program began, not from where the cutter is now.
        gcode::State& from = job.options.start;
        from.modes = first_start_->modes;
        from.shift = first_start_->shift;
        from.local_shift = first_start_->local_shift;
        from.position = from.to_machine(first_start_->work_position());
        if (job.travel) {
            from.position.xyz = glm::clamp(from.position.xyz, job.travel->min, job.travel->max);
        }
    }
    return job;
}

int Core::line() const {
    if (run_ != Run::program) {
        return 0;
    }
    const bool at_halt = mode_ == Mode::paused &&
                         (pause_ == PauseReason::program_stop || pause_ == PauseReason::optional_stop);
    return std::max(1, wanted_tool_ || at_halt ? feeder_.halt_line() : feeder_.line());
}

Core::Outcome Core::apply(const Mdi& mdi) {
    const std::string block(trim(mdi.block));
    if (auto refused =
            simulator_ == nullptr ? machine_->gate(real_job(JobKind::block, Mdi{block}, {})) : std::nullopt) {
        return refused;
    }
    if (auto error = feeder_.start_block(block, status().position, soft_limits())) {
        return Refusal{std::move(*error), {}};
    }
    std::erase(mdi_history_, block);
    mdi_history_.push_back(block);
    if (mdi_history_.size() > max_mdi_history) {
        mdi_history_.erase(mdi_history_.begin());
    }
    highest_z_ = status().position.xyz.z;
    run_ = Run::block;
    mode_ = Mode::mdi;
    return std::nullopt;
}

Core::Outcome Core::apply(const Load& load) {
    if (program_name_ != load.name) {  // a program that was only mended can still be resumed
        resume_line_ = 0;
        first_start_.reset();
        run_ticks_ = 0;
    }
    if (*text_ != load.text) {
        done_wood_ = 0;
    }
    program_name_ = load.name;
    program_folder_ = load.folder;
    dialect_ = load.dialect;
    text_ = std::make_shared<const std::string>(load.text);
    header_ = sim::read_header(load.text);

    lathe_program_ = sim::is_for_lathe(load.text, {}, {}, header_);

    gcode::State edited = state();
    Rigging rigging = workshop_.rigging();
    for (const auto& [number, cutter] : header_.cutters) {
        if (cutter.shape == sim::CutterShape::turning && !profile().is_lathe()) {
            continue;
        }
        rigging.rack[number] = cutter;
        if (!edited.tools.tools.contains(number) || described_tools_.contains(number)) {
            edited.tools.tools[number] = sim::tool_from(cutter);
            described_tools_.insert(number);
        }
    }
    workshop_.rig(std::move(rigging), false);
    feeder_.set_state(std::move(edited));
    reload();
    return std::nullopt;
}

Core::Outcome Core::apply(const Unload&) {
    apply(Load{});
    program_name_.reset();
    return std::nullopt;
}

Core::Outcome Core::unready_for(const Survey& survey) const {
    const std::vector<Remedy> set_up =
        simulator_ != nullptr ? std::vector{remedy(QuickSetup{})} : std::vector<Remedy>{};
    if (survey.error && survey.error->code != "travel-limit") {
        return Refusal{*survey.error, {}};
    }
    if (survey.error && state().frame().origin == gcode::Position{}) {
        return refuse(
            "no-zero", msg("The work zero is not set, so the program would leave the machine's travel."),
            profile().is_lathe() ? msg("Touch the face for Z. For X, take a light cut and enter the diameter "
                                       "that you measure.")
                                 : msg("Jog the cutter to the blank's zero, and click each work coordinate."),
            set_up);
    }
    if (survey.error) {
        return Refusal{*survey.error, set_up};
    }
    if (simulator_ == nullptr) {
        return std::nullopt;
    }
    if (workshop_.rigging().blank && !workshop_.rigging().cutter && !survey.fetches_tool) {
        return no_cutter(profile().is_lathe(), set_up);
    }
    return workshop_.plate() && !survey.probes ? Outcome(plate_left()) : std::nullopt;
}

Approach Core::approach() const {
    if (profile().is_lathe()) {
        return lathe_approach();
    }
    const Rigging& rigging = workshop_.rigging();
    const double tip_below_mm = simulator_ != nullptr
                                    ? rigging.overhang_mm()
                                    : real_table_.shift().z + state().frame().tool_length_mm;
    return approach_to(state(), rigging.blank ? rigging.blank->top() + tip_below_mm : -infinity,
                       soft_limits() ? profile().travel.max.z : highest_z_, lift_mm_);
}

Core::Outcome Core::start_program(const Start& start, bool one_block) {
    const Job whole = simulator_ != nullptr
                          ? job(start)
                          : real_job(JobKind::program, one_block ? Command(StepBlock{}) : start, start);
    const Survey found = survey(whole);
    if (auto refused = unready_for(found)) {
        return refused;
    }
    if (auto refused = machine_->gate(whole)) {
        return refused;
    }
    if (auto error = feeder_.start_program(whole.options.start, start, status().position, soft_limits())) {
        return Refusal{std::move(*error), {}};
    }
    highest_z_ = found.highest_z;
    lift_mm_ = start.lift_mm;
    if (start.line > 0 || start.lift_mm > 0) {
        feeder_.approach_first(status().position, approach());
    }
    if (start.line == 0) {
        first_start_ = whole.options.start;
        run_ticks_ = 0;
    }
    if (workshop_.gauge() == Gauge::paper) {
        workshop_.place_gauge(Gauge::none, {});
    }
    resume_line_ = 0;
    run_ = Run::program;
    go_on(one_block);
    return std::nullopt;
}

void Core::allow_blocks() {
    if (errand_) {
        return;
    }
    if (run_ == Run::program && (one_block_ || switches_.single_block)) {
        feeder_.allow_one_block(*machine_);
    } else {
        feeder_.allow_all();
    }
}

Core::Outcome Core::try_going_on(bool one_block) {
    if (simulator_ == nullptr && (mode_ == Mode::tool_change || moved_in_pause())) {
        if (auto refused = machine_->gate(going_on_job(one_block))) {
            return refused;
        }
    }
    go_on(one_block);
    return std::nullopt;
}

void Core::go_on(bool one_block) {
    one_block_ = one_block;
    if (mode_ == Mode::tool_change) {
        end_tool_change();
    } else if (moved_in_pause()) {
        feeder_.come_back(status().position, approach(), Vec3(0));
    }
    allow_blocks();
    if (mode_ == Mode::paused && pause_ == PauseReason::button) {
        machine_->resume();
    }
    mode_ = run_ == Run::program ? Mode::running : Mode::mdi;
}

Core::Outcome Core::apply(const Start& start) {
    return run_ == Run::none ? start_program(start, false) : try_going_on(false);
}

Core::Outcome Core::apply(const StepBlock&) {
    return run_ == Run::none ? start_program({}, true) : try_going_on(true);
}

Core::Outcome Core::apply(const Resume&) {
    return apply(run_ == Run::none ? Start{.line = resume_line_, .lift_mm = lift_mm_} : Start{});
}

Core::Outcome Core::apply(const Pause&) {
    machine_->hold();
    pause(PauseReason::button);
    return std::nullopt;
}

void Core::pause(PauseReason reason) {
    mode_ = Mode::paused;
    pause_ = reason;
    paused_at_ = status().position;
    log(EventKind::paused,
        {.code = "paused",
         .severity = Severity::note,
         .line = line(),
         .what = reason == PauseReason::single_block ? Message{} : msg("The program is paused.")});
}

Core::Outcome Core::apply(const SetSwitch& set) {
    switch (set.which) {
        case Switch::single_block:
            switches_.single_block = set.on;
            if (mode_ == Mode::running) {
                allow_blocks();
            }
            break;
        case Switch::block_delete:
            switches_.block_delete = set.on;
            feeder_.set_block_delete(set.on);
            break;
        case Switch::optional_stop:
            switches_.optional_stop = set.on;
            break;
        case Switch::automatic_tool_change:
            switches_.automatic_tool_change = set.on;
            break;
    }
    return std::nullopt;
}

void Core::feed() {
    const std::optional<Halt> halt = feeder_.pump(*machine_);
    if (!halt) {
        return;
    }
    if (const auto* error = std::get_if<Finding>(&*halt)) {
        raise_alarm(*error);
    } else if (const auto* change = std::get_if<gcode::ToolChange>(&*halt)) {
        begin_tool_change(change->tool);
    } else if (const auto* stop = std::get_if<gcode::Stop>(&*halt); stop == nullptr) {
        pause(PauseReason::single_block);
    } else if (stop->kind == gcode::StopKind::end) {
        finish();
    } else if (run_ == Run::program && stop->kind == gcode::StopKind::pause) {
        pause(PauseReason::program_stop);
    } else if (run_ == Run::program && switches_.optional_stop) {
        pause(PauseReason::optional_stop);
    }
}

void Core::finish() {
    if (run_ == Run::block) {
        // Its modes stay, but after a tool change the spindle is not as they say.
        feeder_.abandon();
        gcode::State after = state();
        after.modes.spindle.rotation = status().spindle.rotation;
        after.modes.coolant = status().coolant;
        feeder_.set_state(std::move(after));
        run_ = Run::none;
        mode_ = Mode::idle;
        log(EventKind::mdi_done, {.code = "mdi-done", .severity = Severity::note});
        return;
    }
    end_run();
    resume_line_ = 0;
    done_wood_ = workshop_.wood_serial();
    start_errand({0, stopped(status().spindle)});
    start_errand({0, gcode::Coolant{}});
    log(EventKind::finished,
        {.code = "finished",
         .severity = Severity::note,
         .what = msg("The program has ended after {0}.", format_duration(snapshot().run_time_s))});
    mode_ = Mode::stopping;
}

// Whoever calls this stops the spindle and the coolant too.
void Core::end_run() {
    if (run_ != Run::none) {
        if (!errand_ && !wanted_tool_) {
            feeder_.retire(status());
        }
        resume_line_ = run_ == Run::program ? line() : resume_line_;
        feeder_.abandon();
        real_table_.follow_zero(workshop_, state(), false);
    }
    gcode::State after = state();
    after.modes.spindle = stopped(after.modes.spindle);
    after.modes.coolant = {};
    after.tool = tool_;
    feeder_.set_state(std::move(after));
    if (run_ == Run::program) {
        use_readout_modes();
    }
    run_ = Run::none;
    errand_ = false;
    wanted_tool_.reset();
}

}  // namespace stanok::control
