#include "tests/support/files.hpp"

#include <iostream>
#include <random>

#include "base/files.hpp"
#include "base/folders.hpp"

namespace stanok::test {

std::filesystem::path source_folder() {
    return std::filesystem::canonical(resource_folder().parent_path() / "source");
}

std::optional<std::filesystem::path> shared_path(std::string_view relative) {
    auto path = source_folder().parent_path() / "shared" / relative;
    if (std::filesystem::exists(path)) {
        return path;
    }
    std::cout << "Skipped a check: ../shared/" << relative << " is absent.\n";
    return std::nullopt;
}

ScratchFolder::ScratchFolder() {
    std::random_device random;
    while (path_.empty() || !std::filesystem::create_directory(path_)) {
        path_ = std::filesystem::temp_directory_path() / ("stanok-test-" + std::to_string(random()));
    }
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string ScratchFolder::write(std::string_view name, std::string_view bytes) const {
    const auto file = path_ / path_from_utf8(name);
    std::filesystem::create_directories(file.parent_path());
    write_file(file, bytes);
    return path_to_utf8(file);
}

}  // namespace stanok::test
