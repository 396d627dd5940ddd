// A lesson's catalogues, and the form that texts have in them.
#include "lessons/course/translations.hpp"

#include <algorithm>

#include "base/files.hpp"
#include "base/strings.hpp"
#include "lessons/course/files.hpp"

namespace stanok::lessons {

Translations::Translations(const std::filesystem::path& folder, Findings& findings) {
    for (const std::filesystem::path& file : entries_of(folder)) {
        if (file.extension() != ".po") {
            continue;
        }
        try {
            Catalogue catalogue;
            catalogue.add(read_lesson_file(file), path_to_utf8(file));
            catalogues_[path_to_utf8(file.stem())] = std::move(catalogue);
        } catch (const UserError& error) {
            findings.push_back(in_file(error.finding(), file));
        }
    }
}

std::vector<std::string> Translations::languages() const {
    std::vector<std::string> codes;
    codes.reserve(catalogues_.size());
    for (const auto& [code, catalogue] : catalogues_) {
        codes.push_back(code);
    }
    return codes;
}

bool Translations::has(std::string_view text, std::string_view language) const {
    const auto found = catalogues_.find(language);
    return found != catalogues_.end() && found->second.find(text).has_value();
}

std::string_view Translations::translate(std::string_view text, std::string_view language) const {
    const auto found = catalogues_.find(language);
    return found == catalogues_.end() || text.empty() ? text : found->second.find(text).value_or(text);
}

std::string tidy_text(std::string_view text) {
    std::vector<std::string_view> lines = split(text, '\n');
    // A first line that follows its opening bracket at once says nothing about the indent.
    const std::size_t first = text.starts_with(' ') || text.starts_with('\t') ? 0 : 1;
    std::size_t indent = std::string_view::npos;
    for (std::size_t index = first; index < lines.size(); ++index) {
        indent = std::min(indent, lines[index].find_first_not_of(" \t"));
    }
    std::string tidied;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        tidied += lines[index].substr(index < first ? 0 : std::min(indent, lines[index].size()));
        tidied += '\n';
    }
    return std::string(trim(tidied));
}

bool has_words(std::string_view text) {
    int braces = 0;
    bool in_code = false;
    int letters = 0;
    for (const char letter : text) {
        braces += (letter == '{' ? 1 : 0) - (letter == '}' ? 1 : 0);
        in_code = in_code != (letter == '`');
        letters = braces == 0 && !in_code && letter >= 'a' && letter <= 'z' ? letters + 1 : 0;
        if (letters == 2) {
            return true;
        }
    }
    return false;
}

}  // namespace stanok::lessons
