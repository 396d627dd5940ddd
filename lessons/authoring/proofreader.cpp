// Checks that examples run, links lead somewhere and languages are complete.
#include "lessons/authoring/proofreader.hpp"

#include <algorithm>

#include "base/files.hpp"
#include "base/language.hpp"
#include "interpreter/editing/reference.hpp"
#include "lessons/authoring/texts_to_translate.hpp"
#include "lessons/course/files.hpp"
#include "lessons/course/translations.hpp"
#include "lessons/grading/check.hpp"

namespace stanok::lessons {
namespace {

namespace fs = std::filesystem;

/// Those that have to be complete.
std::set<std::string> languages_of(const Lesson& lesson) {
    const std::vector<std::string> begun =
        lesson.built_in ? available_languages() : lesson.translations->languages();
    std::set<std::string> languages(begun.begin(), begun.end());
    for (const auto& [language, file] : markdown_files(lesson.folder, "theory")) {
        languages.insert(language);
    }
    return languages;
}

/// A lesson with one language is written in it; one with more is written in English.
bool needs_catalogue(const Lesson& lesson, const std::string& language) {
    return std::ranges::count(lesson.translations->languages(), language) > 0 ||
           (language != "en" && languages_of(lesson).size() > 1 &&
            std::ranges::count(lesson.translations->languages(), "en") == 0);
}

std::set<std::string_view> expressions_in(std::string_view text) {
    std::set<std::string_view> expressions;
    for (std::size_t open = text.find('{'); open != std::string_view::npos; open = text.find('{', open + 1)) {
        expressions.insert(text.substr(open, text.find('}', open) - open));
    }
    return expressions;
}

}  // namespace

Proofreader::Proofreader(const Course& course, const Course* background, Verification& result)
    : course_(course), background_(background), result_(result) {
    for (const std::string& language : available_languages()) {
        for (const Term& term :
             glossaries_.emplace(language, load_glossary(course, language)).first->second.terms) {
            term_ids_.insert(term.id);
        }
    }
    for (const Term& term :
         background == nullptr ? std::vector<Term>() : load_glossary(*background, "en").terms) {
        term_ids_.insert(term.id);
    }
}

/// Languages and variants repeat each other's faults.
void Proofreader::add(Finding finding, const fs::path& file) {
    finding = in_file(std::move(finding), file);
    if (told_.insert(finding.file + std::to_string(finding.line) + finding.text()).second) {
        result_.findings.push_back(std::move(finding));
    }
}

bool Proofreader::leads_somewhere(const Link& link) const {
    switch (link.kind) {
        case LinkKind::term:
            return term_ids_.contains(link.target);
        case LinkKind::code:
            return gcode::find_reference(link.target) != nullptr;
        case LinkKind::task:
            return course_.find_task(link.target) != nullptr ||
                   (background_ != nullptr && background_->find_task(link.target) != nullptr);
        case LinkKind::lesson:
            return course_.find_lesson(link.target) != nullptr ||
                   (background_ != nullptr && background_->find_lesson(link.target) != nullptr);
        default:
            return true;  // only the window knows its pages and interactive figures
    }
}

void Proofreader::run_example(const Example& example, const fs::path& file) {
    ++result_.examples;
    const Check check = crash_check();
    const Findings findings =
        grade_program(example.program, example.workplace, {&check, 1}, nullptr).findings;
    if (!example.finding.empty()) {
        if (std::ranges::count(findings, example.finding, &Finding::code) == 0) {
            add({.code = "example-fails",
                 .line = example.line,
                 .what = msg("The example does not show {0}.", example.finding)},
                file);
        }
        return;
    }
    for (const Finding& finding : findings) {
        if (finding.severity == Severity::error) {
            add({.code = "example-fails",
                 .line = example.line + std::max(finding.line - 1, 0),
                 .what = msg("The example fails with {0}: {1}", finding.code, finding.what)},
                file);
        }
    }
}

void Proofreader::read_document(const Document& document, const fs::path& file) {
    for (const Finding& finding : document.findings) {
        add(finding, file);
    }
    for (const Link& link : document.links) {
        if (!leads_somewhere(link)) {
            add({.code = "bad-link", .what = msg("The link to “{0}” leads nowhere.", link.target)}, file);
        }
    }
    for (const Example& example : document.examples) {
        run_example(example, file);
    }
}

void Proofreader::read_glossaries() {
    for (const auto& [language, glossary] : glossaries_) {
        for (const Finding& finding : glossary.findings) {
            add(finding, {});
        }
        for (const Term& term : glossary.terms) {
            read_document({.examples = term.definition.examples, .links = term.definition.links}, term.file);
            const fs::path folder = term.file.parent_path();
            const bool built_in = path_to_utf8(folder).starts_with(path_to_utf8(built_in_course_folder()));
            if (term.other_names.size() + 1 <
                (built_in ? glossaries_.size() : markdown_files(folder, "glossary").size())) {
                add({.code = "untranslated",
                     .what = msg("The term “{0}” is missing in another language.", term.id)},
                    term.file);
            }
        }
    }
}

void Proofreader::require_translations(const Lesson& lesson, const std::set<std::string>& texts,
                                       const fs::path& file) {
    for (const std::string& language : languages_of(lesson)) {
        for (const std::string& text : needs_catalogue(lesson, language) ? texts : std::set<std::string>()) {
            const std::string_view first_line = std::string_view(text).substr(0, text.find('\n'));
            if (!lesson.translations->has(text, language)) {
                add({.code = "untranslated",
                     .what = msg("{0}.po has no translation of “{1}”.", language, first_line)},
                    file);
            } else if (expressions_in(text) !=
                       expressions_in(lesson.translations->translate(text, language))) {
                add({.code = "bad-translation",
                     .what = msg("In {0}.po, the translation of “{1}” has other numbers in braces.", language,
                                 first_line)},
                    file);
            }
        }
    }
}

void Proofreader::read_lesson(const Lesson& lesson) {
    const auto files = markdown_files(lesson.folder, "theory");
    std::set<std::pair<std::size_t, std::size_t>> counts;
    for (const std::string& language : languages_of(lesson)) {
        if (files.contains(language)) {
            const Document theory = read_theory(lesson, language);
            read_document(theory, files.at(language));
            counts.emplace(theory.examples.size(), theory.pictures.size());
        } else if (lesson.built_in || !files.empty()) {
            add({.code = "untranslated", .what = msg("The lesson has no theory.{0}.md.", language)},
                lesson.folder);
        }
    }
    if (counts.size() > 1) {
        add({.code = "untranslated",
             .what = msg("The theory's languages differ in their examples or pictures.")},
            lesson.folder);
    }
    if (lesson.folder.empty()) {
        return;  // a task file that stands alone
    }
    try {
        require_translations(lesson, labels_in(lesson), lesson.folder / "figures");
    } catch (const UserError& error) {
        add(error.finding(), lesson.folder);
    }
}

void Proofreader::read_task(const Task& task, std::span<const std::shared_ptr<const Exercise>> exercises) {
    const Lesson& lesson = *course_.find_lesson(task.lesson);
    std::set<std::string> texts;
    for (const auto& exercise : exercises) {
        texts.insert(exercise->wording.begin(), exercise->wording.end());
    }
    require_translations(lesson, texts, task.file);
    if (exercises.empty()) {
        return;
    }
    std::set<std::string> pages;
    for (const Text& text : {exercises.front()->statement, exercises.front()->explanation}) {
        pages.insert(text.original);
        for (const auto& [language, translation] : text.translations) {
            pages.insert(translation);
        }
    }
    for (const std::string& page : pages) {
        read_document(parse_markdown(page, {task.folder}), task.file);
    }
}

}  // namespace stanok::lessons
