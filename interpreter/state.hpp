// Everything that a control remembers between blocks. It is a plain value: copy it, edit it, store it.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "interpreter/move.hpp"
#include "interpreter/tool_table.hpp"

namespace stanok::gcode {

/// A G code in tenths, so that G38.2 is 382.
using Code = std::int16_t;
inline constexpr Code no_code = -1;

/// "G01", "G38.2" or "M30", from the letter and the number in tenths.
std::string code_name(char letter, int tenths);

enum class Side : std::uint8_t { none, left, right };  // G40, G41, G42

struct Modes {
    Code motion = no_code;  ///< What a block of bare coordinates does; no_code before the first G00 or G01.
    Code plain_motion = 0;  ///< The last of G00 to G03, which G80 goes back to.
    Plane plane = Plane::xy;
    bool no_plane = false;           ///< G16 of the iso dialect.
    bool polar = false;              ///< G16 of the fanuc dialect.
    bool inches = false;             ///< G20
    bool incremental = false;        ///< G91
    bool absolute_centres = false;   ///< G90.1
    bool diameter = false;           ///< G07: X words are diameters.
    bool exact_stop = false;         ///< G61
    bool retract_to_initial = true;  ///< G98
    FeedMode feed_mode = FeedMode::per_minute;
    double feed = 0;      ///< In the unit of `feed_mode`, with lengths in mm; 0 before the first F.
    int work_system = 0;  ///< 0 is G54, 8 is G59.3.
    Side compensation = Side::none;
    double compensation_radius_mm = 0;
    Code length_compensation = 490;  ///< G43, G44 or G49.
    double tool_length_mm = 0;
    Spindle spindle;
    Coolant coolant;

    bool operator==(const Modes&) const = default;
};

struct WorkSystem {
    Position origin;          ///< In machine coordinates.
    double rotation_deg = 0;  ///< About Z, set by G10 L2 R.

    bool operator==(const WorkSystem&) const = default;
};

/// G51 and G68, which act on the program's coordinates before any offset does.
struct Shaping {
    Vec3 scale{1};
    Vec3 scale_centre{0};
    double rotation_deg = 0;
    Vec3 rotation_centre{0};
    Plane rotation_plane = Plane::xy;

    bool operator==(const Shaping&) const = default;
};

struct State {
    Modes modes;
    Position position;  ///< The tool tip in machine coordinates.
    std::array<WorkSystem, 9> work_systems{};
    Position shift;        ///< G92
    Position saved_shift;  ///< What G92.3 brings back.
    Position local_shift;  ///< G52
    Shaping shaping;
    Position home;         ///< Where G28 goes, in machine coordinates.
    Position second_home;  ///< Where G30 goes.
    ToolTable tools;
    int tool = 0;  ///< In the spindle; 0 for none.
    int selected_tool = 0;
    int radius_offset = 0;           ///< The last D word; 0 stands for the tool in the spindle.
    int length_offset = 0;           ///< The last H word, likewise.
    std::optional<Position> probed;  ///< Where the last probing move touched, in machine coordinates.
    std::map<int, double> numbered_parameters;
    std::map<std::string, double> named_parameters;

    /// The offsets in force.
    Frame frame() const;
    /// Between machine coordinates and those that the readout shows; G51 and G68 play no part.
    Position to_work(const Position& machine) const;
    Position to_machine(const Position& work) const;
    Position work_position() const { return to_work(position); }
    /// Moves the active work system so that `axis` (0 to 3 for X, Y, Z, A) reads `value` where the tool is.
    void set_work_coordinate(int axis, double value);

    bool operator==(const State&) const = default;
};

/// "G01 G17 G21 G54 G90 G94", and after them any mode that is not at rest, such as G41 or G43.
std::string active_modes(const State& state);

}  // namespace stanok::gcode
