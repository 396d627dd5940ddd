// Everything that an operator can do, as plain values. docs/control.md lists their JSON forms.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "base/finding.hpp"
#include "interpreter/dialect.hpp"
#include "interpreter/tool_table.hpp"
#include "sim/control/axes.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::control {

/// What lies under the cutter to set Z by.
enum class Gauge : std::uint8_t { none, plate, paper };
enum class Switch : std::uint8_t { single_block, block_delete, optional_stop, automatic_tool_change };

// Power and safety.
struct ChooseMachine {
    std::string id;
};
struct PowerCycle {};
struct EmergencyStop {};
struct ReleaseEmergencyStop {};
/// Stops everything, clears an alarm or an emergency stop, and winds the program back.
struct Reset {};
/// Undoes a crash.
struct Rewind {};
struct Home {
    std::optional<Axis> axis;  ///< Empty: Z first, then the others.
};

// Manual.
/// Moves until StopJog or the end of the travel.
struct Jog {
    Axis axis = Axis::x;
    int direction = 1;
    double feed_mm_min = 1500;
};
struct StopJog {};
struct JogStep {
    Axis axis = Axis::x;
    double distance_mm = 1;  ///< Signed.
    double feed_mm_min = 1500;
};
struct SetSpindle {
    bool on = true;
    double rpm = 0;  ///< 0 keeps the speed.
};
struct SetCoolant {
    bool on = true;
};

// Setting up. Places are in machine coordinates.
/// Lays a fresh blank on a spoilboard. Only the size and plan position of `blank.box` count. A round one goes
/// into the chuck, so only its size counts.
struct PlaceBlank {
    sim::Blank blank;
    double spoilboard_mm = 10;
};
struct RemoveBlank {};
/// Replaces all the clamps, whose heights are set to suit the blank. A round blank takes the last two
/// instead.
struct HoldBlank {
    std::vector<Vec2> clamps;  ///< Their centres.
    bool tape = false;
    std::optional<double> grip_mm;  ///< As in sim::Setup; empty leaves it.
    bool tailstock = false;
};
struct FitCutter {
    std::optional<sim::Cutter> cutter;  ///< Empty takes it out.
};
struct PlaceGauge {
    Gauge gauge = Gauge::plate;
};
/// Moves the active work system so that the axis reads `value` here. A lathe's X reads a diameter.
struct Zero {
    Axis axis = Axis::x;
    double value = 0;
};
/// Probes down to the touch plate, sets Z by its thickness, and backs off.
struct TouchOff {};
struct SetOffset {
    int work_system = 0;  ///< 0 is G54.
    gcode::Position origin;
};
struct SelectWorkSystem {
    int work_system = 0;
};
struct SetTool {
    int number = 1;
    std::optional<gcode::Tool> tool;    ///< Empty removes it from the table.
    std::optional<sim::Cutter> cutter;  ///< Laid out under this number, with what the table cannot say of it.
};
/// Homes, lays and holds the blank, fits the cutter and sets the zeros, all at once.
struct QuickSetup {
    std::optional<sim::Setup> setup;  ///< Empty: what the loaded program describes or needs.
};

// MDI and Auto.
struct Mdi {
    std::string block;
};
struct Load {
    std::string name;
    std::string text;
    std::string folder;                     ///< Where its subprograms are, in UTF-8; may be empty.
    std::optional<gcode::Dialect> dialect;  ///< Empty: judged from the text.
};
struct Unload {};
/// Moves nothing: it notes that the operator has checked the path.
struct Simulate {};
/// Also goes on after a pause.
struct Start {
    int line = 0;             ///< Above 0: rebuilds the modes, approaches from above and begins there.
    double lift_mm = 0;       ///< An air cut this far above the work.
    bool regardless = false;  ///< Goes on although the machine's gate objects, where the gate allows that.
};
/// Runs one block and pauses.
struct StepBlock {};
struct Pause {};
struct Stop {};
/// Goes on after a pause, or from the line at which a run was stopped.
struct Resume {};
/// At a tool change: fits the cutter that the program asks for and corrects Z for its length.
struct ChangeTool {};
struct SetSwitch {
    Switch which = Switch::single_block;
    bool on = true;
};
struct OverrideFeed {
    int percent = 100;
};
struct OverrideSpindle {
    int percent = 100;
};

using Command = std::variant<ChooseMachine, PowerCycle, EmergencyStop, ReleaseEmergencyStop, Reset, Rewind,
                             Home, Jog, StopJog, JogStep, SetSpindle, SetCoolant, PlaceBlank, RemoveBlank,
                             HoldBlank, FitCutter, PlaceGauge, Zero, TouchOff, SetOffset, SelectWorkSystem,
                             SetTool, QuickSetup, Mdi, Load, Unload, Simulate, Start, StepBlock, Pause, Stop,
                             Resume, ChangeTool, SetSwitch, OverrideFeed, OverrideSpindle>;

/// A command that clears the way, for a button.
struct Remedy {
    Message label;
    Command command;
};

/// Why a command is not allowed now, and how to get there.
struct Refusal {
    Finding finding;
    std::vector<Remedy> remedies;  ///< The likeliest first.
};

/// The struct's name in kebab case, such as "jog-step".
std::string_view name_of(const Command& command);
/// {"do": "jog-step", "axis": "x", "distance_mm": -10}; members that are left out keep their defaults.
nlohmann::json command_to_json(const Command& command);
/// Throws UserError "bad-command", naming what is wrong.
Command command_from_json(const nlohmann::json& json);

}  // namespace stanok::control
