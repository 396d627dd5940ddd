// What the commands that cut wood share: --stock, --tool and --clamp, and the --machine of program_options.
#pragma once

#include <vector>

#include "app/cli/command.hpp"
#include "sim/run/job.hpp"

namespace stanok::cli {

/// The shared options followed by `more`; pass the result to program_options.
std::vector<Option> setup_options(std::vector<Option> more = {});

/// For sim::read_job. Throws UsageError.
sim::JobChoices read_job_choices(const Arguments& arguments);

}  // namespace stanok::cli
