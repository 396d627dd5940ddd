// Finds lessons and tasks by folder.
#include "lessons/course/course.hpp"

#include <algorithm>
#include <array>

#include "base/files.hpp"
#include "base/folders.hpp"
#include "lessons/course/document.hpp"
#include "lessons/course/files.hpp"
#include "lessons/course/translations.hpp"

namespace stanok::lessons {
namespace {

namespace fs = std::filesystem;

/// Task files may also lie in the lesson's folder itself.
std::vector<fs::path> task_files(const fs::path& folder) {
    std::vector<fs::path> files = entries_of(folder / "tasks");
    std::ranges::copy(entries_of(folder), std::back_inserter(files));
    std::erase_if(files, [](const fs::path& file) { return file.extension() != ".lua"; });
    return files;
}

bool is_lesson(const fs::path& folder) {
    return !markdown_files(folder, "theory").empty() || !task_files(folder).empty();
}

Text read_title(const Lesson& lesson, Findings& findings) {
    Text title{.original = lesson.id};
    for (const auto& [language, file] : markdown_files(lesson.folder, "theory")) {
        try {
            const std::string text = read_lesson_file(file);
            const std::string heading =
                parse_markdown(text.substr(0, text.find("\n\n", text.find('#')))).title;
            if (!heading.empty()) {
                title.original = language == "en" || title.translations.empty() ? heading : title.original;
                title.translations[language] = heading;
            }
        } catch (const UserError& error) {
            findings.push_back(error.finding());
        }
    }
    return title;
}

Finding id_taken(const std::string& id, const fs::path& file) {
    return in_file(
        {.code = "duplicate-id", .what = msg("The id “{0}” is taken.", id), .mend = msg("Rename this one.")},
        file);
}

void add_task(Lesson& lesson, const fs::path& file, Findings& findings) {
    Task task{.id = lesson.id + '.' + split_number(file.stem()).name,
              .lesson = lesson.id,
              .file = file,
              .folder = lesson.folder,
              .translations = lesson.translations};
    if (std::ranges::count(lesson.tasks, task.id, &Task::id) > 0) {
        findings.push_back(id_taken(task.id, file));
        return;
    }
    try {
        task.source = read_lesson_file(file);
        read_heading(task);
        lesson.tasks.push_back(std::move(task));
    } catch (const UserError& error) {
        findings.push_back(in_file(error.finding(), file));
    }
}

void add_lesson(Course& course, const fs::path& folder) {
    std::error_code ignored;
    const fs::path whole = fs::weakly_canonical(folder / "", ignored);
    const NumberedName name = split_number((whole.has_filename() ? whole : whole.parent_path()).filename());
    if (course.find_lesson(name.name) != nullptr) {
        course.findings.push_back(id_taken(name.name, folder));
        return;
    }
    Lesson lesson{.id = name.name,
                  .number = name.number,
                  .folder = folder,
                  .built_in = fs::equivalent(folder / "..", built_in_course_folder(), ignored),
                  .translations = std::make_shared<Translations>(folder, course.findings)};
    lesson.title = read_title(lesson, course.findings);
    for (const fs::path& file : task_files(folder)) {
        add_task(lesson, file, course.findings);
    }
    course.lessons.push_back(std::move(lesson));
}

}  // namespace

const Lesson* Course::find_lesson(std::string_view id) const {
    const auto found = std::ranges::find(lessons, id, &Lesson::id);
    return found == lessons.end() ? nullptr : &*found;
}

const Task* Course::find_task(std::string_view id) const {
    std::vector<const Task*> namesakes;
    for (const Lesson& lesson : lessons) {
        for (const Task& task : lesson.tasks) {
            if (task.id == id) {
                return &task;
            }
            // A user's lesson does not take a short name away from a built-in task.
            if (task.id == lesson.id + '.' + std::string(id) &&
                (namesakes.empty() || find_lesson(namesakes.front()->lesson)->built_in == lesson.built_in)) {
                namesakes.push_back(&task);
            }
        }
    }
    return namesakes.size() == 1 ? namesakes.front() : nullptr;
}

fs::path built_in_course_folder() {
    return content_folder() / "course";
}

fs::path user_lessons_folder() {
    return user_data_folder() / "lessons";
}

Course load_course() {
    std::vector<fs::path> folders{built_in_course_folder()};
    try {
        folders.push_back(user_lessons_folder());
    } catch (const UsageError&) {
        return load_course(folders);  // with no data folder, there are no lessons in it
    }
    return load_course(folders);
}

Course load_course(std::span<const fs::path> folders) {
    Course course{.folders = {folders.begin(), folders.end()}};
    for (const fs::path& folder : folders) {
        if (is_lesson(folder)) {
            add_lesson(course, folder);
        }
        for (const fs::path& inner : entries_of(folder)) {
            if (inner.filename() != "tasks" && is_lesson(inner)) {
                add_lesson(course, inner);
            }
        }
    }
    return course;
}

Task open_task(const std::string& id_or_file) {
    const fs::path file = path_from_utf8(id_or_file);
    std::error_code ignored;
    if (fs::is_regular_file(file, ignored) || file.extension() == ".lua" || file.has_parent_path()) {
        return load_task(file);
    }
    const Course course = load_course();
    if (const Task* task = course.find_task(id_or_file)) {
        return *task;
    }
    for (const Finding& finding : course.findings) {
        const std::string name = split_number(path_from_utf8(finding.file).stem()).name;
        if (id_or_file == name || id_or_file.ends_with('.' + name)) {
            throw UserError(finding);
        }
    }
    throw UsageError({.code = "unknown-task",
                      .what = msg("“{0}” is neither a task's id nor a file.", id_or_file),
                      .mend = msg("“stanok-cli lessons list” prints the ids.")});
}

}  // namespace stanok::lessons
