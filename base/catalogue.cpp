#include "base/catalogue.hpp"

#include "base/error.hpp"
#include "base/plural_rule.hpp"
#include "base/strings.hpp"

namespace stanok {
namespace {

struct Entry {
    std::string context;
    std::string pattern;
    std::string plural_pattern;
    std::vector<std::string> forms;
    bool fuzzy = false;
    int line = 0;
};

std::string key_of(std::string_view pattern, std::string_view context) {
    return std::string(context).append("\x04").append(pattern);
}

[[noreturn]] void refuse(std::string_view file_name, int line) {
    throw UserError({.code = "bad-catalogue",
                     .line = line,
                     .what = msg("Line {0} of the translation file {1} cannot be read.", line, file_name),
                     .file = std::string(file_name)});
}

bool append_quoted(std::string_view quoted, std::string& text) {
    if (quoted.size() < 2 || quoted.front() != '"' || quoted.back() != '"') {
        return false;
    }
    for (std::size_t at = 1; at + 1 < quoted.size(); ++at) {
        char letter = quoted[at];
        if (letter == '\\') {
            letter = quoted[++at];
            if (letter == 'n' || letter == 't') {
                letter = letter == 'n' ? '\n' : '\t';
            }
        }
        text += letter;
    }
    return true;
}

std::string* field_for(std::string_view keyword, Entry& entry) {
    if (keyword == "msgctxt") {
        return &entry.context;
    }
    if (keyword == "msgid") {
        return &entry.pattern;
    }
    if (keyword == "msgid_plural") {
        return &entry.plural_pattern;
    }
    return keyword.starts_with("msgstr") ? &entry.forms.emplace_back() : nullptr;
}

std::vector<Entry> parse(std::string_view po_text, std::string_view file_name) {
    std::vector<Entry> entries(1);
    std::string* field = nullptr;
    int number = 0;
    for (std::string_view line : split(po_text, '\n')) {
        ++number;
        line = trim(line);
        if (line.empty()) {
            continue;
        }
        if (!entries.back().forms.empty() && !line.starts_with('"') && !line.starts_with("msgstr")) {
            entries.emplace_back();
            field = nullptr;
        }
        if (line.starts_with('#')) {
            entries.back().fuzzy |= line.starts_with("#,") && line.find("fuzzy") != std::string_view::npos;
            continue;
        }
        const std::size_t quote = line.find('"');
        if (quote != 0) {
            field = field_for(trim(line.substr(0, quote)), entries.back());
            entries.back().line = number;
        }
        if (field == nullptr || quote == std::string_view::npos ||
            !append_quoted(line.substr(quote), *field)) {
            refuse(file_name, number);
        }
    }
    return entries;
}

}  // namespace

void Catalogue::add(std::string_view po_text, std::string_view file_name) {
    for (Entry& entry : parse(po_text, file_name)) {
        if (entry.forms.empty() || entry.forms.front().empty()) {
            continue;
        }
        if (!entry.pattern.empty()) {
            if (!entry.fuzzy) {
                forms_[key_of(entry.pattern, entry.context)] = std::move(entry.forms);
            }
            continue;
        }
        const std::string& header = entry.forms.front();
        constexpr std::string_view label = "plural=";
        if (const std::size_t at = header.find(label); at != std::string::npos) {
            const std::size_t start = at + label.size();
            std::string rule = header.substr(start, header.find_first_of(";\n", start) - start);
            if (!plural_form(rule, 1)) {
                refuse(file_name, entry.line);
            }
            plural_rule_ = std::move(rule);
        }
    }
}

std::optional<std::string_view> Catalogue::find(std::string_view pattern, std::string_view context,
                                                std::int64_t count) const {
    const auto found = forms_.empty() ? forms_.end() : forms_.find(key_of(pattern, context));
    if (found == forms_.end()) {
        return std::nullopt;
    }
    const std::vector<std::string>& forms = found->second;
    if (forms.size() == 1) {
        return forms.front();
    }
    const auto form = static_cast<std::size_t>(plural_form(plural_rule_, count).value_or(0));
    return form < forms.size() ? forms[form] : forms.back();
}

}  // namespace stanok
