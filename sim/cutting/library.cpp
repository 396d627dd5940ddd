#include "sim/cutting/library.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/folders.hpp"
#include "base/language.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "base/user_files.hpp"
#include "base/words.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::cutting {
namespace {

using nlohmann::json;

constexpr int format_version = 1;
constexpr std::size_t max_file_bytes = std::size_t{16} << 10;
constexpr const char* materials_folder = "materials";
constexpr const char* cutters_folder = "tools";

[[noreturn]] void refuse(Message what) {
    throw UserError("bad-library-file", std::move(what));
}

const json& member(const json& object, const char* key) {
    static const json absent;
    return object.contains(key) ? object[key] : absent;
}

Wording read_wording(const json& value) {
    Wording wording;
    if (value.is_string()) {
        wording.set(value.get<std::string>());
    } else if (value.is_object()) {
        for (const auto& item : value.items()) {
            if (item.value().is_string()) {
                wording.by_language[item.key()] = item.value().get<std::string>();
            }
        }
    }
    return wording;
}

Coefficient read_coefficient(const json& object, const char* key, double least, double most) {
    const json& stored = member(object, key);
    const json& value = stored.is_object() ? member(stored, "value") : stored;
    if (!value.is_number() || value.get<double>() < least || value.get<double>() > most) {
        refuse(msg("“{0}” must be a number from {1} to {2}.", key, least, most));
    }
    return {value.get<double>(), read_wording(member(stored, "source"))};
}

json to_json(const Coefficient& coefficient) {
    json stored{{"value", coefficient.value}};
    if (coefficient.source.by_language.empty()) {
        stored["estimate"] = true;
    } else {
        stored["source"] = coefficient.source.by_language;
    }
    return stored;
}

void read_details(const json& object, Material& material) {
    material.has_grain = member(object, "has_grain") != false;
    material.factor = read_coefficient(object, "factor", least_factor, most_factor);
}

void read_details(const json& object, LibraryCutter& entry) {
    const json& shape = member(object, "cutter");
    entry.cutter = sim::parse_milling_cutter(shape.is_string() ? shape.get<std::string>() : "");
    for (const CutterCoefficient& each : cutter_coefficients) {
        if (object.contains(each.key)) {
            entry.*each.member = read_coefficient(object, each.key, each.least, each.most);
        }
    }
}

template <class Kind>
Kind read_entry(const std::filesystem::path& file) {
    const json object = json::parse(read_text_file(file, max_file_bytes).text, nullptr, false, true);
    if (!object.is_object()) {
        refuse(msg("It is not a JSON object."));
    }
    if (member(object, "format").is_number() && object["format"] > format_version) {
        refuse(msg("A newer release of Stanok wrote it."));
    }
    Kind entry;
    entry.id = path_to_utf8(file.stem());
    entry.name = read_wording(member(object, "name"));
    if (entry.name.text().empty()) {
        entry.name.set(entry.id);
    }
    read_details(object, entry);
    return entry;
}

template <class Kind>
std::vector<Kind> read_entries(const char* folder, Shelves shelves, Findings& problems) {
    std::map<std::string, Kind> by_id;
    for (const bool own : {false, true}) {
        if (own && shelves == Shelves::bundled) {
            break;
        }
        for (const auto& file : own ? user_files(folder) : list_folder(content_folder() / folder)) {
            if (file.extension() != ".json" || path_to_utf8(file.filename()).starts_with('.')) {
                continue;
            }
            try {
                Kind entry = read_entry<Kind>(file);
                entry.own = own;
                entry.bundled = !own || by_id.contains(entry.id);
                by_id[entry.id] = entry;
            } catch (const UserError& error) {
                problems.push_back({.code = "bad-library-file",
                                    .severity = Severity::warning,
                                    .what = msg("{0} is left out of the library. {1}", path_to_utf8(file),
                                                error.finding().what)});
            }
        }
    }
    std::vector<Kind> entries;
    for (auto& [id, entry] : by_id) {
        entries.push_back(std::move(entry));
    }
    return entries;
}

template <class Kind>
const Kind* find_entry(const std::vector<Kind>& entries, std::string_view name) {
    const std::string wanted = lower_case(trim(name));
    auto found =
        std::ranges::find_if(entries, [&](const Entry& each) { return lower_case(each.id) == wanted; });
    if (found == entries.end()) {
        found = std::ranges::find_if(entries, [&](const Entry& each) {
            return std::ranges::any_of(each.name.by_language,
                                       [&](const auto& text) { return lower_case(text.second) == wanted; });
        });
    }
    return found == entries.end() ? nullptr : &*found;
}

std::filesystem::path own_file(const char* folder, const std::string& id) {
    return user_data_folder() / folder / path_from_utf8(id + ".json");
}

std::string write_entry(const char* folder, const Entry& entry, json object) {
    if (entry.name.text().empty()) {
        refuse(msg("Give it a name."));
    }
    std::string id = entry.id;
    std::error_code ignored;  // write_file names the cause
    for (int number = 1; id.empty(); ++number) {
        const std::string candidate = "own-" + std::to_string(number);
        id = std::filesystem::exists(own_file(folder, candidate), ignored) ? "" : candidate;
    }
    object["format"] = format_version;
    object["name"] = entry.name.by_language;
    const std::string text = object.dump(2, ' ', false, json::error_handler_t::replace) + '\n';
    if (text.size() > max_file_bytes) {
        refuse(msg("The name and the sources may take {0} KB in all.", max_file_bytes >> 10));
    }
    std::filesystem::create_directories(user_data_folder() / folder, ignored);
    write_file(own_file(folder, id), text);
    return id;
}

}  // namespace

std::string Wording::text() const {
    const auto found = by_language.find(current_language());
    if (found != by_language.end()) {
        return found->second;
    }
    return by_language.empty() ? "" : by_language.begin()->second;
}

void Wording::set(const std::string& typed) {
    if (trim(typed).empty()) {
        by_language.clear();
    } else if (typed != text()) {
        by_language = {{current_language(), std::string(trim(typed))}};
    }
}

Message Coefficient::provenance() const {
    return source.text().empty() ? msg("An estimate.") : msg("Source: {0}.", source.text());
}

const Material* Library::find_material(std::string_view name) const {
    return find_entry(materials, name);
}

const Material& Library::material(std::string_view name) const {
    if (const Material* found = find_material(name)) {
        return *found;
    }
    throw UsageError("unknown-material", msg("The library has no material “{0}”. It has: {1}.", name,
                                             join(materials, ", ", &Entry::id)));
}

const LibraryCutter& Library::cutter(std::string_view name) const {
    if (const LibraryCutter* found = find_entry(cutters, name)) {
        return *found;
    }
    throw UsageError("unknown-cutter", msg("The library has no cutter “{0}”. It has: {1}.", name,
                                           join(cutters, ", ", &Entry::id)));
}

Edge Library::edge_of(const sim::Cutter& cutter) const {
    const LibraryCutter* best = nullptr;
    for (const LibraryCutter& each : cutters) {
        if (each.cutter == cutter && (best == nullptr || each.own)) {
            best = &each;
        }
    }
    return best != nullptr ? best->edge() : Edge();
}

Library load_library(Shelves shelves) {
    Library library;
    library.materials = read_entries<Material>(materials_folder, shelves, library.problems);
    library.cutters = read_entries<LibraryCutter>(cutters_folder, shelves, library.problems);
    return library;
}

sim::Cutter cutter_named(std::string_view text) {
    const Library library = text.find(':') == std::string_view::npos ? load_library() : Library();
    const LibraryCutter* found = find_entry(library.cutters, text);
    return found != nullptr ? found->cutter : sim::parse_cutter(text);
}

std::string save(const Material& material) {
    return write_entry(materials_folder, material,
                       {{"has_grain", material.has_grain}, {"factor", to_json(material.factor)}});
}

std::string save(const LibraryCutter& cutter) {
    sim::validate(cutter.cutter);
    json object{{"cutter", sim::format_cutter(cutter.cutter)}};
    for (const CutterCoefficient& each : cutter_coefficients) {
        object[each.key] = to_json(cutter.*each.member);
    }
    return write_entry(cutters_folder, cutter, std::move(object));
}

void forget(const Material& material) {
    std::filesystem::remove(own_file(materials_folder, material.id));
}

void forget(const LibraryCutter& cutter) {
    std::filesystem::remove(own_file(cutters_folder, cutter.id));
}

}  // namespace stanok::cutting
