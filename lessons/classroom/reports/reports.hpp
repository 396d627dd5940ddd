// What leaves the gradebook: a sheet of scores, a report, and task sheets to print. The pages need no other
// file, and users' words are only ever text in them.
#pragma once

#include <span>
#include <string>

#include "base/progress.hpp"
#include "lessons/classroom/book/gradebook.hpp"
#include "lessons/classroom/exchange/parcels.hpp"

namespace stanok::lessons::classroom {

struct CsvOptions {
    char separator = ',';
    bool full = false;  ///< Adds numbers, groups, marks, attempts, lateness and comments.
    bool in_words =
        false;  ///< Headings for a reader, in the current language, in place of keys for a script.
};

/// UTF-8 with a byte-order mark, without which Excel garbles Cyrillic.
std::string scores_csv(const ClassRecord& record, const CsvOptions& options = {});

/// HTML. `record` is the book's, or one group of it.
std::string class_report(const Gradebook& book, const ClassRecord& record, Progress* progress = nullptr);

/// HTML with a printed page for each task of each assignment, in its student's variant.
std::string task_sheets(std::span<const Assignment> assignments, Progress* progress = nullptr);

/// "2 attempts, 3 days late"; empty if nothing was handed in.
std::string attempts_text(const Entry& entry);
/// With its line, if it has one.
std::string fault_text(const Fault& fault);

}  // namespace stanok::lessons::classroom
