#include "interpreter/flow/source.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"
#include "interpreter/reading/lexer.hpp"

namespace stanok::gcode {
namespace {

constexpr std::array<std::string_view, 17> keyword_names{
    "",      "SUB",      "ENDSUB", "RETURN", "CALL",      "IF",    "ELSEIF",   "ELSE", "ENDIF",
    "WHILE", "ENDWHILE", "DO",     "REPEAT", "ENDREPEAT", "BREAK", "CONTINUE", "GOTO"};
constexpr std::array<std::string_view, 11> extensions{"",       ".nc",  ".ngc", ".tap", ".cnc", ".txt",
                                                      ".gcode", ".sub", ".eia", ".iso", ".prg"};
constexpr std::size_t most_files = 500;
constexpr std::size_t largest_searched_file = mebibyte / 4;
constexpr std::size_t largest_called_file = 64 * mebibyte;
constexpr std::size_t most_searches = 200'000;
constexpr int lines_to_a_block = 4;  // passing over a line costs less than running it

std::vector<std::filesystem::path> program_files(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
        std::error_code ignored;
        if (entry->is_regular_file(ignored) &&
            std::ranges::count(extensions, lower_case(path_to_utf8(entry->path().extension()))) > 0) {
            files.push_back(entry->path());
        }
    }
    std::ranges::sort(files);
    return files;
}

/// "O0123.nc" and "123.tap" are both named after program 123.
bool is_named_after(const std::filesystem::path& file, const std::string& label) {
    const std::string stem = lower_case(path_to_utf8(file.stem()));
    Cursor cursor(stem);
    cursor.take('O');
    return label == stem || (take_label(cursor) == label && cursor.peek() == '\0');
}

}  // namespace

std::string_view keyword_name(Keyword keyword) {
    return keyword_names.at(static_cast<std::size_t>(keyword));
}

Keyword take_keyword(Cursor& cursor) {
    std::array<char, 9> spelling{};  // the longest is ENDREPEAT
    std::size_t length = 0;
    Cursor ahead = cursor;
    for (; length < spelling.size() && is_letter(ahead.peek()); ahead.next()) {
        spelling.at(length++) = ahead.peek();
    }
    const auto* const last = keyword_names.end() - 1;  // GOTO never follows an O label
    const auto* const found =
        std::find(keyword_names.begin(), last, std::string_view(spelling.data(), length));
    if (found == last) {
        return Keyword::none;
    }
    cursor = ahead;
    return static_cast<Keyword>(found - keyword_names.begin());
}

std::optional<std::string> take_label(Cursor& cursor) {
    if (cursor.take('<')) {
        return cursor.name();
    }
    const std::optional<Number> number = cursor.number();
    return number ? std::optional(std::to_string(static_cast<std::int64_t>(number->value))) : std::nullopt;
}

Heading heading_of(std::string_view line) {
    Heading heading;
    Cursor cursor(line);
    cursor.take('/');
    if (cursor.take('N')) {
        heading.number = cursor.number().value_or(Number{-1}).value;
    }
    if (cursor.take('O') || cursor.take(':')) {
        heading.label = take_label(cursor).value_or("");
        heading.keyword = take_keyword(cursor);
    } else if (cursor.take("END")) {
        heading.label = "do" + take_label(cursor).value_or("");
        heading.keyword = Keyword::end_while;
    }
    return heading;
}

Place Library::open(std::string_view text) {
    sources_.clear();
    from_folder_.clear();
    loaded_.clear();
    return {&sources_.emplace_back(Source{.text = text})};
}

std::optional<Place> Library::program_in(Source& source, const std::string& label) {
    if (!source.programs) {
        source.programs.emplace();
        for (Place place{&source}; !place.at_end() && source.programs->size() < most_searches;
             place = place.following()) {
            const Heading heading = heading_of(place.text());
            if (!heading.label.empty() &&
                (heading.keyword == Keyword::none || heading.keyword == Keyword::sub)) {
                const auto [entry, fresh] = source.programs->try_emplace(heading.label, place);
                entry->second = heading.keyword == Keyword::sub ? place : entry->second;
            }
        }
    }
    const auto found = source.programs->find(label);
    return found == source.programs->end() ? std::nullopt : std::optional(found->second);
}

Source* Library::load(const std::filesystem::path& path, std::size_t max_bytes) {
    Source*& source = loaded_[path];
    if (source == nullptr) {
        try {
            std::string text = read_text_file(path, max_bytes).text;
            source = &sources_.emplace_back(Source{.file = path_to_utf8(path), .storage = std::move(text)});
            source->text = source->storage;
        } catch (const UserError&) {
            return nullptr;  // it is not a program, so it is not the one
        }
    }
    return source;
}

std::optional<Place> Library::program_in_folder(const std::string& label) {
    const std::vector<std::filesystem::path> files = program_files(folder_);
    log_.count_repeat(files.size() * 256 + 4096);
    for (const std::filesystem::path& file : files) {
        if (Source* source = is_named_after(file, label) ? load(file, largest_called_file) : nullptr) {
            return program_in(*source, label).value_or(Place{source});
        }
    }
    for (std::size_t index = 0; index < std::min(files.size(), most_files); ++index) {
        Source* source = load(files[index], largest_searched_file);
        if (const std::optional<Place> place =
                source != nullptr ? program_in(*source, label) : std::nullopt) {
            log_.note(
                "program-from-file", {},
                {msg("O{0} is taken from the file {1}.", label, path_to_utf8(files[index].filename()))});
            return place;
        }
    }
    return std::nullopt;
}

std::optional<Place> Library::find_program(const std::string& label, Source& near) {
    for (Source* source : {&near, &sources_.front()}) {
        if (const std::optional<Place> place = program_in(*source, label)) {
            return place;
        }
    }
    if (folder_.empty()) {
        return std::nullopt;
    }
    if (!from_folder_.contains(label)) {
        from_folder_[label] = program_in_folder(label);
    }
    return from_folder_[label];
}

std::optional<Place> Library::find_ahead(const Place& from, std::int64_t key,
                                         const std::function<bool(const Heading&)>& fits) {
    auto& searches = from.source->searches;
    if (const auto known = searches.find({from.offset, key}); known != searches.end()) {
        return known->second;
    }
    Place place = from;
    for (; !place.at_end() && !fits(heading_of(place.text())); place = place.following()) {
        if ((place.line - from.line) % lines_to_a_block == 0 || place.text().size() > 256) {
            log_.count_repeat(place.text().size());
        }
    }
    const std::optional<Place> found = place.at_end() ? std::nullopt : std::optional(place);
    if (searches.size() < most_searches) {
        searches[{from.offset, key}] = found;
    }
    return found;
}

std::optional<Place> Library::find_block(const Place& from, double number) {
    const auto key = -1 - 3 * static_cast<std::int64_t>(std::clamp(number, -1.0, 1e12) + 1);
    auto& searches = from.source->searches;
    if (const auto known = searches.find({from.offset, key}); known != searches.end()) {
        return known->second;
    }
    const std::optional<Place> place = search_block(from, number, key - 1);
    if (searches.size() < most_searches) {
        searches[{from.offset, key}] = place;
    }
    return place;
}

std::optional<Place> Library::search_block(const Place& from, double number, std::int64_t key) {
    const auto is_it = [number](const Heading& heading) { return heading.number == number; };
    const auto is_it_or_next_program = [number](const Heading& heading) {
        return heading.number == number || (!heading.label.empty() && heading.keyword == Keyword::none);
    };
    Place top{from.source};
    program_in(*from.source, {});
    for (const auto& [label, place] : from.source->programs.value()) {
        log_.count_repeat();
        top = place.offset < from.offset && place.offset >= top.offset ? place.following() : top;
    }
    for (const Place& start : {from, top}) {
        const std::optional<Place> place = find_ahead(start, key, is_it_or_next_program);
        if (place && is_it(heading_of(place->text()))) {
            return place;
        }
    }
    return find_ahead({from.source}, key - 1, is_it);
}

std::optional<Place> Library::after_subprograms(const Place& start) {
    std::optional<Place> after;
    Place place = start;
    for (; !place.at_end(); place = place.following()) {
        const std::string_view line = place.text();
        if (place.line % lines_to_a_block == 0 && start.line > 10) {
            log_.count_repeat(line.size());
        }
        if (std::ranges::none_of(
                line, [](char c) { return (c | 2) == 'O' || (c | 2) == 'o' || (c & 0x80) != 0; })) {
            continue;  // neither M nor O is in it
        }
        Lexer lexer(line);
        while (const auto lexeme = lexer.next()) {
            if (lexeme->is('M', 2) || lexeme->is('M', 30) || (lexeme->address == 'O' && !after)) {
                return after;
            }
            if ((lexeme->is('M', 99) && line.find_first_of("Pp") == std::string_view::npos) ||
                lexeme->is('M', 17)) {
                after = after.value_or(place.following());
            }
        }
    }
    return after ? std::optional(place) : std::nullopt;
}

}  // namespace stanok::gcode
