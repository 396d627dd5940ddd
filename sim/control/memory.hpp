// What survives switching off, and a recorded session that starts from it.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/control/snapshot.hpp"

namespace stanok::control {

inline constexpr int work_system_count = 6;  ///< G54 to G59.
inline constexpr std::size_t max_mdi_history = 50;

struct Memory {
    std::string machine_id{sim::default_machine_id};
    Rigging rigging;
    std::array<gcode::Position, work_system_count> offsets{};
    std::map<int, gcode::Tool> tools;
    int tool = 0;
    Switches switches;
    std::vector<std::string> mdi_history;  ///< The latest last.

    bool operator==(const Memory&) const = default;
};

struct TimedCommand {
    std::int64_t time_ms = 0;  ///< Simulated, from switching on.
    Command command;
};

/// The real machine that a session was on, and what it reported.
struct RealSession {
    std::string name;
    Box3 travel;
    Box3 table;
    double min_rpm = 0;
    double max_rpm = 0;
    double touch_plate_mm = 0;
    bool homing = true;
    Vec3 zero_on_blank{0};             ///< From the blank's top near left corner.
    std::vector<std::string> reports;  ///< See recorded_machine.hpp.
};

struct Recording {
    Memory start;
    std::vector<TimedCommand> commands;  ///< On the simulator, refused ones too.
    std::int64_t end_ms = 0;
    std::optional<RealSession> real;
};

/// JSON with a format version. The readers throw UserError "bad-workshop", "bad-command" or "newer-format".
std::string format_memory(const Memory& memory);
Memory parse_memory(std::string_view text);
std::string format_recording(const Recording& recording);
Recording parse_recording(std::string_view text);

}  // namespace stanok::control
