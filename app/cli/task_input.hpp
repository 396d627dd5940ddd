// What the commands that open one variant of a task share: the TASK argument and --seed.
#pragma once

#include <memory>
#include <vector>

#include "app/cli/command.hpp"
#include "lessons/task/exercise.hpp"

namespace stanok::cli {

/// TASK and --seed, followed by `more`.
std::vector<Option> task_options(std::vector<Option> more);

std::shared_ptr<const lessons::Exercise> open_exercise(const Arguments& arguments);

}  // namespace stanok::cli
