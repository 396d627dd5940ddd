// The part of verifying that is about texts: examples, links, pictures and translations.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <span>
#include <string>

#include "lessons/authoring/verify.hpp"
#include "lessons/course/glossary.hpp"

namespace stanok::lessons {

class Proofreader {
public:
    Proofreader(const Course& course, const Course* background, Verification& result);

    void read_glossaries();
    void read_lesson(const Lesson& lesson);
    void read_task(const Task& task, std::span<const std::shared_ptr<const Exercise>> exercises);

private:
    void add(Finding finding, const std::filesystem::path& file);
    void read_document(const Document& document, const std::filesystem::path& file);
    void run_example(const Example& example, const std::filesystem::path& file);
    bool leads_somewhere(const Link& link) const;
    void require_translations(const Lesson& lesson, const std::set<std::string>& texts,
                              const std::filesystem::path& file);

    const Course& course_;
    const Course* background_;
    Verification& result_;
    std::map<std::string, Glossary> glossaries_;  ///< By language.
    std::set<std::string> term_ids_;
    std::set<std::string> told_;
};

}  // namespace stanok::lessons
