// Text for people: an English pattern that is also the catalogue's key, and its arguments.
// A message is translated where it is shown, so one finding can be read in any language.
//
// Patterns number their arguments: "R{0} cannot join points {1} mm apart". A real number prints
// with up to three decimals and no trailing zeros, unless the pattern says how, as in "{1:.1f}".
// xgettext collects the literal patterns of msg, msg_n, msg_in, tr, tr_n, tr_in and N_.
#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

/// Marks a pattern in a table for translation; pass it to msg() or tr() where it is used.
#define N_(pattern) pattern

namespace stanok {

struct Argument;

struct Message {
    std::string pattern;
    std::vector<Argument> arguments;
    std::string plural_pattern;  ///< If set, the first argument is the count that picks the form.
    std::string context;         ///< Tells apart equal English patterns that translate differently.

    bool empty() const { return pattern.empty(); }
    /// The text in the current language.
    std::string text() const;
    std::string text(std::string_view language) const;
};

struct Argument {
    std::variant<std::int64_t, double, std::string, Message> value;

    template <std::integral Integer>
    Argument(Integer number) : value(static_cast<std::int64_t>(number)) {}
    Argument(char letter);
    Argument(double number);
    Argument(const char* text);
    Argument(std::string_view text);
    Argument(std::string text);
    Argument(Message nested);
};

template <class... Values>
Message msg(std::string_view pattern, Values&&... values) {
    return {std::string(pattern), {Argument(std::forward<Values>(values))...}, {}, {}};
}

/// A message whose form depends on `count`, which is argument {0}.
template <class... Values>
Message msg_n(std::string_view one, std::string_view many, std::integral auto count, Values&&... values) {
    Message message = msg(one, count, std::forward<Values>(values)...);
    message.plural_pattern = many;
    return message;
}

template <class... Values>
Message msg_in(std::string_view context, std::string_view pattern, Values&&... values) {
    Message message = msg(pattern, std::forward<Values>(values)...);
    message.context = context;
    return message;
}

/// Users' own text, shown as it is in every language.
Message verbatim(std::string text);

/// The tr functions translate at once, for text that is shown and not kept.
template <class... Values>
std::string tr(Values&&... values) {
    return msg(std::forward<Values>(values)...).text();
}
template <class... Values>
std::string tr_n(Values&&... values) {
    return msg_n(std::forward<Values>(values)...).text();
}
template <class... Values>
std::string tr_in(Values&&... values) {
    return msg_in(std::forward<Values>(values)...).text();
}

}  // namespace stanok
