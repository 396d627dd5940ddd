// What the Class page and menu do. Those that need a gradebook take the open one.
#pragma once

#include <filesystem>
#include <string>

#include "app/gui/classroom/class_model.hpp"

class wxWindow;

namespace stanok::gui {

class Column;
class Shell;

ClassModel& class_of(Shell& shell);
void show_class(Shell& shell, ClassSide side);
/// Opens a task file in the sidebar, as a student sees it.
void try_task(Shell& shell, const std::filesystem::path& file);

// book_dialogs.cpp
void start_gradebook(Shell& shell);
void add_students(Shell& shell);
void change_student(Shell& shell);
void choose_scale(Shell& shell);
/// For the selected cell.
void give_mark(Shell& shell);

// task_dialog.cpp; both take the editor's program.
void make_task(Shell& shell);
void add_variant(Shell& shell);

// exchange_dialogs.cpp
void assign_tasks(Shell& shell);
void collect_work(Shell& shell);
/// Grades in the background; plain programs count as answers to `task`.
void collect_from(Shell& shell, const lessons::Task& task, const std::filesystem::path& folder);

// exports.cpp
void export_scores(Shell& shell);
void export_report(Shell& shell);
void back_up_gradebook(Shell& shell);
/// Says that a file is written, and offers to open it in the program that the desktop has for it.
void offer_file(Shell& shell, const Message& text, const Message& action, const std::filesystem::path& file);

// review_pane.cpp
/// Plays the selected cell's answer in the workshop: that submission, or for 0 the one that counts.
void replay(Shell& shell, classroom::Id submission = 0);

// entry_details.cpp
/// The selected cell's verdict, faults, comment and attempts.
void add_entry_details(Column& column, Shell& shell, classroom::Id submission = 0);

// desk_page.cpp
void open_assignment(Shell& shell, const std::filesystem::path& file);
wxWindow* make_desk_page(wxWindow* parent, Shell& shell);

// book_page.cpp, marks_grid.cpp
wxWindow* make_book_page(wxWindow* parent, Shell& shell);
wxWindow* make_marks_grid(wxWindow* parent, Shell& shell);

}  // namespace stanok::gui
