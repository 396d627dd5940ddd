// The control's tool table: what G41, G42 and G43 look up, and what the simulator cuts with.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace stanok::gcode {

enum class ToolShape : std::uint8_t { flat, ball, bull, vee, drill, turning };

struct Tool {
    double diameter_mm = 6;  ///< For a turning tool, twice its nose radius.
    double length_mm = 0;
    double diameter_wear_mm = 0;  ///< Added to the diameter by G41 and G42; negative for a worn cutter.
    double length_wear_mm = 0;    ///< Added to the length by G43 and G44.
    ToolShape shape = ToolShape::flat;
    double angle_deg = 0;         ///< The included angle of a vee or a drill; 0 when not stated.
    double corner_radius_mm = 0;  ///< Of a bull-nose cutter.
    double flute_length_mm = 0;   ///< 0 when not stated.
    double stickout_mm = 0;       ///< 0 when not stated.
    int orientation = 0;  ///< Where a turning tool's tip points, 1 to 9 as LinuxCNC counts; 0 for its centre.

    bool operator==(const Tool&) const = default;
};

struct ToolTable {
    std::map<int, Tool> tools;
    Tool fallback;  ///< Stands for every number that is not listed.

    const Tool& operator[](int number) const {
        const auto found = tools.find(number);
        return found == tools.end() ? fallback : found->second;
    }
    bool operator==(const ToolTable&) const = default;
};

std::string_view shape_name(ToolShape shape);
/// "flat:6", "ball:3", "bull:10:2", "vee:6:90", "drill:8", "drill:8:118" or "turning:0.8".
std::optional<Tool> parse_tool(std::string_view text);
std::string format_tool(const Tool& tool);

/// CSV with the columns tool and diameter_mm; length_mm and the other members of Tool are optional.
/// Throws UserError, naming the line.
ToolTable parse_tool_table(std::string_view csv);
ToolTable read_tool_table(const std::filesystem::path& path);
std::string format_tool_table(const ToolTable& table);

}  // namespace stanok::gcode
