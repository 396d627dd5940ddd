// Entries of the glossary and of the reference of codes, as texts to show.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lessons/course/glossary.hpp"

namespace stanok::gui {

/// `heading` is the tag of its title.
lessons::Document term_entry(const lessons::Glossary& glossary, std::string_view id,
                             const std::string& heading);

/// What a word such as "G02" or "F" means, in a few lines.
lessons::Document code_summary(std::string_view word);
/// Each of its meanings in full, with an example that runs.
lessons::Document code_entry(std::string_view word);

struct IndexLine {
    std::string id;
    std::string label;
};

/// The codes whose name, title, topic or description holds every word of the query; a code that the query
/// spells comes first.
std::vector<IndexLine> search_codes(std::string_view query);

}  // namespace stanok::gui
