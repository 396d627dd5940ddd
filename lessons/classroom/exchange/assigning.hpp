// Giving tasks to a class: a variant and a file for each student.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "base/progress.hpp"
#include "lessons/classroom/book/gradebook.hpp"
#include "lessons/classroom/exchange/parcels.hpp"

namespace stanok::lessons::classroom {

struct AssignOptions {
    std::string title;               ///< The first task's if empty.
    std::optional<std::string> due;  ///< None keeps the date that was given before.
    std::string group;               ///< Everyone if empty.
    bool hints = true;
    bool one_variant = false;  ///< Everyone gets the default one.
};

struct HandedOut {
    Assignment assignment;
    std::filesystem::path file;
};

/// Variants are dealt round, so as few students as can be share one. Assigning again writes the same files,
/// and gives variants only to those who have none.
std::vector<HandedOut> assign(Gradebook& book, std::span<const Task> tasks,
                              const std::filesystem::path& folder, const AssignOptions& options = {},
                              Progress* progress = nullptr);

}  // namespace stanok::lessons::classroom
