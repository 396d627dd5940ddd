#include "sim/shop/setup.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/path.hpp"
#include "sim/shop/fit_bar.hpp"
#include "sim/shop/round_blank.hpp"

namespace stanok::sim {
namespace {

constexpr double largest_mm = 100'000;
constexpr double margin_mm = 5;
constexpr double floor_mm = 3;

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

/// Where a round blank's axis meets the chuck.
Vec3 low_end(const Blank& blank) {
    const RoundAxis axis = axis_of(blank);
    return axis.point(axis.from_mm, Vec2(0));
}

bool is_in_chuck(const Blank& blank, const MachineProfile& machine) {
    return blank.is_round() && machine.chuck_diameter_mm > 0;
}

/// Work Z0, unless the program never feeds below it and so has its zero under the stock. Then it is the
/// highest level that the program mills at and that no rapid goes below.
double guess_top(std::span<const gcode::Move> moves, double zero) {
    double deepest = infinity;
    double highest_milling = -infinity;
    double lowest_rapid = infinity;
    for (const gcode::Move& move : moves) {
        const gcode::Motion* motion = move.motion();
        if (motion == nullptr) {
            continue;
        }
        if (motion->kind == gcode::MotionKind::rapid) {
            lowest_rapid = motion->to.xyz.z != motion->from.xyz.z ? std::min(lowest_rapid, motion->to.xyz.z)
                                                                  : lowest_rapid;
            continue;
        }
        deepest = std::min(deepest, gcode::bounds(*motion).min.z);
        if (deepest < zero) {
            return zero;
        }
        if (motion->is_arc() || Vec2(motion->from.xyz) != Vec2(motion->to.xyz)) {
            highest_milling = std::max(highest_milling, motion->to.xyz.z);
        }
    }
    const double top = std::min(highest_milling, lowest_rapid);
    return top > deepest && lowest_rapid != infinity ? top : zero;
}

}  // namespace

const Cutter& Setup::cutter(int tool) const {
    const auto found = cutters.find(tool);
    return found == cutters.end() ? default_cutter : found->second;
}

Vec3 Setup::start() const {
    constexpr double clear_mm = 20;
    if (blank.shape == BlankShape::turned) {
        return {blank.box.max.x + clear_mm, work_origin.y, blank.top() + clear_mm};
    }
    double top = blank.top();
    for (const Fixture& fixture : fixtures_of(*this)) {
        top = std::max(top, blank.box.centre().z + fixture.to_radius_mm);
    }
    return {work_origin.x, work_origin.y, top + clear_mm};
}

Box3 Setup::spoilboard() const {
    return {{Vec2(blank.box.min), table_z()}, {Vec2(blank.box.max), blank.bottom()}};
}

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

Blank fit_blank(std::span<const gcode::Move> moves, const Setup& setup) {
    if (const std::optional<Blank> bar = fit_bar(moves, setup)) {
        return *bar;
    }
    const double top = guess_top(moves, setup.work_origin.z);
    Box3 cuts;
    Box3 path;
    double radius = setup.cutter(setup.first_tool).radius_mm();
    for (const gcode::Move& move : moves) {
        if (const auto* change = std::get_if<gcode::ToolChange>(&move.action)) {
            radius = setup.cutter(change->tool).radius_mm();
        } else if (const gcode::Motion* motion = move.motion()) {
            const Box3 box = gcode::bounds(*motion);
            const Vec3 room(radius + margin_mm, radius + margin_mm, 0);
            const bool is_cut = motion->kind != gcode::MotionKind::rapid && box.min.z < top;
            (is_cut ? cuts : path).include(Box3{box.min - room, box.max + room});
        }
    }
    constexpr double uncut_mm = 10;
    const double thickness = cuts.empty() ? uncut_mm : std::ceil(top - cuts.min.z) + floor_mm;
    if (cuts.empty()) {
        cuts = path.empty() ? Box3{setup.work_origin, setup.work_origin + 100.0} : path;
    }
    return {{{glm::floor(Vec2(cuts.min)), top - thickness}, {glm::ceil(Vec2(cuts.max)), top}},
            setup.blank.material,
            setup.blank.grain_deg};
}

Setup placed_on(Setup setup, const MachineProfile& machine, Vec2 corner) {
    const Vec3 shift = is_in_chuck(setup.blank, machine)
                           ? machine.chuck - low_end(setup.blank)
                           : Vec3(corner - Vec2(setup.blank.box.min), machine.table.max.z - setup.table_z());
    const auto shifted = [&](const Box3& box) { return Box3{box.min + shift, box.max + shift}; };
    setup.blank.box = shifted(setup.blank.box);
    for (Clamp& clamp : setup.clamps) {
        clamp.box = shifted(clamp.box);
    }
    setup.work_origin += shift;
    setup.machine = machine;
    setup.placed = true;
    return setup;
}

Vec3 machine_offset(const Setup& setup, const MachineProfile& machine) {
    if (setup.placed) {
        return Vec3(0);
    }
    if (is_in_chuck(setup.blank, machine)) {
        return low_end(setup.blank) - machine.chuck;
    }
    return {Vec2(setup.blank.box.centre() - machine.travel.centre()), setup.table_z() - machine.table.max.z};
}

}  // namespace stanok::sim
