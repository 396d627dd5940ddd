// Whole files in and out. Failures are thrown as errors that name the file and the cause.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace stanok {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

std::filesystem::path path_from_utf8(std::string_view text);
std::string path_to_utf8(const std::filesystem::path& path);

/// The entries of a folder in the order of their names; none if it cannot be read.
std::vector<std::filesystem::path> list_folder(const std::filesystem::path& folder);

/// Throws UsageError if it cannot be opened, and UserError if it is longer than `max_bytes`.
std::string read_file(const std::filesystem::path& path, std::size_t max_bytes);

/// After a crash at any moment, the file holds either all its old bytes or all the new ones.
/// Throws UsageError.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace stanok
