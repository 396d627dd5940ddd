// The user's additions to the product's content, for those who only read them.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace stanok {

/// The entries of one folder of user_data_folder(). An account that can have no such folder has none, and
/// still works with what is bundled.
std::vector<std::filesystem::path> user_files(std::string_view folder);

}  // namespace stanok
