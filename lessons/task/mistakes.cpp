// Reads a task's typical wrong attempts, for any kind.
#include <algorithm>

#include "base/strings.hpp"
#include "lessons/course/translations.hpp"
#include "lessons/task/kind.hpp"

namespace stanok::lessons {
namespace {

const ConstructorRegistration mistake_constructor("mistake");

void replace_in(Text& text, const Text& from, const Text& to) {
    for (const Text* piece : {&from, &to}) {
        for (const auto& [language, ignored] : piece->translations) {
            text.translations.try_emplace(language, text.original);
        }
    }
    for (auto& [language, translation] : text.translations) {
        translation = replace_all(translation, from.in(language), to.in(language));
    }
    text.original = replace_all(text.original, from.original, to.original);
}

}  // namespace

Text altered_program(const Spec& task, std::string_view key, const Spec& mistake) {
    Text program = task.with_numbers(mistake["with"])[key].program();
    const std::vector<Spec> pairs = mistake["replace"].list();
    if (pairs.size() % 2 != 0) {
        mistake.fail(msg("“replace” takes pairs: an old text and a new one."));
    }
    for (std::size_t index = 0; index < pairs.size(); index += 2) {
        const Text from = pairs[index].fragment();
        const Text to = pairs[index + 1].fragment();
        if (from.empty() || program.original.find(from.original) == std::string::npos) {
            mistake.fail(msg("There is no “{0}” to replace.", from.original));
        }
        std::size_t longest = 0;
        for (const std::string& language : task.script().translations->languages()) {
            longest = std::max(longest, program.in(language).size() * to.in(language).size() /
                                            std::max<std::size_t>(from.in(language).size(), 1));
        }
        if (std::max(longest, program.original.size() * to.original.size() / from.original.size()) >
            max_script_memory_bytes) {
            mistake.fail(msg("The script needs more than {0} MB of memory.", max_script_memory_bytes >> 20));
        }
        replace_in(program, from, to);
    }
    return program;
}

std::vector<Text> read_mistakes(const Spec& task, Exercise& exercise, std::string_view usual_finding,
                                const std::function<std::string(const Spec& mistake)>& answer_of) {
    constexpr std::size_t most_mistakes = 20;
    const std::vector<Spec> mistakes = task["mistakes"].list();
    if (mistakes.size() > most_mistakes) {
        task.fail(msg("“{0}” has more than {1} items.", "mistakes", most_mistakes));
    }
    std::vector<Text> reasons;
    for (const Spec& mistake : mistakes) {
        mistake.allow({"answer", "replace", "with", "without", "finding", "why"});
        const Spec finding = mistake["finding"];
        exercise.mistakes.push_back(
            {.answer = answer_of(mistake),
             .finding = usual_finding.empty() ? finding.word() : finding.word_or(usual_finding),
             .line = mistake.line()});
        reasons.push_back(mistake["why"].text());
    }
    return reasons;
}

}  // namespace stanok::lessons
