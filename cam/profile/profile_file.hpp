// The file that the 1525's control reads: n + 3 lines, all but the first 128 characters long with their CR
// LF.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "cam/profile/profile.hpp"

namespace stanok::cam {

std::string format_profile(const Profile& profile);

struct ProfileFile {
    Profile profile;
    Findings findings;  ///< Warnings: "profile-limits", "profile-angle".
};

/// `text` is already decoded, as for the next.
bool is_profile_file(std::string_view text);
/// Padding, blank lines, spaces between the numbers and decimal commas do not matter. Throws UserError with
/// the line: "not-a-profile", "profile-line", "profile-count", "profile-gap" or "profile-sector".
ProfileFile parse_profile(std::string_view text);
/// Files of up to 8 MiB, in any encoding.
ProfileFile read_profile(const std::filesystem::path& path);

}  // namespace stanok::cam
