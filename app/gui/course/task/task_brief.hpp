// The part of the task pane that says what is wanted: statement, listing, drawing, blank and cutters.
#pragma once

#include <string>

class wxWindow;

namespace stanok::lessons {
struct Task;
struct Text;
}  // namespace stanok::lessons

namespace stanok::gui {

class Column;
class Shell;
class TaskSession;

void add_brief(Column& column, Shell& shell, const TaskSession& session);
/// One of the task's Markdown texts. Gives the last window added.
wxWindow* add_task_text(Column& column, Shell& shell, const lessons::Task& task, const lessons::Text& text,
                        const std::string& name);
/// A small heading.
wxWindow* add_caption(Column& column, const std::string& text);

}  // namespace stanok::gui
