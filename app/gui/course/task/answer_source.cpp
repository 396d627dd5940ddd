#include "app/gui/course/task/answer_source.hpp"

#include <algorithm>
#include <utility>

#include "app/gui/control/control_model.hpp"
#include "app/gui/program/program_files.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/program/scene_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/view/view_model.hpp"
#include "base/error.hpp"
#include "lessons/task/checklist.hpp"
#include "sim/control/job.hpp"
#include "sim/shop/listed_cutter.hpp"

namespace stanok::gui {
namespace {

using ExercisePointer = std::shared_ptr<const lessons::Exercise>;

/// Fields and choices.
class PaneAnswer : public AnswerSource {
public:
    std::string answer() const override { return answer_; }
    bool load(Shell& /*shell*/, const std::string& answer) override {
        answer_ = answer;
        return true;
    }

protected:
    std::string answer_;
};

class ClickAnswer : public PaneAnswer, private wxEvtHandler {
public:
    explicit ClickAnswer(Workbench& workbench) : view_(workbench.shared<ViewModel>()) {
        view_.part_clicked.connect(this, [this](const std::string& part) {
            pick(part);
            edited();
        });
    }
    ~ClickAnswer() override {
        view_.set_part_picking(PartPicking::off);
        view_.light_parts({});
    }

    bool load(Shell& /*shell*/, const std::string& answer) override {
        pick(answer);
        return true;
    }
    void show(const lessons::Grade& grade) override {
        view_.set_part_picking(grade.passed ? PartPicking::named : PartPicking::quiz);
    }

private:
    void pick(const std::string& part) {
        answer_ = part;
        view_.light_parts(part.empty() ? std::vector<std::string>() : std::vector{part});
        if (view_.part_picking() == PartPicking::off || part.empty()) {
            view_.set_part_picking(PartPicking::quiz);
        }
    }

    ViewModel& view_;
};

/// One that ends in wood, which the view compares with the target.
class CutAnswer : public AnswerSource, protected wxEvtHandler {
public:
    CutAnswer(Workbench& workbench, ExercisePointer exercise)
        : exercise_(std::move(exercise)), view_(workbench.shared<ViewModel>()) {}
    ~CutAnswer() override { view_.set_target(nullptr); }

    void show(const lessons::Grade& grade) override {
        if (!displaced()) {
            const bool on_part =
                !grade.passed && std::ranges::any_of(grade.findings, [](const Finding& finding) {
                    return finding.place.has_value();
                });
            view_.set_target_look(on_part ? TargetLook::deviation : TargetLook::hidden);
        }
    }

protected:
    void show_target(TargetLook look) { view_.set_target(exercise_->target, exercise_->tolerance_mm, look); }

    ExercisePointer exercise_;
    ViewModel& view_;
};

class ProgramAnswer : public CutAnswer {
public:
    ProgramAnswer(Workbench& workbench, ExercisePointer exercise, Document::DraftKeeper keep_draft)
        : CutAnswer(workbench, std::move(exercise)),
          program_(workbench.shared<ProgramModel>()),
          scenes_(workbench.shared<SceneModel>()),
          keep_draft_(std::move(keep_draft)) {
        program_.edited.connect(this, [this] {
            if (!displaced_) {
                text_ = program_.document().text();
                edited();
            }
        });
        program_.opened.connect(this, [this] {
            if (!std::exchange(displaced_, true)) {
                view_.set_target(nullptr);
                stirred();
            }
        });
    }

    std::string answer() const override { return *text_; }
    bool displaced() const override { return displaced_; }

    bool load(Shell& shell, const std::string& answer) override {
        if (!open_program_text(shell, exercise_->title.shown(), answer, keep_draft_)) {
            return false;
        }
        text_ = program_.document().text();
        displaced_ = false;
        program_.set_workplace(exercise_->workplace);
        scenes_.show(Showing::preview);
        show_target(TargetLook::ghost);
        return true;
    }

    void show(const lessons::Grade& grade) override {
        CutAnswer::show(grade);
        if (!displaced_) {
            program_.set_findings(FindingSource::grade, grade.findings);
        }
    }

private:
    ProgramModel& program_;
    SceneModel& scenes_;
    Document::DraftKeeper keep_draft_;
    Document::Text text_ = std::make_shared<const std::string>();
    bool displaced_ = true;
};

class MachineAnswer : public CutAnswer {
public:
    MachineAnswer(Workbench& workbench, ExercisePointer exercise)
        : CutAnswer(workbench, std::move(exercise)), model_(workbench.shared<ControlModel>()) {
        model_.changed.connect(this, [this] { observe(); });
    }
    ~MachineAnswer() override {
        checklist_.reset();
        model_.end_exercise();
    }

    std::string answer() const override { return control::format_recording(model_.control().recording()); }
    std::size_t steps_done() const override { return steps_done_; }

    bool use_real_machine() override {
        may_be_real_ = true;
        return real_next_ = suits_machine(*exercise_->start_checklist());
    }

    std::optional<RealMachineNote> real_machine_note() const override {
        if (checklist_ && model_.is_live()) {
            return live_note();
        }
        if (model_.now().abilities.recorded) {
            return RealMachineNote{msg("This is a recording of work on a real machine."),
                                   msg("Start the task over to work on it.")};
        }
        if (!may_be_real_ || !model_.own_control().snapshot().abilities.real) {
            return std::nullopt;
        }
        return obstacle_.empty()
                   ? RealMachineNote{msg("This is the simulator."),
                                     msg("Start the task over to do it on the real machine.")}
                   : RealMachineNote{
                         msg("This task cannot be done on your real machine, so it runs on the simulator."),
                         obstacle_};
    }

    bool load(Shell& shell, const std::string& answer) override {
        std::unique_ptr<lessons::Checklist> checklist = exercise_->start_checklist();
        const bool afresh = std::exchange(real_next_, false) || answer.empty();
        const bool on_real = may_be_real_ && afresh && suits_machine(*checklist);
        control::Control control = restored(*checklist, on_real ? "" : answer);
        if (checklist_ && model_.now().line > 0) {  // starting over needs no Stop
            checklist_.reset();
            model_.end_exercise();
        }
        if (!open_listing(shell, control)) {
            return false;
        }
        checklist_.reset();
        if (on_real) {  // not sooner: lending stops the machine
            control = checklist->start_on(model_.lend_machine());
        }
        const std::vector<control::Event> events = control.events_after();
        last_event_ = events.empty() ? 0 : events.back().serial;
        model_.begin_exercise(std::move(control));
        checklist_ = std::move(checklist);
        steps_done_ = checklist_->observe(model_.control());
        preparation_ = checklist_->preparation_left().pattern;
        show_target(TargetLook::hidden);
        return true;
    }

private:
    /// The remark is what a student needs before the first step: the table's rigging, or else the readout's
    /// frame.
    RealMachineNote live_note() const {
        const Message rigging = checklist_->real_rigging();
        if (const Message left = checklist_->preparation_left(); !left.empty()) {
            return {msg("On the real machine, first: {0}", left), rigging, true, true};
        }
        const control::Snapshot& now = model_.now();
        Message remark;
        if (steps_done_ == 0 && !now.zeroed[control::Axis::x]) {
            remark = msg("{0} {1}", msg("Machine X and Y count from the near left corner of the travel."),
                         rigging);
        }
        return {msg("You are on the real machine."), remark, true};
    }

    bool suits_machine(const lessons::Checklist& checklist) {
        const control::Control& own = model_.own_control();
        const control::Abilities has = own.snapshot().abilities;
        obstacle_ = has.real ? checklist.obstacle(own.profile(), has.homing) : Message{};
        return has.real && obstacle_.empty();
    }

    /// A draft that can no longer be replayed gives a fresh start.
    static control::Control restored(lessons::Checklist& checklist, const std::string& answer) {
        try {
            return answer.empty() ? checklist.start()
                                  : checklist.resume(control::parse_recording(answer), nullptr);
        } catch (const UserError&) {
            return checklist.start();
        }
    }

    /// The control follows the editor. The recording keeps what was loaded, so there is no draft besides.
    bool open_listing(Shell& shell, const control::Control& control) const {
        const bool loaded = control.snapshot().loaded;
        const std::string text = loaded ? *control.job().text : exercise_->listing.shown();
        if (!open_program_text(shell, exercise_->title.shown(), text, [](const std::string&) {})) {
            return false;
        }
        auto& program = shell.workbench().shared<ProgramModel>();
        program.set_loaded(loaded || text.empty());
        if (exercise_->workplace.has_blank) {
            // The preview cuts as the control believes; only the machine has a worn cutter's true size.
            lessons::Workplace believed = exercise_->workplace;
            for (auto& [number, cutter] : believed.setup.cutters) {
                cutter = sim::as_listed(cutter, number, believed.start.tools);
            }
            program.set_workplace(std::move(believed));
        }
        return true;
    }

    void observe() {
        if (!checklist_) {
            return;
        }
        const std::size_t before = std::exchange(steps_done_, checklist_->observe(model_.control()));
        const std::vector<control::Event> events = model_.control().events_after(last_event_);
        last_event_ = events.empty() ? last_event_ : events.back().serial;
        const std::string left = checklist_->preparation_left().pattern;
        const bool prepared = std::exchange(preparation_, left) != left;
        if (!events.empty() || before != steps_done_ || prepared) {
            edited();
        }
    }

    ControlModel& model_;
    std::unique_ptr<lessons::Checklist> checklist_;
    std::size_t steps_done_ = 0;
    std::uint64_t last_event_ = 0;
    bool may_be_real_ = false;
    bool real_next_ = false;
    Message obstacle_;
    std::string preparation_;  ///< The pattern of what was last left to prepare.
};

}  // namespace

std::unique_ptr<AnswerSource> make_answer_source(Workbench& workbench, ExercisePointer exercise,
                                                 std::function<void(const std::string&)> keep_draft) {
    switch (exercise->input) {
        case lessons::Input::program:
            return std::make_unique<ProgramAnswer>(workbench, std::move(exercise), std::move(keep_draft));
        case lessons::Input::actions:
            return std::make_unique<MachineAnswer>(workbench, std::move(exercise));
        case lessons::Input::machine_part:
            return std::make_unique<ClickAnswer>(workbench);
        default:
            return std::make_unique<PaneAnswer>();
    }
}

}  // namespace stanok::gui
