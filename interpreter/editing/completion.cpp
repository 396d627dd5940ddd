#include "interpreter/editing/completion.hpp"

#include <map>

#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/editing/tokens.hpp"

namespace stanok::gcode {

std::string_view code_being_typed(std::string_view line) {
    // With a digit added, a bare letter is a whole word too.
    const std::vector<Token> tokens = tokenize(std::string(line) + "0");
    if (tokens.empty() ||
        (tokens.back().kind != TokenKind::g_code && tokens.back().kind != TokenKind::m_code)) {
        return {};
    }
    const std::string_view word = line.substr(tokens.back().begin);
    return word.find_first_of(" \t") == std::string_view::npos ? word : std::string_view();
}

std::vector<const ReferenceEntry*> completions(std::string_view typed) {
    const std::string start = lower_case(typed);
    std::map<std::pair<char, double>, const ReferenceEntry*> ordered;
    for (const ReferenceEntry& entry : code_reference()) {
        const std::string name = lower_case(entry.name);
        const std::optional<double> number = parse_number(name.substr(1));
        if (number && (name.starts_with(start) || name.front() + format_number(*number) == start)) {
            ordered.emplace(std::pair(name.front(), *number), &entry);
        }
    }
    std::vector<const ReferenceEntry*> found;
    for (const auto& [order, entry] : ordered) {
        found.push_back(entry);
    }
    return found;
}

}  // namespace stanok::gcode
