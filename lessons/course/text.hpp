// A lesson's own words. They are translated by the catalogues in the lesson's folder, not by the product's.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "base/message.hpp"

namespace stanok::lessons {

/// One text in every language that its lesson has, with the variant's numbers already in it.
struct Text {
    std::string original;
    std::map<std::string, std::string, std::less<>> translations;  ///< By language code.

    bool empty() const { return original.empty(); }
    /// The original where there is no translation.
    const std::string& in(std::string_view language) const;
    /// In the current language.
    const std::string& shown() const;
    Message message() const { return verbatim(shown()); }

    bool operator==(const Text&) const = default;
};

/// One of the product's own messages, in every installed language.
Text text_of(const Message& message);

}  // namespace stanok::lessons
