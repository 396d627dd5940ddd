// Tasks answered by picking: one or several of some choices, or a part of the machine.
#include <algorithm>

#include "base/strings.hpp"
#include "lessons/task/chance.hpp"
#include "lessons/task/kind.hpp"
#include "sim/scenery/machines/machine_parts.hpp"

namespace stanok::lessons {
namespace {

const ConstructorRegistration right_constructor("right");
const ConstructorRegistration wrong_constructor("wrong");

struct Choice {
    Text text;
    Text why;
    bool right = false;
    int line = 0;
};

Grade nothing_chosen() {
    return {.findings = {{.code = "no-answer", .what = msg("Nothing is chosen.")}}};
}

Grade judge_choices(const std::vector<Choice>& choices, std::string_view answer) {
    const std::vector<std::string> chosen = split_answer(answer);
    Grade grade;
    double hits = 0;
    for (std::size_t index = 0; index < choices.size(); ++index) {
        const Choice& choice = choices[index];
        if (std::ranges::count(chosen, std::to_string(index)) == 0) {
            continue;
        }
        hits += choice.right ? 1 : 0;
        if (!choice.right) {
            grade.findings.push_back({.code = "wrong-choice",
                                      .what = msg("Not right: “{0}”.", choice.text.message()),
                                      .mend = choice.why.message()});
        }
    }
    const auto misses = static_cast<double>(grade.findings.size());
    const auto wanted = static_cast<double>(std::ranges::count(choices, true, &Choice::right));
    if (hits + misses == 0) {
        return nothing_chosen();
    }
    if (hits < wanted && misses == 0) {
        grade.findings.push_back(
            {.code = "choice-missing", .what = msg("That is right, but it is not all.")});
    }
    conclude(grade, (hits - misses) / wanted);
    return grade;
}

std::vector<Choice> read_choices(const Spec& task, const Exercise& exercise) {
    std::vector<Choice> choices;
    for (const Spec& spec : task["choices"].list()) {
        if (spec.made_by() != "right" && spec.made_by() != "wrong") {
            spec.fail(msg("“{0}” must be one of: {1}.", "choices", "right, wrong"));
        }
        spec.allow({}, 2);
        choices.push_back({spec.item(0).text(), spec.item(1).text(), spec.made_by() == "right", spec.line()});
        if (std::ranges::count(choices, choices.back().text, &Choice::text) > 1) {
            spec.fail(msg("Two choices read “{0}”.", choices.back().text.original));
        }
    }
    if (std::ranges::count(choices, true, &Choice::right) == 0) {
        task.fail(msg("No choice is right."));
    }
    Chance chance(exercise.seed, choices.front().text.original);
    for (std::size_t left = task["shuffle"].flag_or(true) ? choices.size() : 0; left > 1; --left) {
        std::swap(choices[left - 1], choices[chance.below(left)]);
    }
    return choices;
}

void build_choice(const Spec& task, Exercise& exercise) {
    const std::vector<Choice> choices = read_choices(task, exercise);
    exercise.input = Input::choice;
    exercise.listing = task["listing"].program();
    exercise.several_choices = std::ranges::count(choices, true, &Choice::right) > 1;
    for (std::size_t index = 0; index < choices.size(); ++index) {
        const std::string alone = std::to_string(index) + '\n';
        exercise.choices.push_back(choices[index].text);
        exercise.solution.original += choices[index].right ? alone : "";
        if (!choices[index].right || exercise.several_choices) {
            exercise.mistakes.push_back(
                {alone, choices[index].right ? "choice-missing" : "wrong-choice", choices[index].line});
        }
    }
    exercise.judge = [choices](std::string_view answer, Progress* /*progress*/) {
        return judge_choices(choices, answer);
    };
}

std::string part_id(const Spec& spec) {
    if (!scenery::find_machine_part(spec.word())) {
        spec.fail(msg("The machine has no part “{0}”.", spec.word()));
    }
    return spec.word();
}

void build_click(const Spec& task, Exercise& exercise) {
    std::vector<std::string> parts;
    for (const Spec& part : task["answer"].list()) {
        parts.push_back(part_id(part));
    }
    if (parts.empty()) {
        task.fail(msg("“{0}” is missing.", "answer"));
    }
    exercise.input = Input::machine_part;
    exercise.solution = {.original = parts.front()};
    const std::vector<Text> reasons = read_mistakes(
        task, exercise, "wrong-part", [](const Spec& mistake) { return part_id(mistake["answer"]); });
    exercise.judge = [parts, reasons, mistakes = exercise.mistakes](std::string_view answer,
                                                                    Progress* /*progress*/) {
        const std::string_view clicked = trim(answer);
        const std::optional<scenery::MachinePart> part = scenery::find_machine_part(clicked);
        if (clicked.empty() || !part) {
            return nothing_chosen();
        }
        Grade grade;
        if (std::ranges::count(parts, clicked) == 0) {
            const auto known = static_cast<std::size_t>(
                std::ranges::find(mistakes, clicked, &Mistake::answer) - mistakes.begin());
            grade.findings.push_back({.code = "wrong-part",
                                      .what = msg("Not right: “{0}”.", title_of(*part)),
                                      .mend = known < reasons.size() ? reasons[known].message() : Message()});
        }
        conclude(grade, 0);
        return grade;
    };
}

const KindRegistration choice_kind({"choice", "choices shuffle listing", build_choice});
const KindRegistration click_kind({"click", "answer", build_click});

}  // namespace
}  // namespace stanok::lessons
