// A made-up class, for a teacher to look round before starting their own.
#pragma once

#include <filesystem>

#include "base/progress.hpp"

namespace stanok::lessons::classroom {

/// Six students, three tasks of the course, and answers that are graded as any others. It is in the current
/// language, and takes the place of whatever `file` holds only when it is complete.
void write_example_gradebook(const std::filesystem::path& file, Progress* progress = nullptr);

}  // namespace stanok::lessons::classroom
