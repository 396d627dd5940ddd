// Turning tools as cutters: their usual sizes, their text and their names. See docs/turning.md.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sim/shop/cutter.hpp"

namespace stanok::sim {

/// Where the imaginary tip points from the centre of the nose, numbered as in gcode::Tool.
namespace orientation {
inline constexpr int left_hand = 1;  ///< Outside, feeding away from the chuck.
inline constexpr int outside = 2;
inline constexpr int boring = 3;
inline constexpr int back_boring = 4;
inline constexpr int back_facing = 5;
inline constexpr int straight_in = 6;  ///< As for an outside thread.
inline constexpr int facing = 7;
inline constexpr int straight_out = 8;  ///< As for an inside thread.
}  // namespace orientation

/// A size that is left at 0 becomes the usual one for a tool of that kind.
struct TurningSizes {
    double diameter_mm = 0.8;  ///< Twice the nose radius.
    int orientation = orientation::outside;
    double blade_mm = 0;
    double angle_deg = 0;
    double approach_deg = 0;
    double flute_mm = 0;
    double shank_mm = 0;
    double stickout_mm = 0;
};

Cutter turning_tool(const TurningSizes& sizes = {});

/// Whether it enters the work along Z, as a boring bar, a face tool and a drill do, and so must leave that
/// way.
bool enters_along_z(const Cutter& cutter);
/// Whether its insert sits on a boring bar.
bool is_on_bar(const Cutter& cutter);

/// Reads "turning:0.8", "boring:0.8", "threading:0.2" or "parting:3" and their fittings. Empty if the text
/// names none of these; throws UsageError "bad-tool" if it does so wrongly.
std::optional<Cutter> parse_turning_tool(std::string_view text);
std::string format_turning_tool(const Cutter& cutter);
Message describe_turning_tool(const Cutter& cutter);
void validate_turning_tool(const Cutter& cutter);

/// For milling code. Both throw UsageError "bad-tool" for a turning tool.
void require_milling(const Cutter& cutter);
Cutter parse_milling_cutter(std::string_view text);

}  // namespace stanok::sim
