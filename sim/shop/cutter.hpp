// A cutter as it is fitted: its end, flutes and shank, and the collet nut above them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/message.hpp"

namespace stanok::gcode {
struct Tool;
}

namespace stanok::sim {

enum class CutterShape : std::uint8_t { flat, ball, bull, vee, drill, turning };

/// For a turning tool the diameter is twice the nose radius, the angle is the insert's corner, the flute is
/// the length of its edges, and the shank is the width of its holder.
struct Cutter {
    CutterShape shape = CutterShape::flat;
    double diameter_mm = 6;
    double corner_radius_mm = 0;  ///< Bull-nose only.
    double angle_deg = 0;         ///< The included angle of a V or of a drill's point.
    double flute_length_mm = 40;
    double shank_diameter_mm = 0;  ///< 0 means the cutter's own diameter.
    double stickout_mm = 50;       ///< From the tip to the collet nut.
    double nut_diameter_mm = 19;   ///< ER11.
    int teeth = 2;
    int orientation = 0;      ///< Turning: where the nose points, as in gcode::Tool.
    double approach_deg = 0;  ///< Turning: from the direction of feed to the main edge.
    double blade_mm = 0;      ///< Turning: the width of a parting or grooving blade; 0 for a pointed insert.

    double radius_mm() const { return diameter_mm / 2; }
    double shank_radius_mm() const { return (shank_diameter_mm > 0 ? shank_diameter_mm : diameter_mm) / 2; }
    bool operator==(const Cutter&) const = default;
};

/// Reads "flat:6", "ball:3", "bull:8:1" (corner radius), "vee:6:90" or "drill:8[:118]", then any of
/// ":flute=20", ":shank=6", ":stickout=30", ":nut=25" and ":teeth=1"; or "turning:0.8" and its fittings (see
/// docs/simulator.md). Throws UsageError "bad-tool".
Cutter parse_cutter(std::string_view text);
/// The shortest text that parse_cutter reads back as `cutter`.
std::string format_cutter(const Cutter& cutter);
/// For people: "flat Ø6".
Message describe(const Cutter& cutter);
/// Throws UsageError "bad-tool" if no such cutter can exist.
void validate(const Cutter& cutter);

/// What the tool table leaves unstated takes its default.
Cutter cutter_from(const gcode::Tool& tool);
gcode::Tool tool_from(const Cutter& cutter);

}  // namespace stanok::sim
