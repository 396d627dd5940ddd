#include "lessons/classroom/exchange/example.hpp"

#include <array>

#include "base/language.hpp"
#include "lessons/classroom/calendar.hpp"
#include "lessons/classroom/exchange/examiner.hpp"
#include "lessons/course/course.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr std::int64_t day_s = std::int64_t{24} * 3600;
constexpr int class_size = 6;

struct Homework {
    const char* task;
    int due_days_ago;
    /// Each student's attempts in turn: S is the solution, a digit that typical mistake, + two days' wait.
    std::array<std::string_view, class_size> attempts;
};

constexpr std::array homework{Homework{"first-cut.first-groove", 14, {"S", "1S", "S", "+S", "02S", "1"}},
                              Homework{"programming.letter", 7, {"S", "S", "0", "0+S", "1", ""}},
                              Homework{"writing.plate", -3, {"S", "0", "", "", "0S", ""}}};

void add_attempts(std::vector<GradedAnswer>& answers, const Deal& deal, const Exercise& exercise,
                  std::string_view attempts, std::int64_t time_s) {
    for (const char attempt : attempts) {
        time_s += attempt == '+' ? 2 * day_s : 600;
        if (attempt != '+') {
            const std::string& answer =
                attempt == 'S' ? exercise.solution.shown()
                               : exercise.mistakes.at(static_cast<std::size_t>(attempt - '0')).answer;
            answers.push_back({deal.pupil, deal.task, answer, {.unix_time_s = time_s}});
        }
    }
}

void add_homework(Gradebook& book, const Homework& work, const Progress* progress) {
    const Id task = book.put_task(open_task(work.task));
    const std::int64_t due_s = unix_now_s() - work.due_days_ago * day_s;
    std::vector<Deal> deals;
    for (const Pupil& pupil : book.read().pupils) {
        deals.push_back({pupil.id, task, static_cast<Seed>(deals.size()), date_of(due_s)});
    }
    book.deal(deals);
    const ClassRecord record = book.read();
    Examiner examiner(record);
    std::vector<GradedAnswer> answers;
    for (std::size_t index = 0; index < deals.size(); ++index) {
        add_attempts(answers, deals[index], *examiner.exercise(deals[index].pupil, task),
                     work.attempts.at(index), std::min(due_s, unix_now_s()) - day_s);
    }
    examiner.grade_all(answers, progress);
    book.store(answers);
}

}  // namespace

void write_example_gradebook(const std::filesystem::path& file, Progress* progress) {
    std::vector<RosterEntry> roster;
    for (int number = 1; number <= class_size; ++number) {
        roster.push_back({tr("Student {0}", number), {}});
    }
    const std::filesystem::path draft = std::filesystem::path(file) += ".part";
    std::filesystem::create_directories(file.parent_path());
    std::filesystem::remove(draft);
    Gradebook::create(draft, tr("An example class"), parse_scale(current_language() == "ru" ? "2-5" : ""),
                      roster);
    {
        Gradebook book(draft);
        for (const Homework& work : homework) {
            report(progress, static_cast<double>(&work - homework.data()) / homework.size());
            add_homework(book, work, progress);
        }
    }
    std::filesystem::rename(draft, file);
}

}  // namespace stanok::lessons::classroom
