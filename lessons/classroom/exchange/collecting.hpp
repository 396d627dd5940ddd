// Collecting a folder of work. Every answer is graded here, against the variant that the gradebook has for
// its student; nothing that a file says of its own score or variant is read.
#pragma once

#include <filesystem>
#include <vector>

#include "base/finding.hpp"
#include "base/progress.hpp"
#include "lessons/classroom/book/gradebook.hpp"

namespace stanok::lessons::classroom {

struct CollectOptions {
    Id task = 0;            ///< What plain programs are answers to; 0 refuses them.
    bool all_tasks = true;  ///< False takes from hand-ins only their answers to `task`.
};

struct Collection {
    int files_taken = 0;
    StoredCounts answers;
    /// Each file that was left out, and each program that never ends, with the cause. They name their files.
    Findings findings;
};

Message summary_of(const Collection& collection);

/// Throws UsageError "cannot-open" unless it can be listed.
void require_folder(const std::filesystem::path& folder);

/// Also grades again the answers that the book has. Work is stored as it goes, so a run that is cancelled or
/// killed keeps what it has done.
Collection collect(Gradebook& book, const std::filesystem::path& folder, const CollectOptions& options,
                   Progress* progress = nullptr);

}  // namespace stanok::lessons::classroom
