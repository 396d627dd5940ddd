#include "app/gui/course/task/task_session.hpp"

#include <algorithm>
#include <utility>

#include <wx/window.h>

#include "app/gui/control/control_model.hpp"
#include "app/gui/course/course_model.hpp"
#include "app/gui/course/students.hpp"
#include "app/gui/course/task/answer_source.hpp"
#include "app/gui/program/program_files.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/view/view_model.hpp"
#include "base/error.hpp"

namespace stanok::gui {

using lessons::Input;

void open_task(Shell& shell, TaskRequest request) {
    // The task's links need the course's glossary, whether or not it belongs to the course.
    shell.workbench().shared<CourseModel>().when_ready(
        shell.window(),
        [&shell, request = std::move(request)] { shell.workbench().shared<TaskSession>().open(request); });
}

TaskSession::TaskSession(Workbench& workbench)
    : workbench_(workbench),
      students_(workbench.shared<Students>()),
      open_job_(workbench.activity),
      check_job_(workbench.activity) {
    // What a source borrows must be made before this, to be destroyed after it.
    workbench.shared<ProgramModel>();
    workbench.shared<ViewModel>();
    workbench.shared<ControlModel>().attached.connect(this, [this] {
        if (is_open() && source_->use_real_machine()) {
            keep_draft();
            source_->load(*shell_, "");
            check_job_.cancel();
            grade_.reset();
        }
        if (is_open()) {
            opened.emit();
        }
    });
    draft_timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { keep_draft(); });
    students_.leaving.connect(this, [this] {
        close();
        if (workbench_.shared<ProgramModel>().document().is_draft()) {
            open_program_text(*shell_, "", "");
        }
    });
}

TaskSession::~TaskSession() = default;

void TaskSession::attach(Shell& shell) {
    shell_ = &shell;
    shell.before_closing([this] {
        draft_due_ = draft_due_ || (is_open() && exercise_->input == Input::actions);
        try {
            keep_draft();
        } catch (const UserError& error) {  // the next try closes the window
            workbench_.notify(error.finding());
            release();
            return false;
        }
        return true;
    });
    if (grade_ && !stale_) {  // a verdict quotes the lesson in the language of the time
        judge(graded_answer_, false);
    }
}

void TaskSession::open(TaskRequest request) {
    const lessons::Seed seed = request.seed.value_or(students_.someone().seed);
    auto make = [task = request.task, seed](Progress&) { return lessons::make_exercise(task, seed); };
    open_job_.start({}, std::move(make),
                    [this, request = std::move(request)](std::shared_ptr<const lessons::Exercise> exercise) {
                        begin(request, std::move(exercise));
                    });
}

void TaskSession::begin(TaskRequest request, std::shared_ptr<const lessons::Exercise> exercise) {
    keep_draft();
    release();
    workbench_.shared<ProgramModel>().document().keep_safe();
    request_ = std::move(request);
    student_ = students_.someone().id;
    const auto keep = [&students = students_, student = student_, record = record()](
                          const std::string& text) { students.store().save_draft(student, record, text); };
    std::unique_ptr<AnswerSource> source = make_answer_source(workbench_, exercise, keep);
    source->edited = [this] { answer_changed(); };
    source->stirred = [this] { changed.emit(); };
    const std::string answer =
        students_.store().draft(student_, record()).value_or(exercise->starter.shown());
    const bool afresh = source->use_real_machine();
    if (!source->load(*shell_, answer)) {
        close();
        return;
    }
    exercise_ = std::move(exercise);
    source_ = std::move(source);
    if (in_course()) {
        students_.remember_place(request_.task.lesson, request_.task.id);
    }
    workbench_.settings.set_flag("course.resume", in_course());
    workbench_.notify(Notice());
    shell_->reveal("task");
    show_workplace();
    opened.emit();
    if (const auto earlier = attempts(); !afresh && !earlier.empty() && earlier.back().answer == answer) {
        judge(answer, false);
    }
}

void TaskSession::release() {
    check_job_.cancel();
    draft_timer_.Stop();
    draft_due_ = false;
    exercise_.reset();
    source_.reset();
    grade_.reset();
    shell_->point_at("");
    opened.emit();
}

void TaskSession::close() {
    open_job_.cancel();
    keep_draft();
    release();
    shell_->hide_sidebar();
}

lessons::Standing TaskSession::standing() const {
    return standing_in(students_.standings(), record());
}

std::vector<lessons::Attempt> TaskSession::attempts() const {
    return students_.store().attempts(student_, record());
}

void TaskSession::show_workplace() {
    if (!exercise_->page.empty() && shell_->reveal(exercise_->page)) {
        return;
    }
    if (exercise_->input != Input::fields && exercise_->input != Input::choice) {
        const bool path_only = exercise_->input == Input::program && !exercise_->workplace.has_blank;
        shell_->reveal(path_only ? "trace" : "workshop-view");
    } else if (in_course()) {  // a question is answered with the theory at hand
        workbench_.shared<CourseModel>().go_to({CourseSection::lesson, request_.task.lesson});
        shell_->reveal("course");
    }
}

void TaskSession::take_hint() {
    if (!request_.hints) {
        return;
    }
    students_.store().set_hints_seen(
        student_, record(), std::min(standing().hints_seen + 1, static_cast<int>(exercise_->hints.size())));
    students_.read_standings();
    changed.emit();
}

void TaskSession::answer_changed() {
    stale_ = true;
    draft_due_ = true;
    if (!draft_timer_.IsRunning()) {
        draft_timer_.StartOnce(500);
    }
    changed.emit();
}

void TaskSession::keep_draft() {
    // The editor keeps a program's draft itself.
    if (std::exchange(draft_due_, false) && exercise_->input != Input::program) {
        students_.store().save_draft(student_, record(), source_->answer());
    }
}

void TaskSession::check() {
    if (checking() || (source_->displaced() && !source_->load(*shell_, source_->answer()))) {
        return;
    }
    if (exercise_->input == Input::program) {  // the verdict is marked on the program and the part
        show_workplace();
    }
    judge(source_->answer(), true);
}

void TaskSession::judge(std::string answer, bool as_attempt) {
    stale_ = false;
    grade_.reset();
    graded_answer_ = std::move(answer);
    check_job_.start(
        msg("Checking the answer"),
        [exercise = exercise_, answer = graded_answer_](Progress& progress) {
            return lessons::grade(*exercise, answer, &progress);
        },
        [this, as_attempt](lessons::Grade grade) {
            grade_ = std::move(grade);
            ++verdicts_given_;
            if (!stale_) {
                source_->show(*grade_);
            }
            changed.emit();
            if (as_attempt) {
                store_attempt();
            }
        });
    changed.emit();
}

void TaskSession::store_attempt() {
    if (std::ranges::count(grade_->findings, "no-answer", &Finding::code) > 0) {
        return;
    }
    if (const auto earlier = attempts();
        earlier.empty() || earlier.back().answer != graded_answer_ || earlier.back().score != grade_->score) {
        students_.store().add_attempt(student_, record(), exercise_->seed, graded_answer_, *grade_);
    }
    if (!stale_) {
        draft_due_ = false;
        students_.store().save_draft(student_, record(), graded_answer_);
    }
    students_.read_standings();
    if (request_.graded) {
        request_.graded(graded_answer_, *grade_);
    }
}

void TaskSession::set_answer(const std::string& answer) {
    if (source_->load(*shell_, answer)) {
        answer_changed();
    }
}

void TaskSession::replace_answer(const std::string& answer, bool judged) {
    if (!source_->load(*shell_, answer)) {
        return;
    }
    check_job_.cancel();
    grade_.reset();
    draft_due_ = false;
    students_.store().save_draft(student_, record(), answer);
    show_workplace();
    opened.emit();
    if (judged) {
        judge(answer, false);
    }
}

}  // namespace stanok::gui
