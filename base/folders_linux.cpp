#include <cstdlib>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"

namespace stanok {
namespace {

std::filesystem::path folder_in_variable(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr ? value : "";
}

std::filesystem::path chosen_data_folder() {
    if (auto folder = folder_in_variable("STANOK_DATA"); !folder.empty()) {
        return folder;
    }
    if (const auto folder = folder_in_variable("XDG_DATA_HOME"); folder.is_absolute()) {
        return folder / "stanok";
    }
    return folder_in_variable("HOME") / ".local/share/stanok";
}

}  // namespace

std::filesystem::path resource_folder() {
    static const auto folder =
        std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path() / "share" / "stanok";
    return folder;
}

std::filesystem::path user_data_folder() {
    auto folder = chosen_data_folder();
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw UsageError("cannot-write", msg("The folder for your work, {0}, cannot be made: {1}.",
                                             path_to_utf8(folder), error.message()));
    }
    return folder;
}

}  // namespace stanok
