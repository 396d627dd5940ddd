// Choosing a text's language.
#include "lessons/course/text.hpp"

#include "base/language.hpp"

namespace stanok::lessons {

const std::string& Text::in(std::string_view language) const {
    const auto found = translations.find(language);
    return found == translations.end() ? original : found->second;
}

const std::string& Text::shown() const {
    return in(current_language());
}

Text text_of(const Message& message) {
    static const std::vector<std::string> languages = available_languages();
    Text text{.original = message.text("en")};
    for (const std::string& language : languages) {
        text.translations[language] = message.text(language);
    }
    return text;
}

}  // namespace stanok::lessons
