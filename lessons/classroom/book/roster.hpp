// Lists of students, as spreadsheets save them or as a teacher types them.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace stanok::lessons::classroom {

inline constexpr std::size_t most_students = 2000;

struct RosterEntry {
    std::string name;
    std::string group;

    bool operator==(const RosterEntry&) const = default;
};

/// Throws UserError "too-many-students".
void require_room_for(std::size_t students);
/// On one line, with single spaces. Throws UserError "bad-name" if it is too long.
std::string tidy_name(std::string_view name);

/// In the order of the rows, namesakes included. Throws UserError "empty-roster", "too-many-students",
/// "bad-name" or "unclosed-quote".
std::vector<RosterEntry> parse_roster(std::string_view text);
std::vector<RosterEntry> read_roster(const std::filesystem::path& file);
/// What is `typed` so far, then those of `imported` who are not in it yet. Throws UserError "bad-name" or
/// "unclosed-quote".
std::vector<RosterEntry> extend_roster(std::string_view typed, const std::vector<RosterEntry>& imported);
/// Under a header, as parse_roster() reads it back.
std::string format_roster(const std::vector<RosterEntry>& roster);

}  // namespace stanok::lessons::classroom
