// A student's way through the course: how far they have come, and where they go on.
#pragma once

#include <map>
#include <string>

#include "lessons/course/course.hpp"
#include "lessons/progress/progress_store.hpp"

namespace stanok::lessons {

/// By task id.
using Standings = std::map<std::string, Standing>;

struct Stop {
    const Lesson* lesson = nullptr;  ///< Null when nothing is left.
    const Task* task = nullptr;      ///< Null for the lesson's theory.
};

Standing standing_in(const Standings& standings, const std::string& task);
int passed_in(const Standings& standings, const Lesson& lesson);

/// The first task not yet passed that follows this one, going round to those that were skipped. A lesson
/// that the student has not touched begins with its theory.
Stop stop_after(const Course& course, const Standings& standings, const std::string& task);
/// Where they stopped, or what comes next if they finished that.
Stop stop_to_resume(const Course& course, const Standings& standings, const Student& student);

}  // namespace stanok::lessons
