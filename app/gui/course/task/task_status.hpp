// The line above the task pane's buttons: the verdict, or what to do next.
#pragma once

#include "app/gui/widgets/flowing/tile.hpp"
#include "lessons/play/route.hpp"

namespace stanok::gui {

class TaskSession;

/// By the present answer.
bool is_passed(const TaskSession& session);
/// Until their first pass, a student is led by the hand.
bool is_newcomer(const TaskSession& session, const lessons::Standings& standings);
TileLook status_of(const TaskSession& session, const lessons::Standings& standings, bool has_run);

}  // namespace stanok::gui
