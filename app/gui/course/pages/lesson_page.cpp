// A lesson's theory at a comfortable width, with its tasks listed beside it.
#include <wx/button.h>
#include <wx/panel.h>
#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/course/navigation.hpp"
#include "app/gui/course/pages/pages.hpp"
#include "app/gui/course/reading/article.hpp"
#include "app/gui/course/students.hpp"
#include "app/gui/course/task/task_looks.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/focus.hpp"
#include "base/language.hpp"

namespace stanok::gui {
namespace {

class LessonPage : public wxPanel {
public:
    LessonPage(wxWindow* parent, Shell& shell)
        : wxPanel(parent),
          shell_(shell),
          course_(shell.workbench().shared<CourseModel>()),
          students_(shell.workbench().shared<Students>()),
          session_(shell.workbench().shared<TaskSession>()),
          text_(new Column(this, 24, reading_width)),
          tasks_(new Column(this, 10)) {
        text_->SetName("lesson.column");
        set_role(text_, FocusRole::entrance);
        set_role(tasks_, FocusRole::area);
        tasks_->SetBackgroundColour(tint(Ink::soft, 0.05));
        tasks_->SetMinSize(FromDIP(wxSize(260, 50)));
        SetSizer(new wxBoxSizer(wxHORIZONTAL));
        GetSizer()->Add(text_, wxSizerFlags(1).Expand());
        GetSizer()->Add(tasks_, wxSizerFlags().Expand());
        course_.loaded.connect(this, [this] { shown_.clear(); });
        for (Signal<>* signal : {&course_.moved, &course_.loaded, &students_.changed, &session_.opened}) {
            signal->connect(this, [this] { CallAfter([this] { follow(); }); });
        }
        follow();
    }

private:
    const lessons::Lesson* wanted() const {
        const lessons::Course& course = course_.course();
        const bool named = course_.place().section == CourseSection::lesson;
        for (const std::string& id : {named ? course_.place().id : "", shown_,
                                      students_.current() ? students_.current()->lesson : ""}) {
            if (const lessons::Lesson* lesson = course.find_lesson(id)) {
                return lesson;
            }
        }
        return course.lessons.empty() ? nullptr : &course.lessons.front();
    }

    void follow() {
        const lessons::Lesson* lesson = wanted();
        if (lesson == nullptr) {
            return;
        }
        if (lesson->id != shown_) {
            shown_ = lesson->id;
            show_theory(*lesson);
        }
        list_tasks(*lesson);
    }

    void show_theory(const lessons::Lesson& lesson) {
        text_->cut_back();
        if (lesson.number > 0) {
            text_->add(label(text_, ui("Lesson {0}", lesson.number), Ink::accent), 18)
                ->SetFont(text_font(1, true));
        }
        const lessons::Document theory = read_theory(lesson, current_language());
        add_article(*text_, shell_, theory, "lesson.text", reading_scale, lesson.number > 0 ? 2 : 18);
        for (const Finding& finding : theory.findings) {
            text_->add(new Tile(text_, "lesson.broken",
                                {"error", Ink::bad, place_in_file(finding), finding.text(), true}));
        }
        if (!lesson.tasks.empty()) {
            wxButton* go =
                emphasised(button(text_, "lesson.start", ui("On to the Tasks"), [this] { start_tasks(); }));
            go->SetFont(text_font(1.1, true));
            go->SetMinSize(FromDIP(wxSize(-1, 44)));
            text_->add(go, 24);
        }
        text_->arrange();
        if (IsShownOnScreen()) {
            give_focus(text_);  // for Page Down
        }
    }

    void start_tasks() {
        const std::vector<lessons::Task>& tasks = course_.course().find_lesson(shown_)->tasks;
        const auto open = std::ranges::find_if(tasks, [&](const lessons::Task& task) {
            return !standing_in(students_.standings(), task.id).passed;
        });
        open_task(shell_, {.task = open != tasks.end() ? *open : tasks.front()});
    }

    void list_tasks(const lessons::Lesson& lesson) {
        tasks_->cut_back();
        tasks_->add(heading(tasks_, ui("Tasks of this lesson"), 1), 16);
        for (const lessons::Task& task : lesson.tasks) {
            TileLook look = look_of(task, standing_in(students_.standings(), task.id));
            if (session_.is_open() && session_.request().task.id == task.id) {
                look.filled = look.bold = true;
            }
            tasks_->add(new Tile(tasks_, "lesson.task." + task.id, look,
                                 [this, id = task.id] { open_course_task(shell_, id); }),
                        4);
        }
        if (&lesson != &course_.course().lessons.back()) {
            const lessons::Lesson& next = *std::next(&lesson);
            tasks_->add(new Tile(tasks_, "lesson.next",
                                 {"right", Ink::accent, tr("Next lesson"), numbered_title(next)},
                                 [this, id = next.id] { show_course(shell_, {CourseSection::lesson, id}); }),
                        14);
        }
        tasks_->Show(!lesson.tasks.empty());
        Layout();
        tasks_->arrange();
    }

    Shell& shell_;
    CourseModel& course_;
    Students& students_;
    TaskSession& session_;
    Column* text_;
    Column* tasks_;
    std::string shown_;
};

}  // namespace

wxWindow* make_lesson_page(wxWindow* parent, Shell& shell) {
    return new LessonPage(parent, shell);
}

}  // namespace stanok::gui
