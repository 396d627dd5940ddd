// What the commands that open one variant of a task share: the TASK argument and --seed.
#pragma once

#include <vector>

#include "app/cli/command.hpp"
#include "lessons/task/task.hpp"

namespace stanok::cli {

/// TASK and --seed, followed by `more`.
std::vector<Option> task_options(std::vector<Option> more);

lessons::Seed chosen_seed(const Arguments& arguments);

}  // namespace stanok::cli
