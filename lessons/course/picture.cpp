// Reads an SVG file just far enough to find its size and its text.
#include "lessons/course/picture.hpp"

#include <algorithm>
#include <charconv>
#include <map>

#include "base/files.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "lessons/course/files.hpp"
#include "lessons/course/translations.hpp"

namespace stanok::lessons {
namespace {

constexpr std::size_t none = std::string_view::npos;
constexpr double largest_picture_px = 4000;

/// Of an opening tag; empty if it has none of that name.
std::string_view attribute(std::string_view tag, std::string_view name) {
    for (std::size_t equals = tag.find('='); equals != none;) {
        const std::size_t open = tag.find_first_of("\"'", equals);
        const std::size_t close = open == none ? none : tag.find(tag[open], open + 1);
        if (close == none) {
            break;
        }
        const std::string_view before = trim(tag.substr(0, equals));
        if (before.substr(before.find_last_of(" \t\n") + 1) == name) {
            return tag.substr(open + 1, close - open - 1);
        }
        equals = tag.find('=', close);
    }
    return {};
}

double length_in(std::string_view tag, std::string_view name, double fallback) {
    const double length = parse_number(replace_all(attribute(tag, name), "px", "")).value_or(fallback);
    return std::clamp(length, -largest_picture_px, largest_picture_px);
}

Vec2 size_of(std::string_view svg) {
    const std::size_t open = svg.find("<svg");
    const std::string_view tag = open == none ? "" : svg.substr(open, svg.find('>', open) - open);
    std::vector<double> numbers;
    const std::string box = replace_all(attribute(tag, "viewBox"), ",", " ");
    for (const std::string_view word : split(box, ' ')) {
        if (const std::optional<double> number = parse_number(word)) {
            numbers.push_back(*number);
        }
    }
    if (numbers.size() != 4 || numbers[0] != 0 || numbers[1] != 0 || std::min(numbers[2], numbers[3]) < 1 ||
        std::max(numbers[2], numbers[3]) > largest_picture_px) {
        throw UserError(
            "bad-picture",
            msg("A picture needs viewBox=\"0 0 WIDTH HEIGHT\", of at most {0} pixels.", largest_picture_px));
    }
    return {numbers[2], numbers[3]};
}

/// Without inner tags such as tspan, and with each run of white space made one space.
std::string words_of(std::string_view content) {
    std::string words;
    bool in_tag = false;
    for (const char letter : content) {
        const bool space = letter == ' ' || letter == '\n' || letter == '\t';
        if (!in_tag && letter != '<' && !(space && words.ends_with(' '))) {
            words += space ? ' ' : letter;
        }
        in_tag = letter == '<' || (in_tag && letter != '>');
    }
    return decode_entities(trim(words));
}

Picture::Label label_of(std::string_view tag, std::string_view content) {
    using enum Picture::Anchor;
    const std::string_view anchor = attribute(tag, "text-anchor");
    const Picture::Anchor off_centre = anchor == "end" ? end : start;
    return {.text = words_of(content),
            .at = {length_in(tag, "x", 0), length_in(tag, "y", 0)},
            .font_size = std::clamp(length_in(tag, "font-size", 14), 4.0, 200.0),
            .anchor = anchor == "middle" ? middle : off_centre,
            .bold = attribute(tag, "font-weight") == "bold",
            .colour = std::string(attribute(tag, "fill"))};
}

std::optional<char32_t> character_of(std::string_view entity) {
    static const std::map<std::string_view, char32_t> named{
        {"amp", '&'},    {"lt", '<'},      {"gt", '>'},      {"quot", '"'},   {"apos", '\''},
        {"nbsp", 0xA0},  {"deg", U'°'},    {"times", U'×'},  {"minus", U'−'}, {"ndash", U'–'},
        {"mdash", U'—'}, {"Oslash", U'Ø'}, {"plusmn", U'±'}, {"laquo", U'«'}, {"raquo", U'»'}};
    if (const auto found = named.find(entity); found != named.end()) {
        return found->second;
    }
    const bool hex = entity.starts_with("#x") || entity.starts_with("#X");
    std::uint32_t code = 0;
    if (entity.starts_with('#')) {
        const std::string_view digits = entity.substr(hex ? 2 : 1);
        std::from_chars(digits.data(), digits.data() + digits.size(), code, hex ? 16 : 10);
    }
    const bool valid = code >= ' ' && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return valid ? std::optional<char32_t>(code) : std::nullopt;
}

}  // namespace

std::string decode_entities(std::string_view text) {
    constexpr std::size_t longest_entity = 10;
    std::string decoded;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t length = text[at] == '&' ? text.substr(at + 1, longest_entity).find(';') : none;
        if (const auto character =
                length == none ? std::nullopt : character_of(text.substr(at + 1, length))) {
            append_character(decoded, *character);
            at += length + 1;
        } else {
            decoded += text[at];
        }
    }
    return decoded;
}

Picture parse_picture(std::string_view svg) {
    constexpr std::string_view closing = "</text>";
    Picture picture{.size = size_of(svg)};
    for (std::size_t open = svg.find("<text"); open != none; open = svg.find("<text")) {
        const std::size_t content = svg.find('>', open);
        const bool is_empty = content != none && svg[content - 1] == '/';
        const std::size_t close = is_empty ? content : svg.find(closing, content);
        if (close == none) {
            throw UserError("bad-picture", msg("A text element of the picture is not closed."));
        }
        if (!is_empty) {
            picture.labels.push_back(
                label_of(svg.substr(open, content - open), svg.substr(content + 1, close - content - 1)));
        }
        picture.svg += svg.substr(0, open);
        svg.remove_prefix(close + (is_empty ? 1 : closing.size()));
    }
    picture.svg += svg;
    return picture;
}

Picture read_picture(std::string_view name, const Surroundings& surroundings) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    const fs::path file = surroundings.folder / path_from_utf8(name);
    const fs::path inner =
        fs::canonical(file, ignored).lexically_relative(fs::canonical(surroundings.folder, ignored));
    if (surroundings.folder.empty() || inner.empty() || *inner.begin() == ".." ||
        inner.extension() != ".svg") {
        throw UserError("bad-picture", msg("“{0}” is not an SVG file in the lesson's folder.", name));
    }
    try {
        Picture picture = parse_picture(read_lesson_file(file));
        for (Picture::Label& label : picture.labels) {
            if (surroundings.translations != nullptr) {
                label.text =
                    std::string(surroundings.translations->translate(label.text, surroundings.language));
            }
        }
        return picture;
    } catch (const UserError& error) {
        throw UserError(in_file(error.finding(), file));
    }
}

}  // namespace stanok::lessons
