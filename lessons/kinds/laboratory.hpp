// What a task of any kind may say of a laboratory.
#pragma once

#include "lessons/task/exercise.hpp"
#include "lessons/task/spec.hpp"

namespace stanok::lessons {

/// Reads `laboratory`, `given` and `conceal` into the exercise's page and given inputs.
void read_laboratory(const Spec& task, Exercise& exercise);

}  // namespace stanok::lessons
