// The Course page on the rail: lessons, glossary and codes, each made when it is first shown.
#include <array>

#include <wx/sizer.h>

#include "app/gui/course/course_model.hpp"
#include "app/gui/course/pages/pages.hpp"
#include "app/gui/course/students.hpp"
#include "app/gui/shell/shell.hpp"
#include "app/gui/widgets/tabs.hpp"
#include "app/gui/widgets/text.hpp"
#include "app/gui/widgets/theme.hpp"

namespace stanok::gui {
namespace {

class CoursePage : public Tabs {
public:
    CoursePage(wxWindow* parent, Shell& shell)
        : Tabs(parent),
          shell_(shell),
          course_(shell.workbench().shared<CourseModel>()),
          students_(shell.workbench().shared<Students>()) {
        add_section(CourseSection::map, ui("Course Map"), "course.tab.map");
        add_section(CourseSection::lesson, ui("Lesson"), "course.tab.lesson");
        add_section(CourseSection::glossary, ui("Glossary"), "course.tab.glossary");
        add_section(CourseSection::codes, ui("G and M Codes"), "course.tab.codes");
        course_.when_ready(this, [this] {
            course_.moved.connect(this, [this] { follow(); });
            students_.changed.connect(this, [this] { CallAfter([this] { follow(); }); });
            changed.connect(this, [this] {
                const auto section =
                    static_cast<CourseSection>(std::ranges::find(holders_, selected()) - holders_.begin());
                if (section != course_.place().section) {
                    course_.go_to({section, {}});
                }
            });
            follow();
        });
    }

private:
    void add_section(CourseSection section, const wxString& title, const std::string& name) {
        auto* holder = new wxPanel(this);
        holder->SetBackgroundColour(colour(Ink::paper));
        holder->SetSizer(new wxBoxSizer(wxVERTICAL));
        holders_.at(static_cast<std::size_t>(section)) = holder;
        add(holder, title, name);
    }

    void follow() {
        if (const bool known = students_.current().has_value(); known != student_known_) {
            student_known_ = known;
            holders_.front()->GetSizer()->Clear(true);
        }
        const std::array makers{student_known_ ? make_overview : make_welcome, make_lesson_page,
                                make_glossary, make_code_reference};
        const auto index = static_cast<std::size_t>(course_.place().section);
        wxWindow* holder = holders_.at(index);
        select(holder);
        if (holder->GetSizer()->IsEmpty()) {
            holder->GetSizer()->Add(makers.at(index)(holder, shell_), wxSizerFlags(1).Expand());
            holder->Layout();
        }
    }

    Shell& shell_;
    CourseModel& course_;
    Students& students_;
    std::array<wxWindow*, 4> holders_{};
    bool student_known_ = false;
};

void install(Shell& shell) {
    shell.add_pane({"course", Area::page, 100, msg_in("page", "Course"), "course",
                    [&shell](wxWindow* parent) { return new CoursePage(parent, shell); }});
}

const Feature feature(install);

}  // namespace
}  // namespace stanok::gui
