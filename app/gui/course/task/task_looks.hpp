// How kinds of task and standings are named and marked, wherever tasks are listed.
#pragma once

#include <string>

#include "app/gui/widgets/flowing/tile.hpp"
#include "lessons/play/route.hpp"

namespace stanok::gui {

/// What the student does in it: "Find the fault".
std::string kind_title(const std::string& kind);
TileLook look_of(const lessons::Task& task, const lessons::Standing& standing);

}  // namespace stanok::gui
