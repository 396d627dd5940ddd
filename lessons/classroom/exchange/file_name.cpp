#include "lessons/classroom/exchange/file_name.hpp"

#include "base/strings.hpp"
#include "base/words.hpp"

namespace stanok::lessons::classroom {
namespace {

constexpr std::size_t longest_file_name_bytes = 100;

/// Windows keeps these for devices, whatever follows a dot.
bool names_a_device(std::string_view name) {
    const std::string stem = lower_case(name.substr(0, name.find('.')));
    return is_one_of(stem, " con prn aux nul ") ||
           (stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) && stem[3] <= '9');
}

}  // namespace

std::string safe_file_name(std::string_view text) {
    constexpr std::u32string_view forbidden = U"/\\:*?\"<>|\x7f\uFFFD\u202E";
    std::string name;
    for (std::size_t at = 0; at < text.size() && name.size() < longest_file_name_bytes;) {
        const char32_t letter = next_character(text, at);
        const bool bad = letter < ' ' || forbidden.find(letter) != std::u32string_view::npos ||
                         (letter == '.' && (name.empty() || name.back() == '.' || name.back() == '_')) ||
                         (name.empty() && (letter == '-' || letter == '~' || letter == ' '));
        append_character(name, bad ? U'_' : letter);
    }
    name.erase(name.find_last_not_of(". ") + 1);
    return name.empty() || names_a_device(name) ? '_' + name : name;
}

}  // namespace stanok::lessons::classroom
