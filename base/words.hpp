// Lists of words.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace stanok {

/// The text of each item, with `separator` between them: join(tasks, ", ", &Task::id).
template <class Items, class TextOf = std::identity>
std::string join(const Items& items, std::string_view separator, TextOf text_of = {}) {
    std::string text;
    std::string_view before;
    for (const auto& item : items) {
        text.append(before).append(std::invoke(text_of, item));
        before = separator;
    }
    return text;
}

/// `words` has a space before and after each.
inline bool is_one_of(std::string_view word, std::string_view words) {
    return !word.empty() && word.find(' ') == std::string_view::npos &&
           words.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

}  // namespace stanok
