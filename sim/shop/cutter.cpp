#include "sim/shop/cutter.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/tool_table.hpp"
#include "sim/shop/turning_tool.hpp"

namespace stanok::sim {
namespace {

constexpr double drill_point_deg = 118;
constexpr double largest_mm = 1000;

struct Fitting {
    std::string_view name;
    double Cutter::* length;
};

constexpr std::array fittings{
    Fitting{"flute", &Cutter::flute_length_mm}, Fitting{"shank", &Cutter::shank_diameter_mm},
    Fitting{"stickout", &Cutter::stickout_mm}, Fitting{"nut", &Cutter::nut_diameter_mm}};

constexpr std::array shapes{std::pair{CutterShape::flat, gcode::ToolShape::flat},
                            std::pair{CutterShape::ball, gcode::ToolShape::ball},
                            std::pair{CutterShape::bull, gcode::ToolShape::bull},
                            std::pair{CutterShape::vee, gcode::ToolShape::vee},
                            std::pair{CutterShape::drill, gcode::ToolShape::drill},
                            std::pair{CutterShape::turning, gcode::ToolShape::turning}};

[[noreturn]] void refuse(std::string_view text) {
    throw UsageError("bad-tool", msg("“{0}” is not a cutter. Write, for example, flat:6, ball:3, bull:8:1, "
                                     "vee:6:90, drill:8 or flat:6:flute=20:stickout=30.",
                                     text));
}

bool set_fitting(Cutter& cutter, std::string_view word) {
    const std::vector<std::string_view> sides = split(word, '=');
    const double value = parse_number(sides.back()).value_or(0);
    const std::string name = lower_case(trim(sides[0]));
    if (sides.size() != 2 || value <= 0 || value > largest_mm) {
        return false;
    }
    if (name == "teeth") {
        cutter.teeth = static_cast<int>(value);
        return cutter.teeth == value;
    }
    const auto* fitting = std::ranges::find(fittings, name, &Fitting::name);
    if (fitting != fittings.end()) {
        cutter.*fitting->length = value;
    }
    return fitting != fittings.end();
}

/// Where only one of the two lengths is stated, the other gives way to it.
void settle_lengths(Cutter& cutter, bool flute_stated, bool stickout_stated) {
    if (cutter.flute_length_mm > cutter.stickout_mm && !flute_stated) {
        cutter.flute_length_mm = cutter.stickout_mm;
    } else if (cutter.flute_length_mm > cutter.stickout_mm && !stickout_stated) {
        cutter.stickout_mm = cutter.flute_length_mm + 10;
    }
}

}  // namespace

Cutter cutter_from(const gcode::Tool& tool) {
    if (tool.shape == gcode::ToolShape::turning) {
        return turning_tool({.diameter_mm = tool.diameter_mm,
                             .orientation = tool.orientation,
                             .angle_deg = tool.angle_deg,
                             .flute_mm = tool.flute_length_mm,
                             .stickout_mm = tool.stickout_mm});
    }
    Cutter cutter{.diameter_mm = tool.diameter_mm,
                  .corner_radius_mm = tool.corner_radius_mm,
                  .angle_deg = tool.angle_deg};
    for (const auto& [ours, theirs] : shapes) {
        cutter.shape = theirs == tool.shape ? ours : cutter.shape;
    }
    if (cutter.angle_deg == 0 && (cutter.shape == CutterShape::drill || cutter.shape == CutterShape::vee)) {
        cutter.angle_deg = cutter.shape == CutterShape::drill ? drill_point_deg : 90;
    }
    cutter.flute_length_mm = tool.flute_length_mm > 0 ? tool.flute_length_mm : cutter.flute_length_mm;
    cutter.stickout_mm = tool.stickout_mm > 0 ? tool.stickout_mm : cutter.stickout_mm;
    settle_lengths(cutter, tool.flute_length_mm > 0, tool.stickout_mm > 0);
    return cutter;
}

gcode::Tool tool_from(const Cutter& cutter) {
    return {.diameter_mm = cutter.diameter_mm,
            .shape = shapes[static_cast<std::size_t>(cutter.shape)].second,
            .angle_deg = cutter.angle_deg,
            .corner_radius_mm = cutter.corner_radius_mm,
            .flute_length_mm = cutter.flute_length_mm,
            .stickout_mm = cutter.stickout_mm,
            .orientation = cutter.orientation};
}

Cutter parse_cutter(std::string_view text) {
    if (const std::optional<Cutter> turning = parse_turning_tool(text)) {
        return *turning;
    }
    const std::size_t equals = text.find('=');
    const std::size_t end = equals == std::string_view::npos ? equals : text.rfind(':', equals);
    const std::optional<gcode::Tool> tool = gcode::parse_tool(text.substr(0, end));
    if (!tool) {
        refuse(text);
    }
    Cutter cutter = cutter_from(*tool);
    if (end != std::string_view::npos) {
        for (const std::string_view word : split(text.substr(end + 1), ':')) {
            if (!set_fitting(cutter, word)) {
                refuse(text);
            }
        }
        const std::string lower = lower_case(text);
        settle_lengths(cutter, lower.find("flute") != std::string::npos,
                       lower.find("stickout") != std::string::npos);
    }
    validate(cutter);
    return cutter;
}

std::string format_cutter(const Cutter& cutter) {
    if (cutter.shape == CutterShape::turning) {
        return format_turning_tool(cutter);
    }
    gcode::Tool tool = tool_from(cutter);
    if (cutter.shape == CutterShape::drill && cutter.angle_deg == drill_point_deg) {
        tool.angle_deg = 0;
    }
    std::string text = gcode::format_tool(tool);
    const Cutter usual;
    for (const auto& [name, length] : fittings) {
        if (cutter.*length != usual.*length) {
            text += ":" + std::string(name) + "=" + format_number(cutter.*length, 4);
        }
    }
    return cutter.teeth == usual.teeth ? text : text + ":teeth=" + std::to_string(cutter.teeth);
}

Message describe(const Cutter& cutter) {
    switch (cutter.shape) {
        case CutterShape::ball:
            return msg("ball-nose Ø{0}", cutter.diameter_mm);
        case CutterShape::bull:
            return msg("bull-nose Ø{0} R{1}", cutter.diameter_mm, cutter.corner_radius_mm);
        case CutterShape::vee:
            return msg("V-cutter Ø{0}, {1}°", cutter.diameter_mm, cutter.angle_deg);
        case CutterShape::drill:
            return msg("drill Ø{0}", cutter.diameter_mm);
        case CutterShape::turning:
            return describe_turning_tool(cutter);
        default:
            return msg("flat Ø{0}", cutter.diameter_mm);
    }
}

void validate(const Cutter& cutter) {
    if (cutter.shape == CutterShape::turning) {
        validate_turning_tool(cutter);
        return;
    }
    const auto require = [](bool holds, const Message& otherwise) {
        if (!holds) {
            throw UsageError("bad-tool", otherwise);
        }
    };
    const bool pointed = cutter.shape == CutterShape::vee || cutter.shape == CutterShape::drill;
    require(cutter.diameter_mm >= 0.01 && cutter.diameter_mm <= largest_mm,
            msg("A cutter's diameter must be from 0.01 to {0} mm.", largest_mm));
    require(cutter.corner_radius_mm >= 0 && cutter.corner_radius_mm <= cutter.radius_mm(),
            msg("A cutter's corner radius cannot be more than half its diameter."));
    require(!pointed || (cutter.angle_deg >= 1 && cutter.angle_deg <= 180),
            msg("A cutter's included angle must be from 1° to 180°."));
    require(cutter.flute_length_mm > 0 && cutter.flute_length_mm <= cutter.stickout_mm,
            msg("A cutter's flutes must have a length, and cannot be longer than its stick-out."));
    require(cutter.teeth > 0 && cutter.nut_diameter_mm > 0 && cutter.shank_diameter_mm >= 0,
            msg("A cutter must have teeth, a shank and a collet nut."));
}

}  // namespace stanok::sim
