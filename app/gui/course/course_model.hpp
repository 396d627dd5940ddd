// The course, read in the background when it is first wanted, and what the Course page shows of it.
// Get it with workbench.shared<CourseModel>().
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "app/gui/shell/workbench.hpp"
#include "lessons/course/course.hpp"
#include "lessons/course/glossary.hpp"

namespace stanok::gui {

enum class CourseSection : std::uint8_t { map, lesson, glossary, codes };

struct CoursePlace {
    CourseSection section = CourseSection::map;
    std::string id;  ///< Of the lesson, term or code; may be empty.
};

class CourseModel {
public:
    explicit CourseModel(Workbench& workbench) : job_(workbench.activity) {}

    /// Empty until it is read.
    const lessons::Course& course() const { return course_; }
    /// Calls `use` as soon as the course is read, which may be at once, unless `owner` is gone by then.
    void when_ready(wxEvtHandler* owner, std::function<void()> use);
    /// Reads the files again, for an author at work.
    void reload(wxEvtHandler* owner, std::function<void()> then);
    /// In the current language.
    const lessons::Glossary& glossary();

    const CoursePlace& place() const { return place_; }
    void go_to(CoursePlace place);

    Signal<> moved;
    Signal<> loaded;

    std::string typed_name;  ///< On the welcome page; choosing a language builds that anew.

private:
    lessons::Course course_;
    bool ready_ = false;
    Signal<> waiting_;
    lessons::Glossary glossary_;
    std::string glossary_language_;
    CoursePlace place_;
    Job job_;
};

/// "5. Programming", or the title alone for a lesson with no number.
std::string numbered_title(const lessons::Lesson& lesson);
/// The file and line of a fault in a lesson.
std::string place_in_file(const Finding& finding);

}  // namespace stanok::gui
