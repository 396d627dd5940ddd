// What the control shows and what has happened to it, as plain values for readouts and lessons.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "interpreter/state.hpp"
#include "sim/control/machine.hpp"
#include "sim/control/workshop.hpp"

namespace stanok::control {

enum class Mode : std::uint8_t {
    idle,
    homing,
    jogging,
    probing,
    mdi,  ///< A typed block, or the spindle or coolant being switched.
    running,
    paused,
    tool_change,  ///< A program waits; jogging, fitting and zeroing are allowed.
    stopping,
    alarm,
    emergency_stop
};

enum class PauseReason : std::uint8_t { none, button, single_block, program_stop, optional_stop };

struct Switches {
    bool single_block = false;
    bool block_delete = false;
    bool optional_stop = false;
    bool automatic_tool_change = false;  ///< M06 does ChangeTool and goes on. The simulator only.

    bool operator==(const Switches&) const = default;
};

struct Snapshot {
    double time_s = 0;
    Mode mode = Mode::idle;
    PauseReason pause = PauseReason::none;
    Abilities abilities;
    PerAxis<bool> homed;
    bool all_homed = false;
    PerAxis<bool> zeroed;  ///< The active work system has an offset on this axis.

    gcode::Position machine;  ///< Means nothing on an axis that is not homed.
    gcode::Position work;
    gcode::Position to_go;
    gcode::Position tip;  ///< Where the tip truly is in the workshop.
    Vec3 work_zero{0};    ///< Where the tip truly is when the work coordinates read zero.

    gcode::Modes modes;  ///< Of the block that is running, not of those read ahead.
    std::string active_modes;
    double feed_mm_min = 0;  ///< At this moment.
    bool spindle_on = false;
    double rpm = 0;  ///< With the override; when the spindle is off, what it would turn at.
    bool coolant_on = false;
    int tool = 0;
    std::optional<int> wanted_tool;  ///< During a tool change.
    Overrides overrides;
    Switches switches;
    Inputs inputs;
    Gauge gauge = Gauge::none;
    PaperFeel paper = PaperFeel::absent;

    bool loaded = false;
    std::string program_name;
    int line = 0;         ///< Being run or paused at; 0 when no program runs.
    int resume_line = 0;  ///< Where a stopped program can go on; 0 if nowhere.
    double run_time_s = 0;
    std::optional<Finding> alarm;
    bool can_rewind = false;
    bool lathe = false;
    gcode::Rotation rotation = gcode::Rotation::stopped;

    /// One axis of a position as the readout has it: a lathe's X is a diameter there, and a radius here.
    double shown(const gcode::Position& position, Axis axis) const {
        return coordinate(position, axis) * scale_of(axis);
    }
    double scale_of(Axis axis) const { return lathe && axis == Axis::x ? 2 : 1; }
};

enum class EventKind : std::uint8_t {
    command,  ///< One was accepted; `code` is its name.
    refused,
    homed,  ///< `code` is the axis, such as "x".
    touched_off,
    mdi_done,
    paused,
    tool_change,
    finished,  ///< A program reached its end.
    crash,
    alarm,  ///< A limit, a failed probe, a fault of the link.
    note    ///< A warning or remark that stops nothing.
};

struct Event {
    std::uint64_t serial = 0;  ///< From 1.
    double time_s = 0;
    EventKind kind = EventKind::note;
    Finding finding;  ///< Its `what` is empty for commands too slight to log, such as a jog.
};

/// In kebab case, for scripts.
std::string_view name_of(Mode mode);
std::string_view name_of(EventKind kind);
std::string_view name_of(PaperFeel feel);

}  // namespace stanok::control
