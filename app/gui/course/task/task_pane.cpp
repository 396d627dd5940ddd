// The task in the sidebar: where it stands in its lesson, what is wanted, and under that, always in sight,
// the verdict and the buttons.
#include <wx/button.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/statline.h>
#include <wx/stattext.h>

#include "app/gui/course/course_model.hpp"
#include "app/gui/course/students.hpp"
#include "app/gui/course/task/answer_source.hpp"
#include "app/gui/course/task/task_brief.hpp"
#include "app/gui/course/task/task_feedback.hpp"
#include "app/gui/course/task/task_inputs.hpp"
#include "app/gui/course/task/task_looks.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/course/task/task_status.hpp"
#include "app/gui/program/player.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/focus.hpp"
#include "app/gui/widgets/keyboard.hpp"

namespace stanok::gui {
namespace {

using lessons::Input;

class TaskPane : public wxPanel {
public:
    TaskPane(wxWindow* parent, Shell& shell)
        : wxPanel(parent),
          shell_(shell),
          session_(shell.workbench().shared<TaskSession>()),
          students_(shell.workbench().shared<Students>()),
          course_(shell.workbench().shared<CourseModel>()) {
        SetBackgroundColour(colour(Ink::paper));
        SetSizer(new wxBoxSizer(wxVERTICAL));
        GetSizer()->Add(make_header(), wxSizerFlags().Expand().Border(wxALL, FromDIP(3)));
        GetSizer()->Add(new wxStaticLine(this), wxSizerFlags().Expand());
        column_ = new Column(this, 12);
        column_->SetName("task.column");
        set_role(column_, FocusRole::entrance);
        GetSizer()->Add(column_, wxSizerFlags(1).Expand());
        GetSizer()->Add(new wxStaticLine(this), wxSizerFlags().Expand());
        status_ = new Tile(this, "task.verdict", {});
        GetSizer()->Add(status_, wxSizerFlags().Expand().Border(wxLEFT | wxRIGHT | wxTOP, gap()));
        GetSizer()->Add(make_buttons(), wxSizerFlags().Expand().Border(wxALL, gap()));

        session_.opened.connect(this, [this] {
            built_ = false;
            column_->Disable();  // what it shows is no longer the session's
            update_soon();
        });
        session_.changed.connect(this, [this] { update_soon(); });
        auto& player = shell.workbench().shared<Player>();
        player.changed.connect(this, [this, &player] {
            if (session_.is_open() && player.playing() && !std::exchange(has_run_, true)) {
                update_soon();
            }
        });
        Bind(wxEVT_SIZE, [this](wxSizeEvent&) { arrange(); });
        Bind(wxEVT_IDLE, [this](wxIdleEvent&) {
            if (was_checking_ && !session_.checking()) {  // cancelled from the progress bar
                update_soon();
            }
        });
        update_soon();
    }

private:
    int gap() const { return FromDIP(8); }

    wxSizer* make_header() {
        back_ = new Tile(this, "task.back", {}, [this] { shell_.run("course.back"); });
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(back_, wxSizerFlags(1).CentreVertical());
        const auto add = [&](const char* name, const char* icon_name, const wxString& tip,
                             std::function<void()> run) {
            wxButton* made = icon_button(this, name, icon_name, tip, std::move(run));
            made->SetMinSize(FromDIP(wxSize(30, 30)));
            row->Add(made, wxSizerFlags().CentreVertical());
            return made;
        };
        previous_ = add("task.previous", "left", ui("Previous task"), [this] { step(-1); });
        following_ = add("task.following", "right", ui("Next task"), [this] { step(1); });
        add("task.restart", "start-over", ui("Start this task over"),
            [this] { shell_.run("course.start-over"); });
        add("task.close", "close", ui("Close the task; your work is kept"),
            [this] { shell_.run("course.close"); });
        return row;
    }

    wxSizer* make_buttons() {
        hint_ = button(this, "task.hint", ui("Hint"), [this] { shell_.run("course.hint"); });
        run_ = button(this, "task.run", ui_in("task", "Run"), [this] { shell_.run("course.run"); });
        run_->SetToolTip(ui("Watch the program cut. This is not an attempt.") + " (Ctrl+R)");
        check_ = emphasised(
            button(this, "task.check", ui_in("task", "Check"), [this] { shell_.run("course.check"); }));
        next_ = emphasised(
            button(this, "task.next", ui_in("task", "Next"), [this] { shell_.run("course.next"); }));
        hint_->SetToolTip("Ctrl+I");
        check_->SetToolTip("Ctrl+Enter");
        next_->SetToolTip("Ctrl+Shift+Enter");
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(hint_, wxSizerFlags().Border(wxRIGHT, gap() / 2));
        row->Add(run_, wxSizerFlags().Border(wxRIGHT, gap() / 2));
        row->Add(check_, wxSizerFlags(1));
        row->Add(next_, wxSizerFlags(1));
        return row;
    }

    /// Null for a task from elsewhere.
    const lessons::Lesson* lesson() const {
        return session_.in_course() ? course_.course().find_lesson(session_.request().task.lesson) : nullptr;
    }

    std::ptrdiff_t place_in(const lessons::Lesson& lesson) const {
        return std::ranges::find(lesson.tasks, session_.request().task.id, &lessons::Task::id) -
               lesson.tasks.begin();
    }

    const lessons::Task* neighbour(int way) const {
        const lessons::Lesson* home = lesson();
        const std::ptrdiff_t place = home != nullptr ? place_in(*home) + way : -1;
        return place >= 0 && place < std::ssize(home->tasks) ? &*(home->tasks.begin() + place) : nullptr;
    }

    void step(int way) {
        if (const lessons::Task* task = neighbour(way)) {
            open_task(shell_, {.task = *task});
        }
    }

    // Never at once: the change may come from a widget that the update destroys.
    void update_soon() {
        if (!std::exchange(update_due_, true)) {
            CallAfter([this] {
                update_due_ = false;
                if (session_.is_open()) {
                    update();
                } else {
                    column_->cut_back();
                    shell_.hide_sidebar();
                }
            });
        }
    }

    void build() {
        built_ = true;
        has_run_ = false;
        current_step_ = nullptr;
        shown_ = {};
        pointed_.clear();
        shell_.point_at("");
        column_->cut_back();
        column_->Enable();
        const lessons::Lesson* home = lesson();
        const Message& caption = session_.request().caption;
        back_->set_look({"theory", Ink::accent, home != nullptr ? tr("Theory") : caption.text()});
        back_->SetToolTip(to_wx(home != nullptr ? numbered_title(*home) : caption.text()));
        previous_->Enable(neighbour(-1) != nullptr);
        following_->Enable(neighbour(1) != nullptr);
        const std::string kind = kind_title(session_.exercise()->kind);
        add_caption(*column_, home == nullptr || home->tasks.size() == 1
                                  ? kind
                                  : tr("{0} of {1} · {2}", place_in(*home) + 1, home->tasks.size(), kind));
        add_brief(*column_, shell_, session_);
        update_inputs_ = add_inputs(*column_, session_);
        fixed_entries_ = column_->count();
        const bool in_editor = session_.exercise()->input == Input::program && shell_.is_shown("auto");
        lead_focus_to(in_editor ? shell_.window()->FindWindow("editor") : column_);
    }

    void update() {
        const bool fresh = !built_;
        if (fresh) {
            build();
        }
        was_checking_ = session_.checking();
        wxWindow* step = update_inputs_();
        wxWindow* news = update_feedback();
        if (std::exchange(current_step_, step) != step && !fresh && step != nullptr) {
            news = step;
        }
        update_buttons();
        status_->set_look(status_of(session_, students_.standings(), has_run_));
        arrange();
        if (news != nullptr) {
            column_->scroll_to(news);
        }
        if (const std::string name = name_to_point_at(); name != pointed_) {
            shell_.point_at(pointed_ = name);
        }
    }

    /// Gives what is new in it, if anything.
    wxWindow* update_feedback() {
        const Shown now{session_.standing().hints_seen, session_.standing().attempts,
                        session_.verdicts_given(), session_.source().displaced()};
        if (now == shown_) {
            return nullptr;
        }
        const Shown before = std::exchange(shown_, now);
        column_->cut_back(fixed_entries_);
        wxWindow* notice = now.displaced ? add_ways_back() : nullptr;
        wxWindow* finding = add_findings(*column_, shell_, session_);
        wxWindow* hint = add_hints(*column_, shell_, session_);
        add_attempts(*column_, session_);
        if (before.hints < 0 || notice != nullptr) {
            return notice;
        }
        return now.hints != before.hints ? hint : finding;
    }

    wxWindow* add_ways_back() {
        add_caption(*column_, tr("The editor shows another program"));
        column_->add(
            new Tile(column_, "task.resume", {"undo", Ink::accent, tr("Go back to my answer"), {}, true},
                     [this] { session_.replace_answer(session_.source().answer(), false); }),
            5);
        const auto adopt = [this] {
            replace_with_care(this, session_, std::string(shell_.workbench().shared<ProgramModel>().text()),
                              false);
        };
        return column_->add(
            new Tile(column_, "task.adopt",
                     {"load", Ink::accent, tr("Make that program my answer"), {}, true}, adopt),
            5);
    }

    void update_buttons() {
        const lessons::Exercise& exercise = *session_.exercise();
        hint_->Show(session_.request().hints && !exercise.hints.empty());
        hint_->Enable(session_.standing().hints_seen < std::ssize(exercise.hints));
        run_->Show(exercise.input == Input::program);
        check_->Show(!is_passed(session_));
        next_->Show(is_passed(session_));
    }

    std::string name_to_point_at() const {
        const std::vector<lessons::Step>& steps = session_.exercise()->steps;
        if (session_.source().real_machine_note().value_or(RealMachineNote{}).preparing) {
            return "";
        }
        if (session_.source().steps_done() < steps.size()) {
            return steps[session_.source().steps_done()].points_at;
        }
        return is_newcomer(session_, students_.standings()) && !has_run_ && !session_.grade() &&
                       session_.exercise()->page.empty()
                   ? "task.run"
                   : "";
    }

    void arrange() {
        const int width = GetClientSize().x;
        status_->Show(!status_->GetLabel().empty());
        status_->SetMinSize({1, status_->height_for(std::max(FromDIP(160), width - 2 * gap()))});
        back_->SetMinSize(
            {1, back_->height_for(std::max(FromDIP(120), width - 4 * previous_->GetMinWidth() - gap()))});
        Layout();
        column_->arrange();
    }

    /// What the feedback was last built from.
    struct Shown {
        int hints = -1;
        int attempts = 0;
        int verdicts = 0;
        bool displaced = false;

        bool operator==(const Shown&) const = default;
    };

    Shell& shell_;
    TaskSession& session_;
    Students& students_;
    CourseModel& course_;
    Column* column_;
    Tile* back_ = nullptr;
    Tile* status_;
    wxButton* previous_ = nullptr;
    wxButton* following_ = nullptr;
    wxButton* hint_ = nullptr;
    wxButton* run_ = nullptr;
    wxButton* check_ = nullptr;
    wxButton* next_ = nullptr;
    std::function<wxWindow*()> update_inputs_;
    std::size_t fixed_entries_ = 0;
    wxWindow* current_step_ = nullptr;
    Shown shown_;
    std::string pointed_;
    bool built_ = false;
    bool update_due_ = false;
    bool has_run_ = false;
    bool was_checking_ = false;
};

void install(Shell& shell) {
    shell.add_pane({"task", Area::sidebar, 0, msg("Task"), {}, [&shell](wxWindow* parent) {
                        return new TaskPane(parent, shell);
                    }});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
