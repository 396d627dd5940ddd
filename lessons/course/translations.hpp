// The catalogues in one lesson's folder: ru.po is its Russian.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/catalogue.hpp"
#include "base/finding.hpp"

namespace stanok::lessons {

class Translations {
public:
    Translations() = default;
    /// A broken catalogue is added to `findings` and left out.
    Translations(const std::filesystem::path& folder, Findings& findings);

    std::vector<std::string> languages() const;
    bool has(std::string_view text, std::string_view language) const;
    /// `text` itself if it has no translation.
    std::string_view translate(std::string_view text, std::string_view language) const;

private:
    std::map<std::string, Catalogue, std::less<>> catalogues_;
};

/// A text as catalogues have it: without its common indent and the blank lines round it.
std::string tidy_text(std::string_view text);
/// Whether it has words to translate, outside its {numbers} and `code`.
bool has_words(std::string_view text);

}  // namespace stanok::lessons
