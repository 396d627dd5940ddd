// The part of the task pane where the student answers, or follows their steps and the rules.
#pragma once

#include <functional>

class wxWindow;

namespace stanok::gui {

class Column;
class TaskSession;

/// Gives a function to call whenever the session has changed. That gives the step to keep in sight, or null.
std::function<wxWindow*()> add_inputs(Column& column, TaskSession& session);

}  // namespace stanok::gui
