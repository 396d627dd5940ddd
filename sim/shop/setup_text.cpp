// Blanks and clamps as the command line and a program's comments write them.
#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::sim {
namespace {

constexpr double largest_mm = 100'000;

struct PlacedSize {
    Vec3 size{0};
    std::vector<double> place;
};

std::optional<std::vector<double>> parse_numbers(std::string_view text, char separator) {
    std::vector<double> numbers;
    for (const std::string_view piece : split(text, separator)) {
        const std::optional<double> number = parse_number(piece);
        if (!number || std::abs(*number) > largest_mm) {
            return std::nullopt;
        }
        numbers.push_back(*number);
    }
    return numbers;
}

/// Sizes are parted by a Latin or Cyrillic x or a multiplication sign.
std::string plain_text(std::string_view text) {
    return replace_all(replace_all(lower_case(text), "×", "x"), "х", "x");
}

/// "AxBxC[@X,Y[,Z]]"
std::optional<PlacedSize> parse_placed_size(std::string_view text) {
    const std::string plain = plain_text(text);
    const std::vector<std::string_view> halves = split(plain, '@');
    const auto size = parse_numbers(halves[0], 'x');
    const auto place = halves.size() == 2 ? parse_numbers(halves[1], ',') : std::vector<double>{0, 0};
    if (halves.size() > 2 || !size || size->size() != 3 || std::ranges::min(*size) < 0.01 || !place ||
        place->size() < 2 || place->size() > 3) {
        return std::nullopt;
    }
    return PlacedSize{{(*size)[0], (*size)[1], (*size)[2]}, *place};
}

/// "DxL[/BORE][@PLACE]". The place is X or X,Y,Z of a bar's low end, and Z or X,Y,Z of a turned blank's face.
std::optional<Blank> parse_round(BlankShape shape, std::string_view text) {
    const std::vector<std::string_view> halves = split(text, '@');
    const std::vector<std::string_view> sizes = split(halves[0], '/');
    const auto size = parse_numbers(sizes[0], 'x');
    const auto bore = sizes.size() == 2 ? parse_number(sizes[1]) : 0.0;
    const auto place = halves.size() == 2 ? parse_numbers(halves[1], ',') : std::vector<double>{0};
    if (halves.size() > 2 || sizes.size() > 2 || !size || size->size() != 2 ||
        std::ranges::min(*size) < 0.1 || !bore || *bore < 0 || *bore > size->front() - 0.1 || !place ||
        (place->size() != 1 && place->size() != 3)) {
        return std::nullopt;
    }
    const bool turned = shape == BlankShape::turned;
    const Vec3 along = turned ? Vec3(0, 0, 1) : Vec3(1, 0, 0);
    const Vec3 end =
        place->size() == 1 ? along * place->front() : Vec3((*place)[0], (*place)[1], (*place)[2]);
    Blank blank = round_blank(shape, size->front(), size->back(), turned ? end - along * size->back() : end);
    blank.bore_mm = *bore;
    return blank;
}

std::string format_round(const Blank& blank) {
    const RoundAxis axis = axis_of(blank);
    const bool turned = blank.shape == BlankShape::turned;
    const double along = turned ? axis.to_mm : axis.from_mm;
    const Vec3 end = axis.point(along, Vec2(0));
    const std::string text = (turned ? "turned:" : "round:") + format_number(2 * blank.radius_mm()) + "x" +
                             format_number(axis.to_mm - axis.from_mm) +
                             (blank.bore_mm > 0 ? "/" + format_number(blank.bore_mm) : "");
    if (axis.origin != Vec3(0)) {
        return text + "@" + format_number(end.x) + "," + format_number(end.y) + "," + format_number(end.z);
    }
    return along == 0 ? text : text + "@" + format_number(along);
}

}  // namespace

Blank parse_blank(std::string_view text) {
    if (const std::string plain = plain_text(text);
        plain.starts_with("round:") || plain.starts_with("turned:")) {
        const BlankShape shape = plain.starts_with("round:") ? BlankShape::bar : BlankShape::turned;
        if (const std::optional<Blank> blank = parse_round(shape, plain.substr(plain.find(':') + 1))) {
            return *blank;
        }
        throw UsageError("bad-stock",
                         msg("“{0}” is not a round stock. Write its diameter and length in mm, then any "
                             "bore and place: round:60x300 on the A axis, turned:60x100/20@1 on a lathe.",
                             text));
    }
    const std::optional<PlacedSize> block = parse_placed_size(text);
    if (!block) {
        throw UsageError("bad-stock",
                         msg("“{0}” is not a stock. Write its length, width and thickness in mm, and "
                             "its near left corner if that is not 0,0: 300x200x18@-150,-100.",
                             text));
    }
    const Vec2 corner(block->place[0], block->place[1]);
    const double top = block->place.size() == 3 ? block->place[2] : 0;
    return {.box = {{corner, top - block->size.z}, {corner + Vec2(block->size), top}}};
}

std::string format_blank(const Blank& blank) {
    if (blank.is_round()) {
        return format_round(blank);
    }
    const Vec3 size = blank.box.size();
    const std::string text = format_number(size.x) + "x" + format_number(size.y) + "x" +
                             format_number(size.z) + "@" + format_number(blank.box.min.x) + "," +
                             format_number(blank.box.min.y);
    return blank.top() == 0 ? text : text + "," + format_number(blank.top());
}

Clamp parse_clamp(std::string_view text, const Blank& blank) {
    const std::optional<PlacedSize> block = parse_placed_size(text);
    if (!block || block->place.size() != 2) {
        throw UsageError("bad-clamp",
                         msg("“{0}” is not a clamp. Write its length, width and height above the "
                             "stock in mm, and its near left corner: 40x20x15@-20,90.",
                             text));
    }
    const Vec2 corner(block->place[0], block->place[1]);
    return {{{corner, blank.top()}, {corner + Vec2(block->size), blank.top() + block->size.z}}};
}

}  // namespace stanok::sim
