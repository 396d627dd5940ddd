// One step of a job: a strategy, a cutter and its settings, applied to some of the drawing's contours.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/message.hpp"
#include "sim/shop/cutter.hpp"

namespace stanok::cam {

enum class Strategy : std::uint8_t { pocket, outline, engrave, drill };
enum class PocketPattern : std::uint8_t { offset, raster };
/// Of the part: a contour nested in another is a hole, and takes the opposite side.
enum class OutlineSide : std::uint8_t { outside, inside, on };

/// As job files and the command line spell the values above.
inline constexpr std::array<std::string_view, 4> strategy_names{"pocket", "outline", "engrave", "drill"};
inline constexpr std::array<std::string_view, 2> pattern_names{"offset", "raster"};
inline constexpr std::array<std::string_view, 3> side_names{"outside", "inside", "on"};

struct Operation {
    Strategy strategy = Strategy::pocket;
    std::string name;                   ///< The user's own; may be empty.
    bool enabled = true;                ///< Whether it goes into the program.
    std::vector<std::size_t> contours;  ///< Places in the job's list, in rising order.
    sim::Cutter cutter;
    double depth_mm = 3;  ///< Of the tip; for engraving, the most that it may reach.

    // 0 in any of these four takes the recommended value; see with_mode().
    double pass_mm = 0;  ///< The most that one pass or one peck goes down.
    double rpm = 0;
    double feed_mm_min = 0;
    double plunge_mm_min = 0;
    double across_grain_percent = 100;  ///< Of the feed, where the cutter runs over 45° off the grain.

    bool climb = false;
    double allowance_mm = 0;  ///< Left on the walls.
    double ramp_deg = 10;     ///< 90 plunges.
    PocketPattern pattern = PocketPattern::offset;
    double stepover_percent = 40;  ///< Of the diameter.
    double raster_deg = 0;
    OutlineSide side = OutlineSide::outside;
    double lead_mm = 0;  ///< The radius of the arcs that lead in and out.
    double tabs = 0;     ///< On each contour.
    double tab_width_mm = 6;
    double tab_height_mm = 2;
    bool add_point = false;  ///< Drill deeper by the length of the point.

    bool operator==(const Operation&) const = default;
};

/// A number of an operation, as job files, the command line and the window all know it.
struct Setting {
    std::string_view key;     ///< In job files.
    std::string_view option;  ///< On the command line.
    double Operation::* value;
    const char* label;  ///< For msg().
    const char* unit;   ///< For msg(); may be empty.
    double least;
    double most;
    std::string_view strategies;  ///< The first letters of those that use it.
    bool automatic = false;       ///< 0 is allowed too, and means the recommended value.

    bool serves(Strategy strategy) const;
    bool allows(double number) const {
        return (number >= least && number <= most) || (automatic && number == 0);
    }
};

const std::vector<Setting>& operation_settings();
/// Throws UsageError "bad-operation", naming the setting and its range.
void validate(const Operation& operation);

Message title_of(Strategy strategy);
/// Its name, or else "Pocket, 3 mm deep".
Message title_of(const Operation& operation);

}  // namespace stanok::cam
