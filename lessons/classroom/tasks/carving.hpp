// Judges a carving: a part with surfaces that a ball or V cutter made while climbing. The exact comparison
// goes level by level, which takes minutes on these, so their exact heights are compared at many points
// instead.
#pragma once

#include "lessons/classroom/tasks/cut_part.hpp"
#include "lessons/grading/check.hpp"

namespace stanok::lessons::classroom {

bool is_carving(const CutPart& part);

/// Stands in the place of part_check().
Check carving_check(const CutPart& part, const sim::Blank& blank, double tolerance_mm);

}  // namespace stanok::lessons::classroom
