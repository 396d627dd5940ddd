// The move stream: what a program does, as plain values. The plot, the simulation, the grader, the
// control and the serial sender all read this and never the text.
//
// Lengths are millimetres and angles degrees, whatever the program used. Positions are those of the
// tool tip in machine coordinates: work offsets, rotation, scaling and radius compensation are already
// applied, and a lathe's X is a radius. The tool's length is not added; see Frame.
#pragma once

#include <cstdint>
#include <variant>

#include "base/geometry.hpp"

namespace stanok::gcode {

struct Position {
    Vec3 xyz{0};
    double a_deg = 0;

    bool operator==(const Position&) const = default;
};

/// Arcs turn as seen from the positive end of the plane's normal axis, so from +Y for xz.
enum class MotionKind : std::uint8_t { rapid, feed, clockwise, counterclockwise };
enum class Plane : std::uint8_t { xy, xz, yz };

enum class FeedMode : std::uint8_t {
    per_minute,      ///< G94: mm/min, or degrees/min when only A moves.
    inverse_time,    ///< G93: the move takes 1/feed minutes.
    per_revolution,  ///< G95: mm for each turn of the spindle.
    synchronised,    ///< Threading and rigid tapping: mm for each turn, locked to the spindle.
};

/// G38.2 to G38.5: the move ends early when the probe's state changes.
enum class Probe : std::uint8_t { none, toward_or_fail, toward, away_or_fail, away };

/// A line or an arc. The axes outside an arc's plane move evenly along it, which makes a helix.
struct Motion {
    MotionKind kind = MotionKind::rapid;
    Plane plane = Plane::xy;
    FeedMode feed_mode = FeedMode::per_minute;
    Probe probe = Probe::none;
    bool exact_stop = false;  ///< G61 or G09: come to rest at the end instead of blending.
    std::uint16_t turns = 1;  ///< 1 is up to one full turn; an arc that ends at its start is a full turn.
    Position from;
    Position to;
    Vec3 centre{0};   ///< Arcs only; its coordinate along the plane's normal is that of `from`.
    double feed = 0;  ///< In the unit of `feed_mode`; 0 for a rapid.

    bool is_arc() const { return kind == MotionKind::clockwise || kind == MotionKind::counterclockwise; }
    bool operator==(const Motion&) const = default;
};

struct Dwell {
    double seconds = 0;

    bool operator==(const Dwell&) const = default;
};

enum class Rotation : std::uint8_t { stopped, clockwise, counterclockwise };

/// The spindle's whole state from here on.
struct Spindle {
    Rotation rotation = Rotation::stopped;
    double rpm = 0;                  ///< Under G96, the most that is allowed (0 for no limit).
    double surface_speed_m_min = 0;  ///< Above 0 under G96.

    bool operator==(const Spindle&) const = default;
};

struct Coolant {
    bool mist = false;
    bool flood = false;

    bool operator==(const Coolant&) const = default;
};

/// M06. It moves nothing.
struct ToolChange {
    int tool = 0;

    bool operator==(const ToolChange&) const = default;
};

/// The offsets in force from here on.
struct Frame {
    int work_system = 0;        ///< 0 is G54.
    Position origin;            ///< Work zero in machine coordinates, G52 and G92 included.
    double tool_length_mm = 0;  ///< G43 and G44: the machine's Z axis stands this far above the tip.

    bool operator==(const Frame&) const = default;
};

enum class StopKind : std::uint8_t { pause, optional_pause, end };  // M00, M01, M02 or M30

struct Stop {
    StopKind kind = StopKind::end;

    bool operator==(const Stop&) const = default;
};

struct Move {
    int line = 0;  ///< From 1, in the file that the user gave; the calling line for another file's moves.
    std::variant<Motion, Dwell, Spindle, Coolant, ToolChange, Frame, Stop> action;

    /// Null unless this is a line or an arc.
    const Motion* motion() const { return std::get_if<Motion>(&action); }
    bool operator==(const Move&) const = default;
};

}  // namespace stanok::gcode
