#include "sim/control/real/recorded_machine.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"

namespace stanok::control {

namespace {

constexpr std::size_t most_unfinished = 10'000;
constexpr double most_mm = 1e5;

/// The numbers of a report, in order. Those of the touch are left out if there was none.
enum Column : std::uint8_t {
    at_time,
    at_commands,
    at_position,
    at_activity = at_position + 3,
    at_homed,
    at_rotation,
    at_rpm,
    at_coolant,
    at_feed,
    at_unfinished,
    at_alarm,
    at_touch
};

void expect(bool holds, const char* key) {
    if (!holds) {
        throw UserError("bad-workshop", msg("The stored state of the control has a wrong \"{0}\".", key));
    }
}

bool is_sound(const Box3& box) {
    const Box3 world{Vec3(-most_mm), Vec3(most_mm)};
    const Vec3 size = box.size();
    return world.contains(box.min) && world.contains(box.max) && std::min({size.x, size.y, size.z}) > 0;
}

std::string numbers_of(const MachineStatus& status) {
    std::string text;
    const auto add = [&](auto... values) {
        ((text += ' ' + format_number(static_cast<double>(values), 6)), ...);
    };
    const Vec3& at = status.position.xyz;
    add(at.x, at.y, at.z, static_cast<int>(status.activity), status.homed[Axis::z],
        static_cast<int>(status.spindle.rotation), status.spindle.rpm,
        status.coolant.flood || status.coolant.mist, std::round(status.feed_mm_min), status.unfinished,
        status.alarm.has_value());
    if (status.probed) {
        add(status.probed->xyz.x, status.probed->xyz.y, status.probed->xyz.z);
    }
    return text;
}

}  // namespace

RealSession session_on(const Machine& machine, const Vec3& zero_on_blank) {
    const sim::MachineProfile& profile = machine.profile();
    return {.name = profile.name,
            .travel = profile.travel,
            .table = profile.table,
            .min_rpm = profile.min_rpm,
            .max_rpm = profile.max_rpm,
            .touch_plate_mm = profile.touch_plate_mm,
            .homing = machine.abilities().homing,
            .zero_on_blank = zero_on_blank};
}

void add_report(RealSession& session, std::int64_t time_ms, std::size_t commands,
                const MachineStatus& status) {
    const std::string numbers = numbers_of(status);
    if (!session.reports.empty()) {
        const std::string_view last = session.reports.back();
        if (last.substr(last.find(' ', last.find(' ') + 1)) == numbers) {
            return;
        }
    }
    session.reports.push_back(std::to_string(time_ms) + ' ' + std::to_string(commands) + numbers);
}

sim::MachineProfile profile_of(const RealSession& session) {
    expect(is_sound(session.travel), "travel");
    expect(is_sound(session.table), "table");
    expect(session.min_rpm >= 0 && session.min_rpm <= session.max_rpm, "min_rpm");
    return {.id = "recorded",
            .name = session.name,
            .travel = session.travel,
            .table = session.table,
            .min_rpm = session.min_rpm,
            .max_rpm = session.max_rpm,
            .touch_plate_mm = session.touch_plate_mm,
            .look = {.gantry_clearance_mm = session.travel.size().z + 65}};
}

RecordedMachine::Report RecordedMachine::read_report(std::string_view text) {
    std::vector<double> numbers;
    for (const std::string_view word : split(text, ' ')) {
        numbers.push_back(parse_number(word).value_or(infinity));
    }
    expect(numbers.size() == at_touch || numbers.size() == at_touch + 3U, "reports");
    const auto number = [&](std::size_t column, double least, double most) {
        expect(numbers[column] >= least && numbers[column] <= most, "reports");
        return numbers[column];
    };
    const auto whole = [&](Column column, double most) {
        return static_cast<std::size_t>(number(column, 0, most));
    };
    const auto point = [&](std::size_t first) {
        return gcode::Position{{number(first, -most_mm, most_mm), number(first + 1, -most_mm, most_mm),
                                number(first + 2, -most_mm, most_mm)}};
    };
    const bool homed = whole(at_homed, 1) == 1;
    MachineStatus status{
        .activity = static_cast<Activity>(whole(at_activity, 2)),
        .position = point(at_position),
        .homed = {{homed, homed, homed, false}},
        .feed_mm_min = number(at_feed, 0, 1e9),
        .spindle = {static_cast<gcode::Rotation>(whole(at_rotation, 2)), number(at_rpm, 0, 1e9)},
        .coolant = {.flood = whole(at_coolant, 1) == 1},
        .unfinished = whole(at_unfinished, 1e9)};
    if (numbers.size() > at_touch) {
        status.probed = point(at_touch);
    }
    if (whole(at_alarm, 1) == 1) {
        status.alarm = Finding{.code = "grbl-alarm", .what = msg("The machine has stopped with an alarm.")};
    }
    return {static_cast<std::int64_t>(number(at_time, 0, 1e12)), whole(at_commands, 1e9), std::move(status)};
}

RecordedMachine::RecordedMachine(const RealSession& session, std::size_t commands)
    : profile_(profile_of(session)),
      abilities_{.real = true, .homing = session.homing, .homing_by_axis = false, .recorded = true},
      commands_(commands) {
    for (const std::string& report : session.reports) {
        reports_.push_back(read_report(report));
    }
    seek(0, 0);
}

void RecordedMachine::seek(std::int64_t time_ms, std::size_t commands) {
    now_ms_ = time_ms;
    while (next_ < reports_.size() &&
           std::pair(reports_[next_].time_ms, reports_[next_].commands) <= std::pair(time_ms, commands)) {
        ++next_;
    }
    if (next_ > 0) {
        status_ = reports_[next_ - 1].status;
    }
}

std::int64_t RecordedMachine::next_report_ms() const {
    return next_ < reports_.size() ? reports_[next_].time_ms : std::numeric_limits<std::int64_t>::max();
}

bool RecordedMachine::wants_move() const {
    return status_.unfinished < most_unfinished && !status_.alarm;
}

void RecordedMachine::send(const gcode::Move& /*move*/) {
    status_.activity = Activity::busy;
    ++status_.unfinished;
}

// The report that follows the command in hand shows how many were dropped.
std::size_t RecordedMachine::recall() {
    const std::size_t left =
        next_report_ms() == now_ms_ ? reports_[next_].status.unfinished : status_.unfinished;
    return status_.unfinished - std::min(left, status_.unfinished);
}

}  // namespace stanok::control
