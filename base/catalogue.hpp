// Translations read from gettext's .po text. The C library's gettext is no use here: it ignores
// the chosen language under the C locale, and lessons bring catalogues that nobody compiled.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace stanok {

class Catalogue {
public:
    /// Adds the entries of one .po file. Throws UserError, naming `file_name` and the line, if it is
    /// malformed.
    void add(std::string_view po_text, std::string_view file_name);

    /// The translation of `pattern`, in the plural form for `count` if it has several.
    std::optional<std::string_view> find(std::string_view pattern, std::string_view context = {},
                                         std::int64_t count = 1) const;

private:
    std::unordered_map<std::string, std::vector<std::string>> forms_;
    std::string plural_rule_ = "n != 1";
};

}  // namespace stanok
