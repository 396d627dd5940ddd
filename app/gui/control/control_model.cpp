#include "app/gui/control/control_model.hpp"

#include <algorithm>
#include <utility>

#include "app/gui/control/machine_scene.hpp"
#include "app/gui/program/player.hpp"
#include "app/gui/program/program_model.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "base/strings.hpp"
#include "sim/control/job.hpp"

namespace stanok::gui {

using namespace control;
using Clock = std::chrono::steady_clock;

namespace {

constexpr int frame_ms = 25;
constexpr std::chrono::milliseconds most_work_a_frame{20};
constexpr double slice_s = 0.1;

bool reads_program(const control::Command& command) {
    return is_one_of<Start, StepBlock, Resume, Simulate, QuickSetup>(command);
}

bool takes_view(const control::Command& command) {
    return !is_one_of<Load, Unload, Simulate, SetSwitch, OverrideFeed, OverrideSpindle, StopJog, Stop, Reset>(
        command);
}

}  // namespace

ControlModel::ControlModel(Workbench& workbench)
    : workbench_(workbench),
      program_(workbench.shared<ProgramModel>()),
      file_(user_data_folder() / "workshop.json"),
      control_(file_.memory()),
      scene_(std::make_unique<MachineScene>(workbench)) {
    workbench.shared<Player>();  // so that it outlives this
    timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) {
        pass_time();
        publish();
    });
    const auto reload = [this] {
        load_program();
        publish();
    };
    program_.opened.connect(this, reload);
    program_.state_changed.connect(this, [this, reload] {
        // Mere edits wait for Start, so that typing does not copy the program.
        if ((program_.loaded() && !trim(program_.text()).empty()) != now_.loaded) {
            reload();
        }
    });
    program_.previewed.connect(this, [this] { scene_->show(control_, now_); });
    workbench.noticed.connect(this, [this](const Notice&) { refusal_shown_ = false; });
    reload();
}

ControlModel::~ControlModel() = default;

void ControlModel::report_storage() {
    window_up_ = true;
    if (const auto trouble = file_.take_trouble()) {
        workbench_.notify(*trouble);
    }
}

void ControlModel::load_program() {
    const gcode::Options options = program_.options();
    const bool wanted = program_.loaded() && !trim(program_.text()).empty();
    const Load load{program_.title(), {}, path_to_utf8(options.subprogram_folder), options.dialect};
    if (control_.refusal(load)) {
        return;
    }
    if (!wanted) {
        if (std::exchange(loaded_text_, nullptr)) {
            control_.execute(Unload{});
        }
    } else if (loaded_text_ != program_.document().text() || load.name != loaded_.name ||
               load.dialect != loaded_.dialect) {
        loaded_text_ = program_.document().text();
        loaded_ = load;
        control_.execute(Load{load.name, *loaded_text_, load.folder, load.dialect});
    }
}

std::optional<Refusal> ControlModel::execute(control::Command command) {
    pass_time();
    if (reads_program(command)) {
        load_program();
    }
    if (auto* quick = std::get_if<QuickSetup>(&command); quick != nullptr && !quick->setup) {
        quick->setup = program_.setup();
    }
    std::optional<Refusal> refusal = control_.execute(command);
    if (!refusal && std::holds_alternative<Start>(command)) {
        program_.set_findings(FindingSource::machine, {});
    }
    publish();
    if (!refusal && takes_view(command)) {
        workbench_.shared<Player>().pause();
        workbench_.shared<SceneModel>().show(Showing::machine);
    }
    return refusal;
}

bool ControlModel::perform(const control::Command& command) {
    const std::optional<Refusal> refusal = execute(command);
    if (refusal && refusal->finding.code == "check-first") {
        return false;  // the link answers that itself, with the simulation
    }
    if (refusal) {
        explain(command, *refusal);
    } else if (refusal_shown_ && !std::holds_alternative<StopJog>(command)) {
        workbench_.notify(Notice{});
    }
    return !refusal;
}

void ControlModel::demand(const control::Command& command) {
    if (const std::optional<Refusal> refusal = execute(command)) {
        throw UserError(refusal->finding);
    }
}

void ControlModel::explain(const control::Command& command, const Refusal& refusal) {
    const Finding& why = refusal.finding;
    Notice notice{Severity::warning, why.mend.empty() ? why.what : msg("{0} {1}", why.what, why.mend)};
    if (why.line > 0) {
        notice.text = msg("Line {0}: {1}", why.line, notice.text);
        notice.choices.push_back({msg("Show the line"), [this, why] { program_.finding_picked.emit(why); }});
    }
    if (why.code == "no-program" && !trim(program_.text()).empty()) {
        notice.choices.push_back(
            {msg("Load the program in the editor"), [this] { program_.set_loaded(true); }});
    }
    for (const Remedy& remedy : refusal.remedies) {
        if (own_ && std::holds_alternative<QuickSetup>(remedy.command)) {
            continue;  // an exercise is there to be done by hand
        }
        const bool then_start =
            std::holds_alternative<QuickSetup>(remedy.command) && is_one_of<Start, StepBlock>(command);
        const auto apply = [this, cure = remedy.command, command, then_start] {
            if (perform(cure) && then_start) {
                perform(command);
            }
        };
        // Later, since this notice is on its way out and would take a new refusal with it.
        notice.choices.push_back({then_start ? msg("Set up for me and start") : remedy.label,
                                  [this, apply] { CallAfter(apply); }});
    }
    workbench_.notify(notice);
    refusal_shown_ = true;
}

// A simulation that cannot keep up runs slower than asked, so that the emergency stop still answers.
void ControlModel::pass_time() {
    const Clock::time_point start = Clock::now();
    double seconds = std::chrono::duration<double>(start - std::exchange(last_time_, start)).count();
    if (own_ && linked_ && !is_live()) {  // the real machine stands by, and is still listened to
        own_->advance(std::min(seconds, 1.0));
    }
    if (!control_.busy() || now_.abilities.real) {
        control_.advance(now_.abilities.real ? std::min(seconds, 1.0) : seconds);
        return;
    }
    const bool by_hand = now_.mode == Mode::jogging;
    seconds = std::min(seconds, 0.5) * (by_hand ? 1 : workbench_.shared<Player>().speed());
    while (seconds > 0 && control_.busy() && Clock::now() - start < most_work_a_frame) {
        control_.advance(std::min(seconds, slice_s));
        seconds -= slice_s;
    }
}

void ControlModel::take_event(const Event& event) {
    const bool about_a_line = event.finding.line > 0 && event.finding.severity != Severity::note;
    if (event.kind == EventKind::crash || event.kind == EventKind::alarm ||
        (event.kind == EventKind::note && about_a_line)) {
        program_.set_findings(FindingSource::machine, {event.finding});
    } else if (event.kind == EventKind::command && event.finding.code == "rewind" && now_.resume_line == 0) {
        program_.set_findings(FindingSource::machine, {});
    }
    if (event.kind == EventKind::crash) {
        workbench_.shared<SceneModel>().show(Showing::machine);
        program_.finding_picked.emit(event.finding);
    }
    happened.emit(event);
}

void ControlModel::publish() {
    const bool block_delete = now_.switches.block_delete;
    now_ = control_.snapshot();
    if (!control_.busy() && !now_.abilities.real && !linked_) {
        timer_.Stop();
    } else if (!timer_.IsRunning()) {
        timer_.Start(frame_ms);
    }
    program_.set_locked(now_.line > 0);
    if (block_delete != now_.switches.block_delete) {
        gcode::Options options = program_.options();
        options.block_delete = now_.switches.block_delete;
        program_.set_options(std::move(options));
    }
    scene_->show(control_, now_);
    const std::vector<Event> events = control_.events_after(last_event_);
    if (!events.empty()) {
        last_event_ = events.back().serial;
        if (!own_) {
            file_.keep(control_.memory());
        }
        if (window_up_) {
            report_storage();
        }
    }
    for (const Event& event : events) {
        take_event(event);
    }
    changed.emit();
}

void ControlModel::follow_new_control() {
    const std::vector<Event> events = control_.events_after();
    last_event_ = events.empty() ? 0 : events.back().serial;
    loaded_text_ = control_.snapshot().loaded ? control_.job().text : nullptr;
    if (loaded_text_ && *loaded_text_ == program_.text()) {
        loaded_text_ = program_.document().text();
        loaded_ = {.name = program_.title(), .dialect = program_.options().dialect};
    }
    last_time_ = Clock::now();
    replaced.emit();
    load_program();
    publish();
}

void ControlModel::begin_exercise(Control exercise) {
    if (!own_) {
        control_.execute(Stop{});
        if (!linked_) {
            control_.settle();
        }
        own_ = std::move(control_);
    }
    const bool stopped = (is_live() ? now_.mode : own_->snapshot().mode) == Mode::emergency_stop;
    control_ = std::move(exercise);
    if (const Abilities has = control_.snapshot().abilities; stopped && has.real && !has.recorded) {
        control_.execute(EmergencyStop{});  // only the operator releases it
    }
    follow_new_control();
    workbench_.shared<SceneModel>().show(Showing::machine);
}

void ControlModel::end_exercise() {
    if (own_) {
        const bool stopped = is_live() && now_.mode == Mode::emergency_stop;
        control_ = *std::exchange(own_, std::nullopt);
        if (stopped) {
            control_.execute(EmergencyStop{});
        }
        follow_new_control();
    }
}

void ControlModel::attach(std::unique_ptr<Machine> machine, const std::vector<control::Command>& commands) {
    if (own_) {
        control_.let_go();
    }
    linked_ = machine != nullptr;
    own().attach(std::move(machine));
    for (const control::Command& command : commands) {
        own().execute(command);
    }
    last_time_ = Clock::now();
    publish();
    workbench_.shared<SceneModel>().show(Showing::machine);
    attached.emit();
}

std::unique_ptr<Machine> ControlModel::lend_machine() {
    return own().lend();
}

}  // namespace stanok::gui
