// Tasks in which the student works the control. The answer is the recording of what they did, and it is
// judged by doing it all again on a machine that starts as the task says.
#include <algorithm>

#include "base/error.hpp"
#include "lessons/grading/check.hpp"
#include "lessons/grading/comparison.hpp"
#include "lessons/kinds/machine_script.hpp"
#include "lessons/kinds/real_start.hpp"
#include "lessons/task/checklist.hpp"
#include "lessons/task/kind.hpp"
#include "sim/control/real/lent_machine.hpp"

namespace stanok::lessons {
namespace {

constexpr double look_every_s = 0.05;
constexpr double longest_motion_s = 4 * 3600;
constexpr std::size_t most_commands = 20'000;

const ConstructorRegistration step_constructor("step");

struct Drill {
    control::Memory memory;
    std::vector<Action> preparation;
    std::vector<Action> solution;
    Workplace workplace;
    std::vector<Step> steps;
    std::vector<Spec::Callback> tests;
    std::shared_ptr<const Target> target;
    std::shared_ptr<const Gauge> gauge;
    Text part_rule;
    bool may_crash = false;
    bool may_skip_setup = false;
};

class StepChecklist final : public Checklist {
public:
    explicit StepChecklist(std::shared_ptr<const Drill> drill) : drill_(std::move(drill)) {}

    control::Control start() override { return follow(prepared(control::Control(drill_->memory))); }

    control::Control start_on(std::unique_ptr<control::Machine> machine) override {
        const RealStart real = real_start();
        return follow(real.on(std::move(machine)), real);
    }

    Message obstacle(const sim::MachineProfile& machine, bool homes) const override {
        if (drill_->may_crash) {
            return msg("It is about a crash, and a real machine cannot be wound back.");
        }
        if (Message found = real_start().obstacle(drill_->solution, machine, homes);
            !found.empty() || drill_->workplace.has_blank) {
            return found;
        }
        const std::size_t done = steps_within(machine);
        const Vec3 travel = machine.travel.size();
        return done == drill_->steps.size()
                   ? Message{}
                   : msg("Step {0} needs more than its {1} × {2} × {3} mm of travel and {4} to {5} rpm.",
                         done + 1, travel.x, travel.y, travel.z, machine.min_rpm, machine.max_rpm);
    }

    Message preparation_left() const override { return preparation_left_; }
    Message real_rigging() const override { return real_ ? real_->rigging() : Message{}; }

    /// The recording's own start and first commands are not trusted: the task's take their place.
    control::Control resume(const control::Recording& recording, Progress* progress) override {
        if (recording.commands.size() > most_commands) {
            throw too_long();
        }
        const std::optional<RealStart> real = recording.real ? std::optional(real_start()) : std::nullopt;
        control::Control control = real ? follow(real->played_back(recording), real) : start();
        const std::size_t first = real ? real->commands() : drill_->preparation.size();
        observe(control);
        for (std::size_t index = first; index < recording.commands.size(); ++index) {
            wait_until(control, recording.commands[index].time_ms, progress);
            control.execute(without_files(recording.commands[index].command));
            observe(control);
            report(progress, static_cast<double>(index) / static_cast<double>(recording.commands.size()));
        }
        wait_until(control, recording.end_ms, progress);
        return control;
    }

    std::size_t observe(const control::Control& control) override {
        const std::vector<control::Event> events = control.events_after(serial_);
        for (const control::Event& event : events) {
            note(event);
        }
        const control::Snapshot now = control.snapshot();
        const bool settled = !control.busy() && !at_rest_;
        at_rest_ = !control.busy();
        if (!events.empty() || now.mode != mode_ || settled) {
            mode_ = now.mode;
            if (!preparation_left_.empty()) {
                preparation_left_ = real_->left_to_do(now);
                did_.clear();
            }
            while (preparation_left_.empty() && done_ < drill_->tests.size()) {
                const Value state = machine_state(control, did_);
                if (!drill_->tests[done_]({&state, 1}).is_true()) {
                    break;
                }
                ++done_;
                did_.clear();
                refusal_ = {};
            }
        }
        return done_;
    }

    const Findings& faults() const { return faults_; }
    /// The last since a step was done, which may be why the next one is not.
    const Message& refusal() const { return preparation_left_.empty() ? refusal_ : preparation_left_; }

private:
    static UserError too_long() { return {"too-long", msg("The recording is too long to be replayed.")}; }

    control::Control prepared(control::Control control) const {
        perform(drill_->preparation, control);
        return control;
    }

    RealStart real_start() const {
        return {prepared(control::Control(drill_->memory)), drill_->preparation, drill_->workplace};
    }

    control::Control follow(control::Control control, std::optional<RealStart> real = std::nullopt) {
        *this = StepChecklist(drill_);
        const std::vector<control::Event> events = control.events_after();
        serial_ = events.empty() ? 0 : events.back().serial;
        real_ = std::move(real);
        preparation_left_ = real_ ? real_->left_to_do(control.snapshot()) : Message{};
        return control;
    }

    /// How many steps the solution gets done on a simulator with a real machine's travel and spindle.
    std::size_t steps_within(const sim::MachineProfile& machine) const {
        sim::MachineProfile profile = control::counted_from_corner(machine);
        profile.dynamics = sim::load_machine(drill_->memory.machine_id).dynamics;  // held jogs are timed
        profile.travel.max -= Vec3(0.01, 0.01, 0);  // a real axis stops just short of its end
        StepChecklist trial(drill_);
        control::Control control = trial.follow(prepared(control::Control(drill_->memory, profile)));
        for (const Action& action : drill_->solution) {
            perform({&action, 1}, control);
            trial.observe(control);
        }
        return trial.done_;
    }

    void wait_until(control::Control& control, std::int64_t time_ms, Progress* progress) {
        constexpr double tick_s = control::tick_ms / 1000.0;
        for (double left = static_cast<double>(time_ms) / 1000 - control.snapshot().time_s;
             left > tick_s / 2;) {
            const double span = control.busy() ? std::min(left, look_every_s) : left;
            moving_s_ += control.busy() ? span : 0;
            if (moving_s_ > longest_motion_s || left > 1e9) {
                throw too_long();
            }
            report(progress, progress == nullptr ? 0 : progress->fraction());
            control.advance(span);
            observe(control);
            left -= span;
        }
    }

    void note(const control::Event& event) {
        serial_ = event.serial;
        const bool is_command = event.kind == control::EventKind::command;
        ++did_[is_command ? event.finding.code : std::string(name_of(event.kind))];
        if (event.kind == control::EventKind::refused) {
            refusal_ = event.finding.what;
        } else if (event.kind == control::EventKind::crash) {
            faults_.push_back(event.finding);
            faults_.back().severity = drill_->may_crash ? Severity::note : Severity::error;
        } else if (is_command && event.finding.code == "quick-setup" && !drill_->may_skip_setup && !real_) {
            faults_.push_back({.code = "shortcut-used",
                               .what = msg("The one-click set-up is not allowed in this task."),
                               .mend = msg("Start the task again, and do each step yourself.")});
        }
    }

    std::shared_ptr<const Drill> drill_;
    std::uint64_t serial_ = 0;
    std::size_t done_ = 0;
    std::map<std::string, int> did_;
    std::optional<control::Mode> mode_;
    bool at_rest_ = false;
    double moving_s_ = 0;
    Findings faults_;
    Message refusal_;
    std::optional<RealStart> real_;
    Message preparation_left_;
};

/// The student lays the blank where they like, so the cuts are moved to where the drawing has it.
Comparison compare_wood(const Drill& drill, const control::Workshop& workshop, Progress* progress) {
    const Box3& wanted = drill.target->blank.box;
    const std::optional<sim::Blank>& blank = workshop.rigging().blank;
    if (!blank || glm::distance(blank->box.size(), wanted.size()) > 0.001) {
        const Vec3 size = wanted.size();
        return {{{.code = "wrong-blank",
                  .what = msg("The blank must be {0} × {1} × {2} mm.", size.x, size.y, size.z)}},
                0};
    }
    const Vec3 shift = wanted.min - blank->box.min;
    sim::Part part(drill.target->blank);
    for (std::size_t index = 0; index < workshop.part().size(); ++index) {
        sim::Sweep sweep = workshop.part().sweep(index);
        sweep.from += shift;
        sweep.to += shift;
        sweep.centre += Vec2(shift);
        part.cut(sweep);
    }
    Comparison comparison = drill.gauge->compare(part, progress);
    for (Finding& finding : comparison.findings) {
        finding.place = finding.place.value_or(shift) - shift;
    }
    return comparison;
}

Grade judge(const std::shared_ptr<const Drill>& drill, std::string_view answer, Progress* progress) {
    StepChecklist checklist(drill);
    const control::Control control =
        checklist.resume(answer.empty() ? control::Recording() : control::parse_recording(answer), progress);
    const std::size_t done = checklist.observe(control);
    Grade grade{.findings = checklist.faults()};
    if (control.snapshot().abilities.real) {
        grade.findings.push_back({.code = "on-real-machine",
                                  .severity = Severity::note,
                                  .what = msg("Done on a real machine: {0}.", control.profile().name)});
    }
    double share = has_errors(grade.findings) ? 0.5 : 1;
    for (std::size_t index = 0; index < drill->steps.size(); ++index) {
        grade.marks.push_back({drill->steps[index].text.message(), index < done});
    }
    if (done < drill->steps.size()) {
        grade.findings.push_back(
            {.code = "step-not-done",
             .what = msg("Step {0} is not done: {1}", done + 1, drill->steps[done].text.message()),
             .mend = checklist.refusal()});
        share *= static_cast<double>(done) / static_cast<double>(drill->steps.size());
    }
    if (drill->gauge) {
        const Comparison wood = compare_wood(*drill, control.workshop(), progress);
        std::ranges::copy(wood.findings, std::back_inserter(grade.findings));
        grade.marks.push_back({drill->part_rule.message(), wood.findings.empty()});
        share *= (1 + wood.share_right) / 2;
    }
    conclude(grade, share);
    return grade;
}

std::shared_ptr<const Drill> read_drill(const Spec& task, Exercise& exercise) {
    Drill drill{.preparation = read_actions(task["prepare"], exercise),
                .solution = read_actions(task["solution"], exercise),
                .workplace = exercise.workplace,
                .target = exercise.target,
                .may_crash = task["may_crash"].flag_or(false),
                .may_skip_setup = task["may_skip_setup"].flag_or(false)};
    if (!exercise.listing.empty()) {
        drill.preparation.insert(drill.preparation.begin(), {load_listing(exercise)});
    }
    const Workplace& workplace = exercise.workplace;
    drill.memory.rigging.rack = workplace.setup.cutters;
    drill.memory.tools = workplace.start.tools.tools;
    if (workplace.setup.machine) {
        drill.memory.machine_id = workplace.setup.machine->id;
    }
    for (const Spec& step : task["steps"].list()) {
        step.allow({"done", "point_at"}, 1);
        drill.steps.push_back({step.item(0).text(), step["point_at"].word_or("")});
        drill.tests.push_back(step.callback("done"));
    }
    if (drill.steps.empty()) {
        task.fail(msg("“{0}” is missing.", "steps"));
    }
    if (!drill.may_crash) {
        exercise.rules.push_back(crash_check().rule);
    }
    if (exercise.target) {
        exercise.tolerance_mm = task["within"] ? task["within"].between(0.005, 10) : usual_tolerance_mm;
        drill.gauge = std::make_shared<Gauge>(exercise.target, exercise.tolerance_mm);
        drill.part_rule = exercise.rules.emplace_back(part_rule(exercise.tolerance_mm));
    }
    return std::make_shared<const Drill>(std::move(drill));
}

std::vector<Action> wrong_actions(const Spec& task, const Spec& mistake, const Exercise& exercise) {
    std::vector<Action> actions = read_actions(
        mistake["answer"] ? mistake["answer"] : task.with_numbers(mistake["with"])["solution"], exercise);
    for (const Spec& name : mistake["without"].list()) {
        if (std::erase_if(
                actions, [&](const Action& action) { return name_of(action.command) == name.word(); }) == 0) {
            mistake.fail(msg("The solution has no “{0}”.", name.word()));
        }
    }
    return actions;
}

void build(const Spec& task, Exercise& exercise) {
    exercise.input = Input::actions;
    exercise.listing = task["listing"].program();
    const std::shared_ptr<const Drill> drill = read_drill(task, exercise);
    const auto record = [&](const std::vector<Action>& actions) {
        control::Control control = StepChecklist(drill).start();
        perform(actions, control);
        return control::format_recording(control.recording());
    };
    exercise.steps = drill->steps;
    exercise.solution = {.original = record(drill->solution)};
    read_mistakes(task, exercise, "step-not-done",
                  [&](const Spec& mistake) { return record(wrong_actions(task, mistake, exercise)); });
    exercise.start_checklist = [drill] { return std::make_unique<StepChecklist>(drill); };
    exercise.judge = [drill](std::string_view answer, Progress* progress) {
        return judge(drill, answer, progress);
    };
}

const KindRegistration operate_kind({"operate",
                                     "steps prepare solution listing within may_crash may_skip_setup",
                                     build});

}  // namespace
}  // namespace stanok::lessons
