// Where the product's data and the user's data live.
#pragma once

#include <filesystem>

namespace stanok {

/// Holds content/ and translations/; found from the running program's own place.
std::filesystem::path resource_folder();
inline std::filesystem::path content_folder() {
    return resource_folder() / "content";
}

/// Progress, drafts and settings: $STANOK_DATA if set, else the system's place for application data.
/// Created on first use.
std::filesystem::path user_data_folder();

}  // namespace stanok
