// The options that pick a variant of a task.
#include "app/cli/options/task_input.hpp"

#include "base/error.hpp"

namespace stanok::cli {

std::vector<Option> task_options(std::vector<Option> more) {
    more.insert(more.begin(),
                {{"TASK", "", msg("A course task's id, or a task file"), Need::required},
                 {"--seed", "N", msg("The variant; the default, 0, gives each number its first value")}});
    return more;
}

lessons::Seed chosen_seed(const Arguments& arguments) {
    const int seed = arguments.integer("--seed").value_or(lessons::default_seed);
    if (seed < 0) {
        throw UsageError("usage", msg("{0} must be {1} or more.", "--seed", 0));
    }
    return static_cast<lessons::Seed>(seed);
}

}  // namespace stanok::cli
