#include "sim/shop/setup.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/path.hpp"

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

/// "AxBxC[@X,Y[,Z]]", with a Latin or Cyrillic x or a multiplication sign.
std::optional<PlacedSize> parse_placed_size(std::string_view text) {
    const std::string plain = replace_all(replace_all(lower_case(text), "×", "x"), "х", "x");
    const std::vector<std::string_view> halves = split(plain, '@');
    const auto size = parse_numbers(halves[0], 'x');
    const auto place = halves.size() == 2 ? parse_numbers(halves[1], ',') : std::vector<double>{0, 0};
    if (halves.size() > 2 || !size || size->size() != 3 || std::ranges::min(*size) < 0.01 || !place ||
        place->size() < 2 || place->size() > 3) {
        return std::nullopt;
    }
    return PlacedSize{{(*size)[0], (*size)[1], (*size)[2]}, *place};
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
    return {work_origin.x, work_origin.y, blank.top() + clear_mm};
}

Box3 Setup::spoilboard() const {
    return {{Vec2(blank.box.min), table_z()}, {Vec2(blank.box.max), blank.bottom()}};
}

Blank parse_blank(std::string_view text) {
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
    Blank blank = setup.blank;
    blank.box = {{glm::floor(Vec2(cuts.min)), top - thickness}, {glm::ceil(Vec2(cuts.max)), top}};
    return blank;
}

Setup placed_on(Setup setup, const MachineProfile& machine, Vec2 corner) {
    const Vec3 shift(corner - Vec2(setup.blank.box.min), machine.table.max.z - setup.table_z());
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
    return {Vec2(setup.blank.box.centre() - machine.travel.centre()), setup.table_z() - machine.table.max.z};
}

}  // namespace stanok::sim
