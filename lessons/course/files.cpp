// Finding and reading a lesson's files.
#include "lessons/course/files.hpp"

#include <algorithm>
#include <charconv>

#include "base/files.hpp"
#include "base/text_file.hpp"

namespace stanok::lessons {

namespace fs = std::filesystem;

std::vector<fs::path> entries_of(const fs::path& folder) {
    std::vector<fs::path> entries = list_folder(folder);
    std::erase_if(entries, [](const fs::path& path) {
        const std::string name = path_to_utf8(path.filename());
        return name.starts_with('.') || name == "__MACOSX";
    });
    std::ranges::sort(entries, {}, [](const fs::path& path) {
        return std::pair(split_number(path.filename()).number, path);
    });
    return entries;
}

NumberedName split_number(const fs::path& name) {
    const std::string text = path_to_utf8(name);
    int number = 0;
    const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    const std::string_view tail(rest);
    if (error != std::errc() || tail.size() < 2 || (tail.front() != '-' && tail.front() != '_')) {
        return {0, text};
    }
    return {number, std::string(tail.substr(1))};
}

std::map<std::string, fs::path> markdown_files(const fs::path& folder, std::string_view stem) {
    std::map<std::string, fs::path> files;
    for (const fs::path& path : entries_of(folder)) {
        if (path.extension() == ".md" && path.stem().stem() == stem && path.stem().has_extension()) {
            files[path_to_utf8(path.stem().extension()).substr(1)] = path;
        }
    }
    return files;
}

fs::path markdown_file(const fs::path& folder, std::string_view stem, std::string_view language) {
    const auto files = markdown_files(folder, stem);
    for (const std::string& wanted : {std::string(language), std::string("en")}) {
        if (files.contains(wanted)) {
            return files.at(wanted);
        }
    }
    return files.empty() ? fs::path() : files.begin()->second;
}

std::string read_lesson_file(const fs::path& file) {
    std::error_code ignored;
    if (fs::is_other(file, ignored)) {  // reading a pipe would wait for ever
        throw UserError(in_file({.code = "bad-lesson", .what = msg("This is not an ordinary file.")}, file));
    }
    try {
        return read_text_file(file, mebibyte).text;
    } catch (const UsageError& error) {
        throw UsageError(in_file(error.finding(), file));
    } catch (const UserError& error) {
        throw UserError(in_file(error.finding(), file));
    }
}

Finding in_file(Finding finding, const fs::path& file) {
    if (finding.file.empty()) {
        finding.file = path_to_utf8(file);
    }
    return finding;
}

}  // namespace stanok::lessons
