// The course at a glance: who is studying, the one button that goes on, the map, and any broken files.
#include <wx/button.h>
#include <wx/sizer.h>
#include <wx/stattext.h>

#include "app/gui/course/navigation.hpp"
#include "app/gui/course/pages/course_map.hpp"
#include "app/gui/course/pages/pages.hpp"
#include "app/gui/course/students.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/controls.hpp"
#include "app/gui/widgets/flowing/tile.hpp"
#include "app/gui/widgets/focus.hpp"

namespace stanok::gui {
namespace {

class Overview : public Column {
public:
    Overview(wxWindow* parent, Shell& shell)
        : Column(parent, 20, 1140),
          shell_(shell),
          course_(shell.workbench().shared<CourseModel>()),
          students_(shell.workbench().shared<Students>()) {
        for (Signal<>* signal : {&students_.changed, &course_.loaded}) {
            signal->connect(this, [this] { CallAfter([this] { build(); }); });
        }
        build();
    }

private:
    void build() {
        cut_back();
        if (!students_.current()) {
            return;
        }
        const lessons::Stop next =
            stop_to_resume(course_.course(), students_.standings(), *students_.current());
        std::vector<Station> stations;
        for (const lessons::Lesson& lesson : course_.course().lessons) {
            stations.push_back({lesson.id, lesson.number > 0 ? std::to_string(lesson.number) : "",
                                lesson.title.shown(), static_cast<int>(lesson.tasks.size()),
                                passed_in(students_.standings(), lesson), &lesson == next.lesson});
        }
        add_row(make_greeting(stations), 16);
        add_way_on(next);
        add(new CourseMap(this, std::move(stations),
                          [&shell = shell_](const std::string& id) {
                              show_course(shell, {CourseSection::lesson, id});
                          }),
            14)
            ->SetName("course.map");
        add_broken_files();
        arrange();
    }

    wxSizer* make_greeting(const std::vector<Station>& stations) {
        int tasks = 0;
        int passed = 0;
        for (const Station& station : stations) {
            tasks += station.tasks;
            passed += station.passed;
        }
        wxStaticText* name = heading(this, to_wx(students_.current()->name), 1.7);
        name->SetName("course.student");
        wxStaticText* progress = label(this, ui("Tasks passed: {0} of {1}", passed, tasks), Ink::soft);
        progress->SetName("course.progress");
        auto* words = new wxBoxSizer(wxVERTICAL);
        words->Add(name);
        words->Add(progress);
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(words, wxSizerFlags(1));
        add_classmates(*row);
        const auto offer = [&shell = shell_] {
            shell.pop_up({"course.switch-student", "course.add-student", "", "course.rename-student",
                          "course.remove-student"});
        };
        row->Add(button(this, "course.students", ui("Students…"), offer, "student"),
                 wxSizerFlags().CentreVertical());
        return row;
    }

    /// The few who worked last, so that the one who sits down sees their own name.
    void add_classmates(wxSizer& row) {
        constexpr std::size_t most_shown = 3;
        const std::vector<lessons::Student> all = students_.all();
        for (std::size_t index = 1; index < all.size() && index <= most_shown; ++index) {
            if (index == 1) {
                row.Add(label(this, ui("Not you?"), Ink::soft),
                        wxSizerFlags().CentreVertical().Border(wxRIGHT));
            }
            wxButton* name = button(this, "course.student." + all[index].name, to_wx(all[index].name),
                                    [this, student = all[index]] { switch_student(shell_, student); });
            name->SetMinSize({std::min(name->GetBestSize().x, FromDIP(160)), -1});
            row.Add(name, wxSizerFlags().CentreVertical().Border(wxRIGHT));
        }
    }

    void add_way_on(const lessons::Stop& next) {
        if (next.lesson == nullptr) {
            const bool empty = course_.course().lessons.empty();
            add(new Tile(this, "course.finished",
                         {empty ? "warning" : "done",
                          empty ? Ink::warning : Ink::good,
                          empty ? tr("No lessons were found.")
                                : tr("You have passed the whole course. Well done!"),
                          {},
                          true,
                          true}),
                12);
            return;
        }
        wxButton* go = emphasised(
            button(this, "course.go-on", ui_in("course", "Continue"), [this] { continue_course(shell_); }));
        set_role(go, FocusRole::entrance);
        go->SetFont(text_font(1.1, true));
        go->SetMinSize(go->GetBestSize() + FromDIP(wxSize(50, 6)));
        auto* words = new wxBoxSizer(wxVERTICAL);
        words->Add(heading(this, to_wx(numbered_title(*next.lesson)), 1));
        words->Add(
            label(this, next.task != nullptr ? to_wx(next.task->title.shown()) : ui("Theory"), Ink::soft));
        auto* row = new wxBoxSizer(wxHORIZONTAL);
        row->Add(go, wxSizerFlags().CentreVertical());
        row->Add(words, wxSizerFlags(1).CentreVertical().Border(wxLEFT, FromDIP(14)));
        add_row(row, 12);
    }

    void add_broken_files() {
        const Findings& findings = course_.course().findings;
        if (!findings.empty()) {
            add(heading(this, ui("These lesson files are broken. Everything else works."), 1), 16);
        }
        for (const Finding& finding : findings) {
            add(new Tile(this, "course.broken",
                         {"error", Ink::bad, place_in_file(finding), finding.text(), true}),
                6);
        }
    }

    Shell& shell_;
    CourseModel& course_;
    Students& students_;
};

}  // namespace

wxWindow* make_overview(wxWindow* parent, Shell& shell) {
    return new Overview(parent, shell);
}

}  // namespace stanok::gui
