// Tasks that are done on the CAM page. The answer is the program that the page writes.
#pragma once

#include "cam/milling/job.hpp"
#include "lessons/task/exercise.hpp"

namespace stanok::lessons {

/// What the page starts from: the task's drawing, blank and cutters, with no operations. Throws UserError.
cam::MillingJob starting_job(const Task& task, const Exercise& exercise);

}  // namespace stanok::lessons
