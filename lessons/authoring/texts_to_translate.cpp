#include "lessons/authoring/texts_to_translate.hpp"

#include <algorithm>

#include "base/files.hpp"
#include "base/strings.hpp"
#include "lessons/authoring/verify.hpp"
#include "lessons/course/files.hpp"
#include "lessons/course/picture.hpp"
#include "lessons/course/translations.hpp"
#include "lessons/task/exercise.hpp"

namespace stanok::lessons {

namespace fs = std::filesystem;

std::set<std::string> labels_in(const Lesson& lesson) {
    std::set<std::string> labels;
    for (const fs::path& folder : {lesson.folder, lesson.folder / "figures"}) {
        for (const fs::path& file : entries_of(folder)) {
            if (file.extension() != ".svg") {
                continue;
            }
            for (const Picture::Label& label :
                 read_picture(path_to_utf8(file.lexically_relative(lesson.folder)), {lesson.folder}).labels) {
                if (has_words(label.text)) {
                    labels.insert(label.text);
                }
            }
        }
    }
    return labels;
}

std::size_t add_untranslated_texts(const Lesson& lesson, const std::string& language) {
    const fs::path file =
        (lesson.tasks.empty() ? lesson.folder : lesson.tasks.front().folder) / (language + ".po");
    std::error_code ignored;
    std::string catalogue = fs::exists(file, ignored)
                                ? read_lesson_file(file)
                                : "msgid \"\"\nmsgstr \"\"\n\"Language: " + language +
                                      "\\n\"\n\"Content-Type: text/plain; charset=UTF-8\\n\"\n";
    std::size_t added = 0;
    const auto want = [&](const std::string& text) {
        const std::string quoted =
            replace_all(replace_all(replace_all(text, "\\", "\\\\"), "\"", "\\\""), "\n", "\\n");
        // An editor may have wrapped a long entry over several lines.
        if (!lesson.translations->has(text, language) &&
            replace_all(catalogue, "\"\n\"", "").find("msgid \"" + quoted + "\"\n") == std::string::npos) {
            catalogue += "\nmsgid \"" + quoted + "\"\nmsgstr \"\"\n";
            ++added;
        }
    };
    for (const Task& task : lesson.tasks) {
        std::set<std::string> texts;
        for (Seed seed = 0; seed < static_cast<Seed>(VerifyOptions().seeds); ++seed) {
            std::ranges::copy(make_exercise(task, seed)->wording, std::inserter(texts, texts.end()));
        }
        std::ranges::for_each(texts, want);
    }
    if (!lesson.folder.empty()) {
        std::ranges::for_each(labels_in(lesson), want);
    }
    if (added > 0) {
        write_file(file, catalogue);
    }
    return added;
}

}  // namespace stanok::lessons
