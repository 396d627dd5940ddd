#include "cam/drawing/reading/iges_records.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "cam/drawing/reading/builder.hpp"

namespace stanok::cam {
namespace {

constexpr std::size_t card_columns = 80;
constexpr std::size_t data_columns = 72;
constexpr std::size_t parameter_columns = 64;

struct Card {
    char section = 0;
    std::string_view data;
    int line = 0;
};

/// The section's letter is found from the right, so that a card a little too short or long is still read.
std::optional<Card> card_of(std::string_view text, int line) {
    const std::size_t letter = text.find_last_not_of("0123456789 \t");
    if (letter == std::string_view::npos || letter + 1 == text.size() || letter < parameter_columns ||
        std::string_view("SGDPT").find(text[letter]) == std::string_view::npos) {
        return std::nullopt;
    }
    return Card{text[letter], text.substr(0, letter), line};
}

/// Some systems write the cards with no line ends between them.
std::vector<std::string_view> lines_of(std::string_view text) {
    if (text.find('\n') < 2 * card_columns) {
        return split(text, '\n');
    }
    std::vector<std::string_view> lines;
    for (std::size_t offset = 0; offset < text.size(); offset += card_columns) {
        lines.push_back(text.substr(offset, card_columns));
    }
    return lines;
}

/// Strings state their length in the file's own bytes, so each character must take one again.
std::string one_byte_each(const DecodedText& decoded) {
    if (decoded.format.encoding == Encoding::utf8) {
        return decoded.text;
    }
    std::string text;
    for (std::size_t offset = 0; offset < decoded.text.size();) {
        const char32_t character = next_character(decoded.text, offset);
        text += character < 128 ? static_cast<char>(character) : '?';
    }
    return text;
}

struct Delimiters {
    char field = ',';
    char record = ';';
};

Delimiters delimiters_of(std::string_view global) {
    Delimiters delimiters;
    global = trim(global);
    if (global.starts_with("1H") && global.size() > 2) {
        delimiters.field = global[2];
        global.remove_prefix(3);
    }
    if (global.size() > 3 && global.substr(1).starts_with("1H")) {
        delimiters.record = global[3];
    }
    return delimiters;
}

std::vector<std::string> fields_of(std::string_view text, Delimiters delimiters) {
    const std::string stops{delimiters.field, delimiters.record};
    std::vector<std::string> fields;
    while (!(text = trim(text)).empty()) {
        std::size_t length = 0;
        const auto digits = static_cast<std::size_t>(
            std::from_chars(text.data(), text.data() + text.size(), length).ptr - text.data());
        const bool is_string = digits > 0 && digits < text.size() && text[digits] == 'H';
        const std::size_t begin = is_string ? digits + 1 : 0;
        const std::size_t end =
            text.find_first_of(stops, is_string ? begin + std::min(length, text.size()) : 0);
        fields.emplace_back(trim(text.substr(begin, end - begin)));
        if (end == std::string_view::npos || text[end] == delimiters.record) {
            break;
        }
        text.remove_prefix(end + 1);
    }
    return fields;
}

IgesEntity read_entity(const Card& first, const Card& second, const std::vector<Card>& parameter_cards,
                       Delimiters delimiters) {
    const auto field = [](const Card& card, std::size_t index) {
        const std::string text = replace_all(trim(card.data.substr(index * 8, 8)), " ", "0");
        return IgesParameters{{text}, card.line}.integer(0);
    };
    const int use = field(first, 8) / 100 % 100;
    IgesEntity entity{.type = field(first, 0),
                      .form = field(second, 4),
                      .level = field(first, 4),
                      .matrix = field(first, 6),
                      .is_geometry = use != 1 && use != 5};
    if (entity.type == 0) {
        return entity;
    }
    const auto begin = static_cast<std::size_t>(field(first, 1) - 1);
    if (begin >= parameter_cards.size()) {
        refuse_damaged(msg("An entity points to data that the file does not have."), first.line);
    }
    const std::size_t end =
        std::min(begin + static_cast<std::size_t>(std::max(field(second, 3), 1)), parameter_cards.size());
    std::string text;
    for (std::size_t index = begin; index < end; ++index) {
        text += parameter_cards[index].data.substr(0, parameter_columns);
    }
    entity.parameters = {fields_of(text, delimiters), parameter_cards[begin].line};
    return entity;
}

}  // namespace

double IgesParameters::number(std::size_t index, double otherwise) const {
    if (index >= fields.size()) {
        refuse_damaged(msg("An entity points to data that the file does not have."), line);
    }
    std::string text = fields[index];
    std::ranges::replace_if(text, [](char letter) { return letter == 'D' || letter == 'd'; }, 'E');
    const std::optional<double> value = text.empty() ? otherwise : parse_number(text);
    if (!value) {
        refuse_damaged(msg("The drawing has “{0}” where a number must be.", fields[index].substr(0, 40)),
                       line);
    }
    return *value;
}

double IgesParameters::optional_number(std::size_t index, double otherwise) const {
    return index < fields.size() ? number(index, otherwise) : otherwise;
}

int IgesParameters::integer(std::size_t index) const {
    return static_cast<int>(std::clamp(number(index), -1e9, 1e9));
}

std::size_t IgesParameters::count(std::size_t index) const {
    const auto value = static_cast<std::size_t>(integer(index));
    if (value > fields.size()) {
        refuse_damaged(msg("An entity points to data that the file does not have."), line);
    }
    return value;
}

bool is_iges(std::string_view text) {
    const std::vector<std::string_view> lines = lines_of(text.substr(0, 10 * card_columns));
    return std::ranges::any_of(lines, [](std::string_view line) {
        const std::optional<Card> card = card_of(line, 0);
        return card && (card->section == 'S' || card->section == 'G');
    });
}

IgesFile read_iges_records(const DecodedText& decoded) {
    const std::string text = one_byte_each(decoded);
    const std::vector<std::string_view> lines = lines_of(text);
    std::map<char, std::vector<Card>> sections;
    int stray_line = 0;
    for (std::size_t index = 0; index < lines.size() && !sections.contains('T'); ++index) {
        const int line = static_cast<int>(index) + 1;
        if (const std::optional<Card> card = card_of(lines[index], line)) {
            sections[card->section].push_back(*card);
        } else if (stray_line == 0 && sections.contains('G') && !trim(lines[index]).empty()) {
            stray_line = line;
        }
    }
    if (!sections.contains('T')) {
        refuse_truncated(static_cast<int>(lines.size()));
    }
    if (stray_line != 0) {
        refuse_damaged(msg("This line is not an IGES record of 80 columns."), stray_line);
    }
    std::string global;
    for (const Card& card : sections['G']) {
        global += card.data.substr(0, data_columns);
    }
    const Delimiters delimiters = delimiters_of(global);
    IgesFile file{
        .global = {fields_of(global, delimiters), sections['G'].empty() ? 0 : sections['G'][0].line}};
    const std::vector<Card>& directory = sections['D'];
    for (std::size_t index = 0; index + 1 < directory.size(); index += 2) {
        file.entities[static_cast<int>(index) + 1] =
            read_entity(directory[index], directory[index + 1], sections['P'], delimiters);
    }
    return file;
}

}  // namespace stanok::cam
