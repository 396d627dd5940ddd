// Gathers what a lesson's translator has to do.
#pragma once

#include <set>
#include <string>

#include "lessons/course/course.hpp"

namespace stanok::lessons {

/// Those of its pictures that have words in them. Throws UserError.
std::set<std::string> labels_in(const Lesson& lesson);

/// Appends to the lesson's catalogue an empty entry for each text of its tasks and pictures that has none,
/// and gives their count.
std::size_t add_untranslated_texts(const Lesson& lesson, const std::string& language);

}  // namespace stanok::lessons
