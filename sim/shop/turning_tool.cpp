#include "sim/shop/turning_tool.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"

namespace stanok::sim {
namespace {

constexpr double largest_mm = 2000;
constexpr double blade_corners_mm = 0.4;

struct Fitting {
    std::string_view name;
    double TurningSizes::* stated;
    double Cutter::* fitted;
};

// The usual value of each depends only on those before it.
constexpr std::array fittings{Fitting{"blade", &TurningSizes::blade_mm, &Cutter::blade_mm},
                              Fitting{"angle", &TurningSizes::angle_deg, &Cutter::angle_deg},
                              Fitting{"approach", &TurningSizes::approach_deg, &Cutter::approach_deg},
                              Fitting{"flute", &TurningSizes::flute_mm, &Cutter::flute_length_mm},
                              Fitting{"shank", &TurningSizes::shank_mm, &Cutter::shank_diameter_mm},
                              Fitting{"stickout", &TurningSizes::stickout_mm, &Cutter::stickout_mm}};

bool is_straight(int way) {
    return way >= orientation::back_facing && way <= orientation::straight_out;
}

std::optional<TurningSizes> sizes_named(const std::string& name, double size) {
    if (name == "turning" || name == "резец") {
        return TurningSizes{size};
    }
    if (name == "boring" || name == "threading") {
        return TurningSizes{size, name == "boring" ? orientation::boring : orientation::straight_in};
    }
    if (name == "parting") {
        return TurningSizes{.diameter_mm = std::min(blade_corners_mm, size), .blade_mm = size};
    }
    return std::nullopt;
}

bool set_fitting(TurningSizes& sizes, std::string_view word) {
    const std::vector<std::string_view> sides = split(word, '=');
    const double value = parse_number(sides.back()).value_or(-1);
    const std::string name = lower_case(trim(sides[0]));
    if (sides.size() != 2 || value < 0 || value > largest_mm) {
        return false;
    }
    if (name == "orientation") {
        sizes.orientation = static_cast<int>(value);
        return sizes.orientation == value;
    }
    const auto* fitting = std::ranges::find(fittings, name, &Fitting::name);
    if (fitting == fittings.end()) {
        return false;
    }
    sizes.*fitting->stated = value;
    return value > 0;
}

}  // namespace

Cutter turning_tool(const TurningSizes& sizes) {
    const auto or_usual = [](double stated, double usual) { return stated > 0 ? stated : usual; };
    Cutter cutter{.shape = CutterShape::turning,
                  .diameter_mm = sizes.diameter_mm,
                  .teeth = 1,
                  .orientation = sizes.orientation,
                  .blade_mm = sizes.blade_mm};
    const bool bar = is_on_bar(cutter);
    const bool straight = is_straight(sizes.orientation);
    if (sizes.blade_mm == 0) {
        cutter.angle_deg = or_usual(sizes.angle_deg, straight ? 60 : 55);
        cutter.approach_deg = or_usual(sizes.approach_deg, straight ? 90 - cutter.angle_deg / 2
                                                                    : std::min(93.0, 178 - cutter.angle_deg));
    }
    const double outside_edge_mm = sizes.blade_mm > 0 ? 25 : 11;
    const double edge_mm =
        bar || (sizes.orientation == orientation::straight_in && sizes.blade_mm == 0) ? 4 : outside_edge_mm;
    cutter.flute_length_mm =
        or_usual(sizes.flute_mm, std::min(edge_mm, or_usual(sizes.stickout_mm, edge_mm)));
    cutter.shank_diameter_mm = or_usual(sizes.shank_mm, bar ? 8 : 16);
    cutter.stickout_mm =
        or_usual(sizes.stickout_mm, std::max(bar ? 50.0 : 40.0, cutter.flute_length_mm + 15));
    return cutter;
}

bool is_on_bar(const Cutter& cutter) {
    return cutter.shape == CutterShape::turning &&
           (cutter.orientation == orientation::boring || cutter.orientation == orientation::back_boring ||
            cutter.orientation == orientation::straight_out);
}

bool enters_along_z(const Cutter& cutter) {
    return cutter.shape != CutterShape::turning || is_on_bar(cutter) ||
           cutter.orientation == orientation::facing;
}

std::optional<Cutter> parse_turning_tool(std::string_view text) {
    const std::vector<std::string_view> words = split(text, ':');
    const double size = words.size() > 1 ? parse_number(words[1]).value_or(0) : 0;
    std::optional<TurningSizes> sizes =
        words.empty() ? std::nullopt : sizes_named(lower_case(trim(words[0])), size);
    if (!sizes) {
        return std::nullopt;
    }
    if (size <= 0 || !std::all_of(words.begin() + 2, words.end(),
                                  [&](std::string_view word) { return set_fitting(*sizes, word); })) {
        throw UsageError(
            "bad-tool", msg("“{0}” is not a turning tool. Write, for example, turning:0.8 (twice the nose "
                            "radius), boring:0.8:shank=12, threading:0.2, parting:3 or turning:0.8:angle=35.",
                            text));
    }
    const Cutter cutter = turning_tool(*sizes);
    validate_turning_tool(cutter);
    return cutter;
}

std::string format_turning_tool(const Cutter& cutter) {
    TurningSizes sizes{cutter.diameter_mm, cutter.orientation};
    std::string text = "turning:" + format_number(cutter.diameter_mm, 4);
    if (cutter.orientation != orientation::outside) {
        text += ":orientation=" + std::to_string(cutter.orientation);
    }
    for (const auto& [name, stated, fitted] : fittings) {
        if (cutter.*fitted != turning_tool(sizes).*fitted && cutter.*fitted > 0) {
            sizes.*stated = cutter.*fitted;
            text += ":" + std::string(name) + "=" + format_number(cutter.*fitted, 4);
        }
    }
    // A short stick-out shortens the usual edge.
    const bool shortened = turning_tool(sizes).flute_length_mm != cutter.flute_length_mm;
    return shortened ? text + ":flute=" + format_number(cutter.flute_length_mm, 4) : text;
}

Message describe_turning_tool(const Cutter& cutter) {
    if (cutter.blade_mm > 0) {
        return msg("parting blade {0} mm", cutter.blade_mm);
    }
    switch (cutter.orientation) {
        case orientation::boring:
        case orientation::back_boring:
            return msg("boring bar Ø{0} R{1}", cutter.shank_diameter_mm, cutter.radius_mm());
        case orientation::straight_in:
        case orientation::straight_out:
            return msg("threading tool {0}° R{1}", cutter.angle_deg, cutter.radius_mm());
        case orientation::facing:
        case orientation::back_facing:
            return msg("facing tool {0}° R{1}", cutter.angle_deg, cutter.radius_mm());
        default:
            return msg("turning tool {0}° R{1}", cutter.angle_deg, cutter.radius_mm());
    }
}

void validate_turning_tool(const Cutter& cutter) {
    const auto require = [](bool holds, const Message& otherwise) {
        if (!holds) {
            throw UsageError("bad-tool", otherwise);
        }
    };
    const auto sized = [](double mm) { return mm >= 0.1 && mm <= largest_mm; };
    require(cutter.diameter_mm >= 0.01 && cutter.diameter_mm <= 100,
            msg("A turning tool's nose radius must be from 0.005 to 50 mm."));
    require(cutter.orientation >= 0 && cutter.orientation <= 9,
            msg("A turning tool's orientation must be from 0 to 9."));
    require(cutter.blade_mm == 0 || (sized(cutter.blade_mm) && cutter.blade_mm >= cutter.diameter_mm),
            msg("A blade must be at least 0.1 mm wide, and wide enough for the radii of its corners."));
    require(cutter.blade_mm > 0 || (cutter.angle_deg >= 10 && cutter.approach_deg >= 10 &&
                                    cutter.angle_deg + cutter.approach_deg <= 180),
            msg("The insert's angle and the approach angle must be at least 10° each, and at most 180° "
                "together."));
    require(
        sized(cutter.flute_length_mm) && sized(cutter.shank_diameter_mm) && sized(cutter.stickout_mm) &&
            cutter.flute_length_mm <= cutter.stickout_mm,
        msg("A turning tool's edge, holder and stick-out must be from 0.1 to {0} mm, and its edge no longer "
            "than its stick-out.",
            largest_mm));
}

void require_milling(const Cutter& cutter) {
    if (cutter.shape == CutterShape::turning) {
        throw UsageError("bad-tool",
                         msg("This is a tool for a lathe ({0}), and it cannot mill. Take a milling "
                             "cutter, such as flat:6.",
                             describe(cutter)));
    }
}

Cutter parse_milling_cutter(std::string_view text) {
    const Cutter cutter = parse_cutter(text);
    require_milling(cutter);
    return cutter;
}

}  // namespace stanok::sim
