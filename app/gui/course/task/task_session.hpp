// The task that is open in the sidebar: its variant, the answer so far, hints and the last verdict.
// It lends the task the editor, the control or the view. Get it with workbench.shared<TaskSession>().
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include <wx/timer.h>

#include "app/gui/shell/workbench.hpp"
#include "lessons/progress/progress_store.hpp"
#include "lessons/task/exercise.hpp"

namespace stanok::gui {

class AnswerSource;
class Shell;
class Students;

struct TaskRequest {
    lessons::Task task;
    std::optional<lessons::Seed> seed;  ///< The student's own if empty.
    /// Drafts, hints and attempts are stored under this key. Empty makes it a task of the course, under its
    /// id.
    std::string record;
    Message caption;   ///< Stands where a course task has its lesson, such as an assignment's title.
    std::string page;  ///< The pane that the caption leads back to.
    bool hints = true;
    /// Called after each attempt is stored. The window may be built anew meanwhile, so hold nothing of it.
    std::function<void(const std::string& answer, const lessons::Grade& grade)> graded;
};

/// Shows any task in the sidebar, for the current student, with their draft of it.
void open_task(Shell& shell, TaskRequest request);

class TaskSession : public wxEvtHandler {
public:
    explicit TaskSession(Workbench& workbench);
    ~TaskSession() override;

    /// Each time that the window is built.
    void attach(Shell& shell);

    void open(TaskRequest request);
    void close();
    bool is_open() const { return exercise_ != nullptr; }

    /// The rest is for while it is open.
    const TaskRequest& request() const { return request_; }
    bool in_course() const { return request_.record.empty(); }
    const std::shared_ptr<const lessons::Exercise>& exercise() const { return exercise_; }
    AnswerSource& source() const { return *source_; }
    lessons::Standing standing() const;
    std::vector<lessons::Attempt> attempts() const;

    /// Brings forward the page that the task is done on.
    void show_workplace();
    void take_hint();
    void check();
    bool checking() const { return check_job_.running(); }
    /// Of the answer last checked.
    const std::optional<lessons::Grade>& grade() const { return grade_; }
    /// Grows with each new grade().
    int verdicts_given() const { return verdicts_given_; }
    /// The answer has changed since.
    bool grade_is_stale() const { return stale_; }
    /// From the pane's own fields and choices.
    void set_answer(const std::string& answer);
    /// With the starter, an earlier attempt or another program. If `judged`, its verdict is shown too.
    void replace_answer(const std::string& answer, bool judged);

    Signal<> opened;  ///< Another task, none, or an answer put in from outside.
    Signal<> changed;

private:
    const std::string& record() const { return in_course() ? request_.task.id : request_.record; }
    void begin(TaskRequest request, std::shared_ptr<const lessons::Exercise> exercise);
    void release();
    void answer_changed();
    void keep_draft();
    void judge(std::string answer, bool as_attempt);
    void store_attempt();

    Workbench& workbench_;
    Students& students_;
    Shell* shell_ = nullptr;
    TaskRequest request_;
    lessons::StudentId student_ = 0;
    std::shared_ptr<const lessons::Exercise> exercise_;
    std::unique_ptr<AnswerSource> source_;
    std::optional<lessons::Grade> grade_;
    std::string graded_answer_;
    int verdicts_given_ = 0;
    bool stale_ = false;
    bool draft_due_ = false;
    wxTimer draft_timer_;
    Job open_job_;
    Job check_job_;
};

}  // namespace stanok::gui
