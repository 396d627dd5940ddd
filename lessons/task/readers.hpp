// The parts of a task's description that every kind shares.
#pragma once

#include <optional>

#include "lessons/part/design.hpp"
#include "lessons/task/spec.hpp"
#include "lessons/task/workplace.hpp"

namespace stanok::lessons {

/// From the task's stock, tools, clamps, machine, dialect, start and offsets.
Workplace read_workplace(const Spec& task);
/// A rectangle, a circle, a polygon, or an open list of points.
Contour read_contour(const Spec& spec);
Contour circle_contour(Vec2 centre, double radius_mm);
Design read_design(const Spec& features, const sim::Setup& setup);

}  // namespace stanok::lessons
