// The terms of the trade, gathered from the glossary files of a course and of each of its lessons.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lessons/course/document.hpp"

namespace stanok::lessons {

struct Course;

struct Term {
    std::string id;  ///< The same in every language; what a term: link names.
    std::string name;
    std::vector<std::string> other_names;  ///< Its names in the other languages.
    Document definition;
    std::filesystem::path file;
};

struct Glossary {
    std::vector<Term> terms;  ///< In alphabetical order.
    Findings findings;

    const Term* find(std::string_view id) const;
    /// Terms that hold every word of the query, in any case: first by name, then by their other names, then
    /// by definition. An empty query gives them all.
    std::vector<const Term*> search(std::string_view query) const;
};

Glossary load_glossary(const Course& course, std::string_view language);

}  // namespace stanok::lessons
