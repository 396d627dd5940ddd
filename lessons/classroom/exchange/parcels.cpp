#include "lessons/classroom/exchange/parcels.hpp"

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/files.hpp"
#include "lessons/classroom/book/roster.hpp"
#include "lessons/classroom/calendar.hpp"
#include "lessons/classroom/exchange/file_name.hpp"
#include "lessons/classroom/stored.hpp"
#include "lessons/classroom/tasks/part_task.hpp"
#include "lessons/course/course.hpp"
#include "lessons/course/translations.hpp"

namespace stanok::lessons::classroom {
namespace {

using nlohmann::json;

json to_json(const Pupil& pupil) {
    return {{"number", pupil.id}, {"name", pupil.name}, {"group", pupil.group}, {"key", pupil.key}};
}

std::int64_t whole_number(const json& stored) {
    if (!stored.is_number_unsigned() || stored.get<std::uint64_t>() > 0xFFFFFFFFU) {
        refuse_as_damaged();
    }
    return stored.get<std::int64_t>();
}

Pupil read_pupil(const json& stored) {
    return {whole_number(stored.at("number")), tidy_name(stored.at("name").get<std::string>()),
            tidy_name(stored.at("group").get<std::string>()), stored.at("key")};
}

const Course& built_in_course() {
    static const std::filesystem::path folder = built_in_course_folder();
    static const Course course = load_course({&folder, 1});
    return course;
}

}  // namespace

std::string format_assignment(const Assignment& assignment) {
    json body{{"book", assignment.book_key}, {"student", to_json(assignment.pupil)},
              {"title", assignment.title},   {"due", assignment.due},
              {"hints", assignment.hints},   {"tasks", json::array()}};
    for (const auto& [task, seed] : assignment.tasks) {
        json& stored = body["tasks"].emplace_back(
            json{{"name", task.name}, {"title", text_to_json(task.title)}, {"seed", seed}});
        // The student has the course already, and its source holds the solution.
        stored[task.course_id.empty() ? "source" : "course_id"] =
            task.course_id.empty() ? task.source : task.course_id;
    }
    return write_stored(assignment_format, body);
}

Assignment parse_assignment(std::string_view text) {
    Assignment assignment;
    read_stored(text, assignment_format, [&](const json& stored) {
        assignment = {stored.at("book"), read_pupil(stored.at("student")),
                      tidy_name(stored.at("title").get<std::string>()),
                      parse_date(stored.at("due").get<std::string>()), stored.at("hints")};
        for (const json& task : list_in(stored.at("tasks"), 0, most_tasks_in_assignment)) {
            assignment.tasks.push_back({{task.at("name"), task.value("course_id", ""),
                                         text_from_json(task.at("title")), task.value("source", "")},
                                        static_cast<Seed>(whole_number(task.at("seed")))});
        }
    });
    return assignment;
}

std::string format_hand_in(const HandIn& hand_in) {
    json body{{"book", hand_in.book_key}, {"student", to_json(hand_in.pupil)}, {"tasks", json::array()}};
    for (const HandIn::Work& work : hand_in.works) {
        body["tasks"].push_back({{"name", work.task}, {"answers", work.answers}});
    }
    return write_stored(hand_in_format, body);
}

HandIn parse_hand_in(std::string_view text) {
    HandIn hand_in;
    read_stored(text, hand_in_format, [&](const json& stored) {
        hand_in = {stored.at("book"), read_pupil(stored.at("student"))};
        for (const json& task : list_in(stored.at("tasks"), 0, most_tasks_in_assignment)) {
            hand_in.works.push_back(
                {task.at("name"),
                 json(list_in(task.at("answers"), 0, most_answers_to_task)).get<std::vector<std::string>>()});
        }
    });
    return hand_in;
}

PackedTask pack(const Task& task) {
    std::error_code ignored;
    const bool built_in =
        !task.lesson.empty() &&
        std::filesystem::equivalent(task.folder.parent_path(), built_in_course_folder(), ignored);
    return {task.id, built_in ? task.id : "", task.title, task.source};
}

Task unpack(const PackedTask& packed) {
    if (const Task* task =
            packed.course_id.empty() ? nullptr : built_in_course().find_task(packed.course_id)) {
        return *task;
    }
    if (packed.source.empty()) {
        throw UserError({.code = "unknown-task",
                         .what = msg("The course on this computer has no task “{0}”.", packed.course_id),
                         .mend = msg("Update Stanok to open it.")});
    }
    Task task{.id = packed.name,
              .kind = "program",
              .title = packed.title,
              .file = path_from_utf8(safe_file_name(packed.name)),
              .source = packed.source,
              .translations = std::make_shared<Translations>()};
    if (!is_part_task(task)) {
        read_heading(task);
    }
    return task;
}

}  // namespace stanok::lessons::classroom
