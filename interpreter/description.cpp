#include "interpreter/description.hpp"

#include "base/strings.hpp"
#include "interpreter/reading/cursor.hpp"

namespace stanok::gcode {
namespace {

constexpr std::size_t described_bytes = 65536;

void read_tool(std::string_view text, Description& description) {
    const std::size_t space = text.find(' ');
    Cursor cursor(text.substr(0, space));
    const std::optional<Number> number = cursor.take('T') ? cursor.number() : std::nullopt;
    if (number && number->value < 1e6 && space != std::string_view::npos) {
        const std::string_view rest = trim(text.substr(space));
        if (const std::optional<Tool> tool = parse_tool(rest.substr(0, rest.find(' ')))) {
            description.tools[static_cast<int>(number->value)] = *tool;
        }
    }
}

/// "300x200x18@0,0" or "round:60x300", as against a remark that happens to begin with STOCK.
bool is_stock(std::string_view text) {
    if (text.starts_with("round:") || text.starts_with("turned:")) {
        text.remove_prefix(text.find(':') + 1);
    } else if (split(text, 'x').size() != 3) {
        return false;
    }
    return !text.empty() && text.find_first_not_of("0123456789.x@,-/") == std::string_view::npos;
}

}  // namespace

Description read_description(std::string_view text) {
    Description description;
    text = text.substr(0, described_bytes);
    for (std::size_t offset = 0; offset < text.size();) {
        const std::string_view line = line_at(text, offset);
        offset += line.size() + 1;
        const std::size_t open = line.find('(');
        const std::size_t close = line.find(')', open);
        if (close == std::string_view::npos) {
            continue;
        }
        const std::string comment = lower_case(trim(line.substr(open + 1, close - open - 1)));
        const std::size_t space = std::min(comment.find(' '), comment.size());
        const std::string_view key = std::string_view(comment).substr(0, space);
        const std::string_view value = trim(std::string_view(comment).substr(space));
        if (key == "tool") {
            read_tool(value, description);
        } else if (key == "stock" && is_stock(value)) {
            description.stock = value;
        } else if (key == "dialect" && !description.dialect) {
            description.dialect = dialect_named(value);
        }
    }
    return description;
}

}  // namespace stanok::gcode
