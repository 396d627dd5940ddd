// Grading an answer of any kind.
#include "lessons/task/exercise.hpp"

#include "base/error.hpp"
#include "base/strings.hpp"

namespace stanok::lessons {

Grade grade(const Exercise& exercise, std::string_view answer, Progress* progress) {
    try {
        return exercise.judge(answer, progress);
    } catch (const UserError& error) {
        return {.findings = {error.finding()}};
    }
}

std::string join_answer(std::span<const std::string> values) {
    std::string answer;
    for (const std::string& value : values) {
        answer += replace_all(value, "\n", " ") + '\n';
    }
    return answer;
}

std::vector<std::string> split_answer(std::string_view answer) {
    std::vector<std::string> values;
    for (const std::string_view line : split(answer, '\n')) {
        values.emplace_back(trim(line));
    }
    if (!values.empty() && values.back().empty()) {
        values.pop_back();
    }
    return values;
}

}  // namespace stanok::lessons
