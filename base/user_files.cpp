#include "base/user_files.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"

namespace stanok {

std::vector<std::filesystem::path> user_files(std::string_view folder) {
    try {
        return list_folder(user_data_folder() / folder);
    } catch (const UsageError&) {
        return {};
    }
}

}  // namespace stanok
