// What the course's window tests share.
#pragma once

#include <string>

#include "app/gui/course/navigation.hpp"
#include "app/gui/course/students.hpp"
#include "app/gui/course/task/task_session.hpp"
#include "app/gui/widgets/flowing/prose.hpp"
#include "tests/gui/driver.hpp"

namespace stanok::test {

/// Adds a student who gets the first value of every varied number.
inline void enrol(Driver& window, const std::string& name = "Ada") {
    auto& students = window.shared<gui::Students>();
    students.add(name);
    lessons::Student student = *students.current();
    student.seed = lessons::default_seed;
    students.choose(student);
}

/// Opens a task from its Lua source, as an assignment would.
inline void open_source(Driver& window, const std::string& source, gui::TaskRequest request = {}) {
    request.task = lessons::load_task(window.data().write("trial.lua", source));
    request.record = "trial";
    gui::open_task(window.shell(), std::move(request));
    window.widget("task.title");
    window.settle();
}

/// Scrolls to a widget of a column, and clicks it.
inline void click_in_column(Driver& window, const std::string& name) {
    window.settle();
    wxWindow& widget = window.widget(name);
    dynamic_cast<gui::Column&>(*widget.GetParent()).scroll_to(&widget);
    window.click(name);
}

/// In a text that is short enough to be in sight.
inline void click_link(Driver& window, const std::string& text, const std::string& href) {
    window.settle();
    const auto& prose = dynamic_cast<gui::Prose&>(window.widget(text));
    const wxRect place = prose.place_of(href);
    window.click(text, (place.x + place.width / 2.0) / prose.GetSize().x,
                 (place.y + place.height / 2.0) / prose.GetSize().y);
}

}  // namespace stanok::test
