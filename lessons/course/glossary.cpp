// Reads and searches glossary files.
#include "lessons/course/glossary.hpp"

#include <algorithm>
#include <map>

#include "base/strings.hpp"
#include "lessons/course/course.hpp"
#include "lessons/course/files.hpp"

namespace stanok::lessons {
namespace {

struct Entry {
    std::string id;
    std::string name;
    std::string markdown;
    int line = 0;
};

/// Russian is mostly typed without its ё.
std::string folded(std::string_view text) {
    return replace_all(lower_case(text), "ё", "е");
}

/// Each begins at a heading such as "## Gouge {#gouge}".
std::vector<Entry> entries_in(const std::filesystem::path& file, Findings& findings) {
    std::vector<Entry> entries;
    const std::string text = read_lesson_file(file);
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        const std::size_t mark = line.rfind("{#");
        if (line.starts_with("## ") && mark != std::string_view::npos && trim(line).ends_with('}')) {
            const std::string_view id = line.substr(mark + 2, line.rfind('}') - mark - 2);
            entries.push_back({std::string(id), std::string(trim(line.substr(3, mark - 3))), "", number});
        } else if (line.starts_with("## ")) {
            findings.push_back(
                in_file({.code = "bad-term",
                         .line = number,
                         .what = msg("A term's heading must end with its id, as in {#gouge}.")},
                        file));
        } else if (!entries.empty()) {
            entries.back().markdown += std::string(line) + '\n';
        }
    }
    return entries;
}

void add_terms(Glossary& glossary, const Surroundings& surroundings) {
    const std::filesystem::path chosen =
        markdown_file(surroundings.folder, "glossary", surroundings.language);
    std::multimap<std::string, std::string> other_names;
    for (const auto& [language, file] : markdown_files(surroundings.folder, "glossary")) {
        Findings told_in_its_own_language;
        for (const Entry& entry :
             file == chosen ? std::vector<Entry>() : entries_in(file, told_in_its_own_language)) {
            other_names.emplace(entry.id, entry.name);
        }
    }
    for (const Entry& entry : chosen.empty() ? std::vector<Entry>() : entries_in(chosen, glossary.findings)) {
        if (glossary.find(entry.id) != nullptr) {
            glossary.findings.push_back(in_file(
                {.code = "duplicate-id", .line = entry.line, .what = msg("The id “{0}” is taken.", entry.id)},
                chosen));
            continue;
        }
        Term term{entry.id, entry.name, {}, parse_markdown(entry.markdown, surroundings), chosen};
        for (auto [name, end] = other_names.equal_range(entry.id); name != end; ++name) {
            term.other_names.push_back(name->second);
        }
        for (Finding finding : term.definition.findings) {
            finding.line += finding.file.empty() ? entry.line : 0;
            glossary.findings.push_back(in_file(std::move(finding), chosen));
        }
        glossary.terms.push_back(std::move(term));
    }
}

}  // namespace

const Term* Glossary::find(std::string_view id) const {
    const auto found = std::ranges::find(terms, id, &Term::id);
    return found == terms.end() ? nullptr : &*found;
}

std::vector<const Term*> Glossary::search(std::string_view query) const {
    const std::string wanted = folded(trim(query));
    const std::vector<std::string_view> words = split(wanted, ' ');
    std::multimap<int, const Term*> ranked;
    for (const Term& term : terms) {
        std::string others;
        for (const std::string& name : term.other_names) {
            others += name + ' ';
        }
        std::string text;
        int rank = folded(term.name).starts_with(wanted) ? -1 : 0;
        for (const std::string& more : {term.name, others, term.definition.plain_text}) {
            text += folded(more) + ' ';
            if (std::ranges::all_of(
                    words, [&](std::string_view word) { return text.find(word) != std::string::npos; })) {
                ranked.emplace(rank, &term);
                break;
            }
            ++rank;
        }
    }
    std::vector<const Term*> found;
    for (const auto& [rank, term] : ranked) {
        found.push_back(term);
    }
    return found;
}

Glossary load_glossary(const Course& course, std::string_view language) {
    std::vector<Surroundings> places;
    for (const std::filesystem::path& folder : course.folders) {
        if (std::ranges::count(course.lessons, folder, &Lesson::folder) == 0) {
            places.push_back({folder, nullptr, std::string(language)});
        }
    }
    for (const Lesson& lesson : course.lessons) {
        places.push_back({lesson.folder, lesson.translations.get(), std::string(language)});
    }
    Glossary glossary;
    for (const Surroundings& place : places) {
        try {
            add_terms(glossary, place);
        } catch (const UserError& error) {
            glossary.findings.push_back(error.finding());
        }
    }
    std::ranges::stable_sort(glossary.terms, {}, [](const Term& term) { return folded(term.name); });
    return glossary;
}

}  // namespace stanok::lessons
