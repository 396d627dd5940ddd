#include "lessons/play/route.hpp"

#include <algorithm>

namespace stanok::lessons {

Standing standing_in(const Standings& standings, const std::string& task) {
    const auto found = standings.find(task);
    return found == standings.end() ? Standing() : found->second;
}

int passed_in(const Standings& standings, const Lesson& lesson) {
    return static_cast<int>(std::ranges::count_if(
        lesson.tasks, [&](const Task& task) { return standing_in(standings, task.id).passed; }));
}

Stop stop_after(const Course& course, const Standings& standings, const std::string& task) {
    std::vector<Stop> stops;
    for (const Lesson& lesson : course.lessons) {
        for (const Task& each : lesson.tasks) {
            stops.push_back({&lesson, &each});
        }
    }
    const auto from = std::ranges::find(stops, task, [](const Stop& stop) { return stop.task->id; });
    if (from != stops.end()) {
        std::ranges::rotate(stops, from + 1);
    }
    for (const Stop& stop : stops) {
        if (stop.task->id != task && !standing_in(standings, stop.task->id).passed) {
            const bool begun = std::ranges::any_of(stop.lesson->tasks, [&](const Task& each) {
                return each.id == task || standings.contains(each.id);
            });
            return {stop.lesson, begun ? stop.task : nullptr};
        }
    }
    return {};
}

Stop stop_to_resume(const Course& course, const Standings& standings, const Student& student) {
    const Lesson* lesson = course.find_lesson(student.lesson);
    const Task* task = course.find_task(student.task);
    if (lesson != nullptr && task != nullptr && !standing_in(standings, task->id).passed) {
        return {lesson, task};
    }
    if (lesson != nullptr && task == nullptr && passed_in(standings, *lesson) < std::ssize(lesson->tasks)) {
        return {lesson, nullptr};
    }
    return stop_after(course, standings, student.task);
}

}  // namespace stanok::lessons
