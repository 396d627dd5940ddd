// Reading a lesson's folder, which may have come from anywhere.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace stanok::lessons {

/// Sorted by the numbers that their names begin with. Hidden ones are left out; a missing folder has none.
std::vector<std::filesystem::path> entries_of(const std::filesystem::path& folder);

struct NumberedName {
    int number = 0;
    std::string name;
};

/// "05-programming" is 5 and "programming".
NumberedName split_number(const std::filesystem::path& name);

/// The files named STEM.LANGUAGE.md, by language.
std::map<std::string, std::filesystem::path> markdown_files(const std::filesystem::path& folder,
                                                            std::string_view stem);
/// That language's, else English, else any; empty if there is none.
std::filesystem::path markdown_file(const std::filesystem::path& folder, std::string_view stem,
                                    std::string_view language);

/// An ordinary file of at most 1 MB in any common encoding. Errors name it.
std::string read_lesson_file(const std::filesystem::path& file);

/// Names `file` in a finding that names none.
Finding in_file(Finding finding, const std::filesystem::path& file);

}  // namespace stanok::lessons
