// The ways into the course, for menus, links and other features.
#pragma once

#include <string>

#include "app/gui/course/course_model.hpp"
#include "lessons/play/route.hpp"

namespace stanok::gui {

class Shell;

/// Brings the Course page forward at that place.
void show_course(Shell& shell, CoursePlace place = {});
void open_course_task(Shell& shell, const std::string& id);
/// A task, a lesson's theory, or the map if nothing is left.
void go_to(Shell& shell, const lessons::Stop& stop);
/// Straight to the first task: the theory can wait until something is cut.
void begin_course(Shell& shell);
/// To where the current student stopped.
void continue_course(Shell& shell);
void follow(Shell& shell, const lessons::Link& link);
/// Puts it into the editor and plays it, and offers the way back.
void run_example(Shell& shell, const std::string& title, const lessons::Example& example);

/// Closes the task before another student takes over. False, with a notice, while a machine is running.
bool clear_the_desk(Shell& shell);
/// Shows the current student's map, in their language.
void greet_student(Shell& shell);
void switch_student(Shell& shell, const lessons::Student& student);

}  // namespace stanok::gui
