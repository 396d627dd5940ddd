#include "base/language.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <mutex>

#include "base/files.hpp"
#include "base/folders.hpp"
#include "base/message.hpp"
#include "base/strings.hpp"

namespace stanok {
namespace {

struct Languages {
    std::mutex mutex;
    std::string current = "en";
    std::map<std::string, Catalogue, std::less<>> catalogues;
};

Languages& languages() {
    static Languages instance;
    return instance;
}

Catalogue load(std::string_view language) {
    Catalogue catalogue;
    for (const auto& file : list_folder(resource_folder() / "translations" / language)) {
        if (file.extension() == ".po") {
            catalogue.add(read_file(file, 16 * mebibyte), path_to_utf8(file));
        }
    }
    return catalogue;
}

std::string_view first_set(std::initializer_list<const char*> variables) {
    for (const char* variable : variables) {
        const char* value = std::getenv(variable);
        if (value != nullptr && *value != 0) {
            return value;
        }
    }
    return {};
}

}  // namespace

std::vector<std::string> available_languages() {
    std::vector<std::string> codes{"en"};
    for (const auto& folder : list_folder(resource_folder() / "translations")) {
        if (!folder.has_extension()) {
            codes.push_back(path_to_utf8(folder.filename()));
        }
    }
    return codes;
}

std::string language_name(std::string_view language) {
    return msg_in("this language's own name", "English").text(language);
}

std::string system_language() {
    const std::vector<std::string> installed = available_languages();
    for (const std::string_view wish : split(first_set({"LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"}), ':')) {
        const std::string_view code = wish.substr(0, wish.find_first_of("_.@-"));
        if (std::ranges::find(installed, code) != installed.end()) {
            return std::string(code);
        }
    }
    return "en";
}

std::string current_language() {
    const std::scoped_lock lock(languages().mutex);
    return languages().current;
}

void set_language(std::string_view language) {
    catalogue_for(language);  // a damaged catalogue throws here, while the old language can still say so
    const std::scoped_lock lock(languages().mutex);
    languages().current = language;
}

const Catalogue& catalogue_for(std::string_view language) {
    static const Catalogue english;
    if (language == "en") {
        return english;
    }
    const std::scoped_lock lock(languages().mutex);
    auto& catalogues = languages().catalogues;
    const auto found = catalogues.find(language);
    return found != catalogues.end() ? found->second
                                     : catalogues.emplace(language, load(language)).first->second;
}

}  // namespace stanok
