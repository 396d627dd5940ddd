#include "base/message.hpp"

#include <charconv>

#include "base/language.hpp"
#include "base/numbers.hpp"

namespace stanok {
namespace {

/// `style` is what follows the argument's number: nothing, ":.2f", or ":g" for a number that may be tiny.
std::string format_real(double value, std::string_view style) {
    if (style == ":g") {
        return format_number(value, 9);
    }
    const bool fixed = style.size() == 4 && style.starts_with(":.") && style[2] >= '0' && style[2] <= '9';
    return fixed ? format_fixed(value, style[2] - '0') : format_number(value);
}

std::string format_argument(const Argument& argument, std::string_view style, std::string_view language) {
    if (const auto* integer = std::get_if<std::int64_t>(&argument.value)) {
        return style.empty() ? std::to_string(*integer) : format_real(static_cast<double>(*integer), style);
    }
    if (const auto* real = std::get_if<double>(&argument.value)) {
        return format_real(*real, style);
    }
    if (const auto* nested = std::get_if<Message>(&argument.value)) {
        return nested->text(language);
    }
    return std::get<std::string>(argument.value);
}

/// Braces that name no argument stay as they are, so a faulty translation cannot stop the program.
std::string fill(std::string_view pattern, const std::vector<Argument>& arguments,
                 std::string_view language) {
    std::string text;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        const std::size_t close = pattern[at] == '{' ? pattern.find('}', at) : std::string_view::npos;
        if (close != std::string_view::npos) {
            std::size_t index = 0;
            const auto [style, error] = std::from_chars(&pattern[at + 1], &pattern[close], index);
            if (error == std::errc() && index < arguments.size()) {
                text += format_argument(arguments[index], {style, &pattern[close]}, language);
                at = close;
                continue;
            }
        }
        text += pattern[at];
    }
    return text;
}

}  // namespace

Argument::Argument(char letter) : value(std::string(1, letter)) {}
Argument::Argument(double number) : value(number) {}
Argument::Argument(const char* text) : value(std::string(text)) {}
Argument::Argument(std::string_view text) : value(std::string(text)) {}
Argument::Argument(std::string text) : value(std::move(text)) {}
Argument::Argument(Message nested) : value(std::move(nested)) {}

std::string Message::text() const {
    return text(current_language());
}

std::string Message::text(std::string_view language) const {
    const auto* first = arguments.empty() ? nullptr : std::get_if<std::int64_t>(&arguments.front().value);
    const std::int64_t count = first != nullptr && !plural_pattern.empty() ? *first : 1;
    const std::string_view english = count == 1 ? pattern : plural_pattern;
    return fill(catalogue_for(language).find(pattern, context, count).value_or(english), arguments, language);
}

Message verbatim(std::string text) {
    Message message;
    if (!text.empty()) {
        message.pattern = "{0}";
        message.arguments.emplace_back(std::move(text));
    }
    return message;
}

}  // namespace stanok
