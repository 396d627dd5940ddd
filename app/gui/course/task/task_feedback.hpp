// The part of the task pane that grows as the student works: hints, what was wrong, and earlier attempts.
#pragma once

#include <string>

class wxWindow;

namespace stanok::gui {

class Column;
class Shell;
class TaskSession;

/// These give what to bring into sight, or null if they added nothing.
wxWindow* add_hints(Column& column, Shell& shell, const TaskSession& session);
wxWindow* add_findings(Column& column, Shell& shell, TaskSession& session);
void add_attempts(Column& column, TaskSession& session);

/// Puts another answer in, after asking if that would lose work that was never checked.
void replace_with_care(wxWindow* parent, TaskSession& session, const std::string& answer, bool judged);

}  // namespace stanok::gui
