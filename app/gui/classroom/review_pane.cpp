// Replaying a student's answer: the workshop runs it over the target's ghost, and the sidebar has the
// drawing, the verdict and the way to the next student.
#include <algorithm>

#include <wx/button.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/timer.h>

#include "app/gui/classroom/actions.hpp"
#include "app/gui/control/control_model.hpp"
#include "app/gui/course/task/answer_source.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/program/player.hpp"
#include "app/gui/program/program_model.hpp"
#include "app/gui/shell/present_window.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/view/view_model.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/figure_view.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "app/gui/widgets/keyboard.hpp"
#include "base/error.hpp"
#include "lessons/classroom/exchange/examiner.hpp"
#include "lessons/part/design.hpp"

namespace stanok::gui {
namespace {

using namespace classroom;
using lessons::Input;

constexpr int action_every_ms = 600;

struct Replayed {
    Id submission = 0;
    std::shared_ptr<const lessons::Exercise> exercise;
    std::string answer;
    lessons::Grade grade;
};

class Review : public wxEvtHandler {
public:
    explicit Review(Workbench& workbench) : workbench_(workbench), job_(workbench.activity) {
        // The session has made all that a source borrows, so that outlives this.
        workbench.shared<TaskSession>().opened.connect(this, [this] { end(); });
        timer_.Bind(wxEVT_TIMER, [this](wxTimerEvent&) { next_action(); });
    }

    const Replayed& shown() const { return shown_; }

    void start(const ClassRecord& record, Cell cell, Id submission, std::string answer) {
        job_.start(
            msg("Checking the answer"),
            [record, cell, submission, answer = std::move(answer)](Progress& progress) {
                const auto exercise = Examiner(record).exercise(cell.pupil, cell.task);
                return Replayed{submission, exercise, answer, lessons::grade(*exercise, answer, &progress)};
            },
            [this](const Replayed& replayed) {
                if (auto& session = workbench_.shared<TaskSession>(); session.is_open()) {
                    session.close();
                }
                // After the task's pane has put itself away, which hides the sidebar.
                shell().window()->CallAfter([this, replayed] { begin(replayed); });
            });
    }

    void end() {
        timer_.Stop();
        source_.reset();
        shown_ = {};
        changed.emit();
    }

    Signal<> changed;

private:
    Shell& shell() const { return present_shell(workbench_); }

    void begin(Replayed replayed) {
        end();
        if (auto& player = workbench_.shared<Player>(); player.playing()) {
            player.pause();
        }
        const Input input = replayed.exercise->input;
        source_ = make_answer_source(workbench_, replayed.exercise, [](const std::string&) {});
        source_->edited = source_->stirred = [] {};
        recording_ =
            input == Input::actions ? control::parse_recording(replayed.answer) : control::Recording();
        actions_done_ = 0;
        if (!source_->load(shell(), input == Input::actions ? "" : replayed.answer)) {
            end();
            return;
        }
        shown_ = std::move(replayed);
        source_->show(shown_.grade);
        workbench_.shared<ViewModel>().set_target_look(TargetLook::ghost);
        workbench_.notify(Notice());
        shell().reveal("class.review");
        lead_focus_to(shell().window()->FindWindow("pane.class.review"));
        if (input != Input::fields && input != Input::choice) {
            shell().reveal(
                input == Input::program && !shown_.exercise->workplace.has_blank ? "trace" : "workshop-view");
        }
        if (input == Input::program) {
            workbench_.shared<Player>().play();
        } else if (input == Input::actions) {
            timer_.Start(action_every_ms);
        }
        changed.emit();
    }

    /// The machine is put exactly as it was just after each command, and runs on by itself until the next.
    void next_action() {
        control::Recording so_far = recording_;
        if (actions_done_ < so_far.commands.size()) {
            so_far.commands.resize(++actions_done_);
            so_far.end_ms = so_far.commands.back().time_ms;
        } else {
            timer_.Stop();
        }
        if (!source_->load(shell(), control::format_recording(so_far))) {
            timer_.Stop();
        }
    }

    Workbench& workbench_;

    Replayed shown_;
    std::unique_ptr<AnswerSource> source_;
    control::Recording recording_;
    std::size_t actions_done_ = 0;
    wxTimer timer_;
    Job job_;
};

/// What was typed or chosen, for a task that cuts nothing.
std::string answer_in_words(const lessons::Exercise& exercise, const std::string& answer) {
    const std::vector<std::string> values = lessons::split_answer(answer);
    std::string text;
    for (std::size_t index = 0; index < std::min(exercise.fields.size(), values.size()); ++index) {
        text += exercise.fields[index].label.shown() + ": " + values[index] + '\n';
    }
    for (std::size_t index = 0; index < exercise.choices.size(); ++index) {
        text += std::ranges::count(values, std::to_string(index)) > 0 ? exercise.choices[index].shown() + '\n'
                                                                      : "";
    }
    return text.substr(0, text.size() - 1);
}

class ReviewPane : public wxPanel {
public:
    ReviewPane(wxWindow* parent, Shell& shell)
        : wxPanel(parent),
          shell_(shell),
          model_(class_of(shell)),
          review_(shell.workbench().shared<Review>()) {
        SetBackgroundColour(colour(Ink::paper));
        auto* top = new wxBoxSizer(wxHORIZONTAL);
        top->Add(button(this, "class.review.back", ui("Gradebook"), [this] { leave(); }, "class"));
        top->AddStretchSpacer();
        top->Add(icon_button(this, "class.review.previous", "left", ui("The previous student"),
                             [this] { step(-1); }));
        top->Add(
            icon_button(this, "class.review.next", "right", ui("The next student"), [this] { step(1); }));
        column_ = new Column(this, 10);
        SetSizer(new wxBoxSizer(wxVERTICAL));
        const wxSizerFlags row = wxSizerFlags().Expand().Border(wxALL, FromDIP(6));
        GetSizer()->Add(top, row);
        GetSizer()->Add(column_, wxSizerFlags(1).Expand());
        GetSizer()->Add(shell.make_button(this, "class.mark", ButtonLook::framed), row);
        for (Signal<>* signal : {&review_.changed, &model_.changed}) {
            signal->connect(this, [this] { CallAfter([this] { fill(); }); });
        }
        model_.selected.connect(this, [this] {
            if (!stepping_ && review_.shown().exercise) {  // the sidebar would be about somebody else
                close();
            }
        });
        fill();
    }

private:
    void close() {
        review_.end();
        shell_.hide_sidebar();
    }

    void leave() {
        close();
        show_class(shell_, ClassSide::teacher);
    }

    void step(int way) {
        const ClassRecord& record = model_.shown();
        const Cell cell = model_.cell();
        std::ptrdiff_t place =
            std::ranges::find(record.pupils, cell.pupil, &Pupil::id) - record.pupils.begin();
        for (place += way; place >= 0 && place < std::ssize(record.pupils); place += way) {
            if (const Id pupil = (record.pupils.begin() + place)->id;
                record.entry(pupil, cell.task).best() != nullptr) {
                stepping_ = true;
                model_.select({pupil, cell.task});
                stepping_ = false;
                replay(shell_);
                return;
            }
        }
        shell_.workbench().notify(Notice{Severity::note, msg("Nobody further has handed this task in.")});
    }

    void fill() {
        column_->cut_back();
        const Replayed& shown = review_.shown();
        const Pupil* pupil = model_.everyone().find_pupil(model_.cell().pupil);
        if (shown.exercise && pupil != nullptr) {
            column_->add(new Tile(column_, "class.review.student",
                                  {"student", Ink::accent, model_.everyone().label(*pupil),
                                   shown.exercise->title.shown(), false, true}),
                         0);
            if (shown.exercise->design) {
                auto* drawing = column_->add(new FigureView(column_, drawing_of(*shown.exercise->design)), 2);
                drawing->SetName("class.review.drawing");
                drawing->SetMinSize(FromDIP(wxSize(120, 330)));
                drawing->leave_wheel_to_parent();
            }
            if (const std::string words = answer_in_words(*shown.exercise, shown.answer); !words.empty()) {
                column_->add(new Tile(column_, "class.review.answer", {"note", Ink::soft, words}));
            }
            add_entry_details(*column_, shell_, shown.submission);
        }
        column_->arrange();
    }

    Shell& shell_;
    ClassModel& model_;
    Review& review_;
    Column* column_;
    bool stepping_ = false;
};

void install(Shell& shell) {
    shell.add_pane({"class.review", Area::sidebar, 500, msg("Replay"), {}, [&shell](wxWindow* parent) {
                        return new ReviewPane(parent, shell);
                    }});
}

const Feature feature(install);

}  // namespace

void replay(Shell& shell, Id submission) {
    ClassModel& model = class_of(shell);
    const Submission* best = model.everyone().entry(model.cell().pupil, model.cell().task).best();
    if (best == nullptr) {
        throw UserError("no-answer", msg("Nothing is handed in yet"));
    }
    const Id id = submission != 0 ? submission : best->id;
    shell.workbench().shared<Review>().start(model.everyone(), model.cell(), id, model.book().answer_of(id));
}

}  // namespace stanok::gui
