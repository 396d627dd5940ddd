// Ready jobs to look at and to change.
#pragma once

#include <vector>

#include "cam/milling/job.hpp"

namespace stanok::cam {

struct ExampleJob {
    Message title;
    MillingJob (*make)();  ///< Throws UserError if a file or a font is missing.
};

std::vector<ExampleJob> example_jobs();

}  // namespace stanok::cam
