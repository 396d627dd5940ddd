// The words on the wire: what may be sent to a GRBL controller, and what its lines mean.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/control/machine.hpp"

namespace stanok::serial {

inline constexpr std::size_t longest_line = 79;
/// Its `ok` comes only when all motion has ended.
inline constexpr std::string_view barrier_line = "G4P0";

/// Once this is answered, G54 is the only offset in force.
inline constexpr std::string_view last_mode_line = "G92.1";

/// The one gate for every line. The controller acts on `!`, `?`, `~` and bytes above 127 wherever they
/// stand, even in a comment, so only short lines of other printable ASCII with no comment pass.
bool may_send(std::string_view line);

/// Cuts bytes into lines, dropping the empty ones. An endless line is cut too.
class LineSplitter {
public:
    std::vector<std::string> take(std::string_view bytes);

private:
    std::string partial_;
};

enum class State : std::uint8_t {
    idle,
    run,
    jog,
    braking,    ///< Hold:1, Door:2
    held,       ///< Hold:0, Door:0
    door_open,  ///< Door:1
    alarm,
    other
};

/// A status report. Lengths are in the controller's unit for reports.
struct Report {
    State state = State::other;
    Vec3 position{0};
    bool in_work_coordinates = false;
    std::optional<Vec3> work_offset;
    std::optional<Vec3> overrides;  ///< Feed, rapids and spindle, in per cent.
    double feed = 0;
    control::Inputs inputs;
};

enum class ReplyKind : std::uint8_t {
    ok,
    error,
    alarm,
    report,
    banner,
    message,  ///< [NAME:value]
    setting,  ///< $name=value
    startup,  ///< The echo of a stored startup line, which answers nothing.
    text,     ///< Readable, but no part of the protocol.
    noise
};

struct Reply {
    ReplyKind kind = ReplyKind::text;
    int number = 0;  ///< Of an error or an alarm.
    std::string name;
    std::string value;
    Report report;
};

Reply read_reply(std::string_view line);
/// The first three of any number of coordinates.
std::optional<Vec3> read_point(std::string_view text);

/// A line of the console.
struct Traffic {
    enum class Way : std::uint8_t { sent, received, remark };
    Way way = Way::received;
    Message text;
};

/// With every byte that is not printable ASCII as \xNN.
Message printable(std::string_view bytes);

}  // namespace stanok::serial
