// What the classroom's JSON files share: a stated kind and version, limits, and errors fit to show.
// docs/formats.md describes the files.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "lessons/course/text.hpp"

namespace stanok::lessons::classroom {

struct Format {
    std::string_view kind;  ///< The value of the key "format", and the file's ending after its dot.
    int version = 1;
    std::size_t max_bytes = 0;

    std::string ending() const { return '.' + std::string(kind); }
};

inline constexpr Format task_format{"stanok-task", 1, std::size_t{16} << 20};
inline constexpr Format assignment_format{"stanok-assignment", 1, std::size_t{64} << 20};
inline constexpr Format hand_in_format{"stanok-hand-in", 1, std::size_t{16} << 20};
inline constexpr std::string_view gradebook_ending = ".stanok-class";

bool looks_like_json(std::string_view text);

/// Calls `read` with the file's object. Throws UserError "damaged-file", also for what `read` does not find,
/// "foreign-file" or "newer-format".
void read_stored(std::string_view text, const Format& format,
                 const std::function<void(const nlohmann::json&)>& read);
[[noreturn]] void refuse_as_damaged();
/// The items of `stored`, if it is a list of such a length; else the file is damaged.
const std::vector<nlohmann::json>& list_in(const nlohmann::json& stored, std::size_t least, std::size_t most);

/// `body` with the kind and the version. Throws UserError "file-too-large" if it could not be read back.
std::string write_stored(const Format& format, const nlohmann::json& body);
/// On one line, with U+FFFD for bytes that are not UTF-8.
std::string compact(const nlohmann::json& json);

nlohmann::json text_to_json(const Text& text);
Text text_from_json(const nlohmann::json& json);

}  // namespace stanok::lessons::classroom
