#include "lessons/classroom/stored.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/strings.hpp"

namespace stanok::lessons::classroom {
namespace {

using nlohmann::json;

constexpr int deepest_nesting = 32;

bool nests_too_deep(std::string_view text) {
    int depth = 0;
    bool in_string = false;
    for (std::size_t at = 0; at < text.size() && depth <= deepest_nesting; ++at) {
        const char letter = text[at];
        if (letter == '"') {
            in_string = !in_string;
        } else if (in_string) {
            at += letter == '\\' ? 1 : 0;
        } else {
            depth += (letter == '[' || letter == '{' ? 1 : 0) - (letter == ']' || letter == '}' ? 1 : 0);
        }
    }
    return depth > deepest_nesting;
}

Message kind_of_file(std::string_view kind) {
    if (kind == task_format.kind) {
        return msg("This file is a task, not what is wanted here.");
    }
    if (kind == assignment_format.kind) {
        return msg("This file is an assignment. A student opens it in Stanok, and hands in another file.");
    }
    return kind == hand_in_format.kind
               ? msg("This file is a hand-in. The teacher collects it with its folder.")
               : msg("This file was not made by Stanok.");
}

}  // namespace

bool looks_like_json(std::string_view text) {
    return trim(text).starts_with('{');
}

void refuse_as_damaged() {
    throw UserError("damaged-file", msg("The file is damaged or was not copied whole."));
}

void read_stored(std::string_view text, const Format& format, const std::function<void(const json&)>& read) {
    if (!looks_like_json(text)) {
        throw UserError("foreign-file", kind_of_file(""));
    }
    if (nests_too_deep(text)) {
        refuse_as_damaged();
    }
    try {
        const json stored = json::parse(text);
        const auto kind = stored.find("format");
        if (kind == stored.end() || !kind->is_string() || kind->get<std::string>() != format.kind) {
            const bool named = kind != stored.end() && kind->is_string();
            throw UserError("foreign-file", kind_of_file(named ? kind->get<std::string>() : ""));
        }
        const double version = stored.at("version").get<double>();
        if (version > format.version) {
            throw UserError({.code = "newer-format",
                             .what = msg("The file comes from a newer Stanok, and was left as it is."),
                             .mend = msg("Update Stanok to open it.")});
        }
        if (version < 1) {
            refuse_as_damaged();
        }
        read(stored);
    } catch (const json::exception&) {
        refuse_as_damaged();
    }
}

const std::vector<json>& list_in(const json& stored, std::size_t least, std::size_t most) {
    if (!stored.is_array() || stored.size() < least || stored.size() > most) {
        refuse_as_damaged();
    }
    return stored.get_ref<const json::array_t&>();
}

std::string compact(const json& json) {
    return json.dump(-1, ' ', false, json::error_handler_t::replace);
}

std::string write_stored(const Format& format, const json& body) {
    std::string text =
        fmt::format("{{\n  \"format\": \"{}\",\n  \"version\": {}", format.kind, format.version);
    for (const auto& [key, value] : body.items()) {
        text += fmt::format(",\n  \"{}\": {}", key, compact(value));
    }
    text += "\n}\n";
    if (text.size() > format.max_bytes) {
        throw UserError("file-too-large",
                        msg("The file would be larger than the limit of {0} MB.", format.max_bytes >> 20));
    }
    return text;
}

json text_to_json(const Text& text) {
    json stored{{"", text.original}};
    for (const auto& [language, translation] : text.translations) {
        if (translation != text.original) {
            stored[language] = translation;
        }
    }
    return stored;
}

Text text_from_json(const json& json) {
    Text text{.original = json.at("").get<std::string>()};
    for (const auto& [language, translation] : json.items()) {
        if (!language.empty()) {
            text.translations[language] = translation.get<std::string>();
        }
    }
    return text;
}

}  // namespace stanok::lessons::classroom
