// Getting to know the controller at the other end of a port, without moving or resetting it.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "app/serial/port/port.hpp"
#include "app/serial/protocol/wire.hpp"
#include "base/progress.hpp"

namespace stanok::serial {

/// Seconds of real time.
struct Timing {
    double banner_s = 2.5;   ///< A board that restarts when its port is opened greets within this.
    double silence_s = 1.5;  ///< With no answer for this long, the controller is taken to be gone.
    double poll_s = 0.1;     ///< Between status reports while the machine works; twice this at rest.
    double window_s = 0.5;   ///< A held jog ends if the window does not answer for this long.
    double spin_up_s = 2;    ///< The dwell after the spindle starts.
};

/// Zeros that differ by less are the same, but for the rounding of reports.
inline constexpr double same_zero_mm = 0.02;

/// G54 to G59.
using Offsets = std::array<Vec3, 6>;

/// What a controller says of itself. Lengths are millimetres.
struct Controller {
    std::string firmware = "GRBL";  ///< Or "grblHAL" or "FluidNC".
    std::string version;
    std::string build_options;  ///< The letters of [OPT:].
    std::size_t planner_blocks = 15;
    std::size_t receive_bytes = 128;
    std::map<int, double> settings;
    Offsets offsets{};
    Vec3 passing_offset{0};  ///< G92 and the tool length, which a reset clears.
    int work_system = 0;
    gcode::Spindle spindle;
    bool has_startup_lines = false;
    bool locked = false;
    Vec3 position{0};
    Vec3 work_offset{0};
    std::vector<Traffic> talk;

    double setting(int number, double fallback = 0) const;
    /// Millimetres in a unit of its reports.
    double report_unit_mm() const { return setting(13) != 0 ? 25.4 : 1; }
    bool homes() const { return setting(22) != 0; }
    bool built_with(char option) const { return build_options.find(option) != std::string::npos; }
};

/// Throws UserError "no-answer", "wrong-speed", "not-grbl", "old-grbl", "machine-busy" or "link-lost",
/// and Cancelled.
Controller identify(Port& port, const Timing& timing, Progress* progress = nullptr);

/// In the controller's own machine coordinates. Without homing they mean nothing, so the travel is laid
/// round the present position.
sim::MachineProfile profile_of(const Controller& controller);
/// What its owner should know before the first move.
Findings remarks_on(const Controller& controller);

/// Seconds on a clock that never steps.
double clock_s();

}  // namespace stanok::serial
