// Files for tests: fixtures, the shared corpus, and scratch folders.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace stanok::test {

/// The root of the checkout.
std::filesystem::path source_folder();

/// A path in the `shared` folder beside the checkout. Where that is absent, it says that the check is
/// skipped and gives nothing.
std::optional<std::filesystem::path> shared_path(std::string_view relative);

/// A new empty folder that is removed with this object.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    /// Writes a file, and gives its whole path.
    std::string write(std::string_view name, std::string_view bytes) const;

private:
    std::filesystem::path path_;
};

}  // namespace stanok::test
