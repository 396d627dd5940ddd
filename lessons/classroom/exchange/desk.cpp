#include "lessons/classroom/exchange/desk.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "lessons/classroom/exchange/file_name.hpp"
#include "lessons/classroom/keys.hpp"
#include "lessons/classroom/stored.hpp"

namespace stanok::lessons::classroom {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> answers_to(const std::string& record, const ProgressStore& store,
                                    StudentId student) {
    std::vector<Attempt> attempts = store.attempts(student, record);
    if (const std::optional<std::string> draft = store.draft(student, record);
        draft && !trim(*draft).empty()) {
        attempts.push_back({.answer = *draft});
    }
    std::vector<std::string> answers;
    for (const Attempt& attempt : attempts) {
        if (std::ranges::count(answers, attempt.answer) == 0) {
            answers.push_back(attempt.answer);
        }
    }
    const auto best = std::ranges::max_element(attempts, {}, &Attempt::score);
    while (answers.size() > most_answers_to_task) {
        answers.erase(answers.begin() + (answers.front() == best->answer ? 1 : 0));
    }
    return answers;
}

}  // namespace

Assignment read_assignment(const fs::path& file) {
    return parse_assignment(read_text_file(file, assignment_format.max_bytes).text);
}

std::string record_of(const Assignment& assignment, const AssignedTask& task) {
    return "class:" + assignment.book_key + ':' + assignment.pupil.key + ':' + task.task.name;
}

// A removed student's id may be given out again, but hardly with the same seed.
Desk::Desk(const fs::path& data_folder, const Student& student)
    : folder_(data_folder / "assignments" /
              (std::to_string(student.id) + '-' + std::to_string(student.seed))) {}

fs::path Desk::file_of(const Assignment& assignment) const {
    std::string records;
    for (const AssignedTask& task : assignment.tasks) {
        records += record_of(assignment, task) + '\n';
    }
    return folder_ / (digest_of(records) + assignment_format.ending());
}

std::vector<Assignment> Desk::assignments() const {
    std::vector<Assignment> all;
    for (const fs::path& file : list_folder(folder_)) {
        try {
            all.push_back(read_assignment(file));
        } catch (const UserError&) {
            continue;  // opening the teacher's file again mends it
        }
    }
    std::ranges::sort(
        all, {}, [](const Assignment& each) { return std::tuple(each.due.empty(), each.due, each.title); });
    return all;
}

void Desk::keep(const Assignment& assignment) const {
    std::error_code ignored;
    fs::create_directories(folder_, ignored);
    write_file(file_of(assignment), format_assignment(assignment));
}

void Desk::put_away(const Assignment& assignment) const {
    std::error_code ignored;
    fs::remove(file_of(assignment), ignored);
}

HandIn make_hand_in(const Assignment& assignment, const ProgressStore& store, StudentId student) {
    HandIn hand_in{assignment.book_key, assignment.pupil};
    for (const AssignedTask& task : assignment.tasks) {
        if (auto answers = answers_to(record_of(assignment, task), store, student); !answers.empty()) {
            hand_in.works.push_back({task.task.name, std::move(answers)});
        }
    }
    return hand_in;
}

std::string hand_in_file_name(const Assignment& assignment) {
    return safe_file_name(assignment.pupil.name) + " - " + safe_file_name(assignment.title) +
           hand_in_format.ending();
}

}  // namespace stanok::lessons::classroom
