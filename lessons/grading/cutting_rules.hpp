// What a task can ask about the cutting itself: no_overload() and mills(), and calculate() for its numbers.
#pragma once

namespace stanok::lessons {

struct Exercise;

/// True if one of those checks judges it, so that the window should show the forces too.
bool judges_forces(const Exercise& exercise);

}  // namespace stanok::lessons
