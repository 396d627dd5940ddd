#include "app/serial/protocol/controller.hpp"

#include <algorithm>
#include <chrono>
#include <deque>
#include <utility>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"

namespace stanok::serial {
namespace {

constexpr double read_wait_s = 0.05;
constexpr std::size_t most_talk = 1000;

UserError trouble(std::string code, Message what, Message mend) {
    return UserError(Finding{.code = std::move(code), .what = std::move(what), .mend = std::move(mend)});
}

std::size_t count_in(std::string_view text, std::size_t fallback) {
    const double number = parse_number(text).value_or(0);
    return number >= 2 ? static_cast<std::size_t>(std::min(number, 1024.0)) : fallback;
}

class Interview {
public:
    Interview(Port& port, const Timing& timing, Progress* progress)
        : port_(port), timing_(timing), progress_(progress) {}

    Controller run() {
        await(timing_.banner_s, {ReplyKind::banner});
        Report report = ask_status();
        if (report.state != State::idle && report.state != State::alarm) {
            throw trouble("machine-busy", msg("The machine is moving, or is held in the middle of a job."),
                          msg("Let it finish, or stop it with its own buttons and switch it off and on."));
        }
        // Half a line left in its buffer spoils the first question. Ending that line would run it.
        if (!ask("$I")) {
            ask("$I");
        }
        for (const char* question : {"$$", "$G", "$#"}) {
            if (!ask(question)) {
                throw no_grbl();
            }
        }
        report = ask_status();
        return conclude(report);
    }

private:
    std::optional<Reply> await(double seconds, std::initializer_list<ReplyKind> kinds) {
        const double deadline_s = clock_s() + seconds;
        for (bool last_look = false;;) {
            while (!lines_.empty()) {
                Reply reply = hear(lines_.front());
                lines_.pop_front();
                if (std::ranges::find(kinds, reply.kind) != kinds.end()) {
                    return reply;
                }
            }
            if (std::exchange(last_look, clock_s() >= deadline_s)) {
                return std::nullopt;
            }
            report(progress_, 0);
            const std::string bytes = port_.read(read_wait_s);
            bytes_ += bytes.size();
            odd_bytes_ += static_cast<std::size_t>(
                std::ranges::count_if(bytes, [](unsigned char byte) { return byte > '~' || byte < '\t'; }));
            std::ranges::move(splitter_.take(bytes), std::back_inserter(lines_));
        }
    }

    Report ask_status() {
        for (int tries = 0; tries < 2; ++tries) {
            port_.write("?");
            if (const auto reply = await(timing_.silence_s * 0.7, {ReplyKind::report})) {
                work_offset_ = reply->report.work_offset ? reply->report.work_offset : work_offset_;
                return reply->report;
            }
        }
        throw no_grbl();
    }

    bool ask(const std::string& question) {
        for (int tries = 0; tries < 2; ++tries) {
            found_.talk.push_back({Traffic::Way::sent, verbatim(question)});
            port_.write(question + '\n');
            const auto reply =
                await(2 * timing_.silence_s, {ReplyKind::ok, ReplyKind::error, ReplyKind::banner});
            if (!reply) {
                break;
            }
            if (reply->kind != ReplyKind::banner) {  // a late start has swallowed the question
                return reply->kind == ReplyKind::ok;
            }
        }
        throw no_grbl();
    }

    UserError no_grbl() const {
        if (old_) {
            return trouble("old-grbl", msg("This controller runs a GRBL older than 1.1."),
                           msg("Have its firmware updated to GRBL 1.1."));
        }
        if (bytes_ == 0) {
            return trouble("no-answer", msg("Nothing answers on this port."),
                           msg("Check that it is the machine's port, and switch the controller off and on."));
        }
        if (odd_bytes_ * 5 > bytes_) {
            return trouble("wrong-speed",
                           msg("The answer is unreadable, so the port's speed is probably wrong."),
                           msg("GRBL 1.1 talks at 115200 baud unless it was built otherwise."));
        }
        return trouble("not-grbl", msg("The device on this port does not answer as GRBL does."),
                       msg("Choose another port. Stanok drives GRBL 1.1, grblHAL and FluidNC."));
    }

    Reply hear(const std::string& line) {
        Reply reply = read_reply(line);
        if (reply.kind != ReplyKind::report && found_.talk.size() < most_talk) {
            found_.talk.push_back({Traffic::Way::received, printable(line)});
        }
        old_ = old_ || line.starts_with("Grbl 0.") ||
               (line.starts_with('<') && line.find(",MPos:") != std::string::npos);
        for (const char* firmware : {"grblHAL", "FluidNC"}) {
            if (lower_case(line).find(lower_case(firmware)) != std::string::npos) {
                found_.firmware = firmware;
            }
        }
        found_.has_startup_lines = found_.has_startup_lines || reply.kind == ReplyKind::startup;
        if (reply.kind == ReplyKind::message) {
            hear_message(reply.name, reply.value);
        } else if (reply.kind == ReplyKind::setting) {
            const std::optional<double> number = parse_number(reply.name);
            const std::optional<double> value = parse_number(reply.value);
            if (number && value && std::abs(*number) < 1e6 && std::abs(*value) < 1e7) {
                found_.settings[static_cast<int>(*number)] = *value;
            }
        }
        return reply;
    }

    void hear_message(const std::string& name, const std::string& value) {
        if (name == "VER") {
            found_.version = value.substr(0, std::min(value.find_first_of(": "), value.find('.', 2)));
            std::erase_if(found_.version, [](unsigned char byte) { return byte > '~'; });
        } else if (name == "OPT") {
            const std::vector<std::string_view> words = split(value, ',');
            found_.build_options = words.front();
            if (words.size() >= 3) {
                found_.planner_blocks = count_in(words[1], found_.planner_blocks);
                found_.receive_bytes = count_in(words[2], found_.receive_bytes);
            }
        } else if (name == "GC") {
            std::ranges::for_each(split(value, ' '), [this](std::string_view word) { hear_mode(word); });
        } else if (const auto system = work_system_named(name)) {
            found_.offsets.at(*system) = read_point(value).value_or(Vec3(0));
        } else if (name == "G92") {
            shift_ = read_point(value).value_or(Vec3(0));
        } else if (name == "TLO") {
            tool_length_ = read_point(value).value_or(Vec3(0, 0, parse_number(value).value_or(0)));
        }
    }

    void hear_mode(std::string_view word) {
        if (const auto system = work_system_named(word)) {
            found_.work_system = static_cast<int>(*system);
        } else if (word == "M3" || word == "M4") {
            found_.spindle.rotation =
                word == "M3" ? gcode::Rotation::clockwise : gcode::Rotation::counterclockwise;
        } else if (word.starts_with('S')) {
            found_.spindle.rpm = parse_number(word.substr(1)).value_or(0);
        }
    }

    static std::optional<std::size_t> work_system_named(std::string_view word) {
        if (word.size() == 3 && word >= "G54" && word <= "G59") {
            return static_cast<std::size_t>(word[2] - '4');
        }
        return std::nullopt;
    }

    Controller conclude(const Report& report) {
        const double unit_mm = found_.report_unit_mm();
        for (Vec3& offset : found_.offsets) {
            offset *= unit_mm;
        }
        found_.passing_offset = (shift_ + tool_length_) * unit_mm;
        Vec3& active = found_.offsets.at(static_cast<std::size_t>(found_.work_system));
        found_.work_offset = work_offset_ ? *work_offset_ * unit_mm : active + found_.passing_offset;
        if (glm::distance(found_.work_offset, active + found_.passing_offset) > same_zero_mm) {
            active = found_.work_offset - found_.passing_offset;  // the report is what is in force
        }
        found_.position =
            report.position * unit_mm + (report.in_work_coordinates ? found_.work_offset : Vec3(0));
        found_.locked = report.state == State::alarm;
        return std::move(found_);
    }

    Port& port_;
    const Timing& timing_;
    Progress* progress_;
    LineSplitter splitter_;
    std::deque<std::string> lines_;
    std::size_t bytes_ = 0;
    std::size_t odd_bytes_ = 0;
    bool old_ = false;
    std::optional<Vec3> work_offset_;
    Vec3 shift_{0};
    Vec3 tool_length_{0};
    Controller found_;
};

Vec3 per_axis(const Controller& controller, int first, double fallback) {
    Vec3 values{0};
    for (int axis = 0; axis < 3; ++axis) {
        const double value = controller.setting(first + axis);
        values[axis] = value > 0 ? value : fallback;
    }
    return values;
}

Box3 travel_of(const Controller& controller) {
    const Vec3 size = per_axis(controller, 130, 200);
    if (!controller.homes()) {
        constexpr double room_below_mm = 40;
        const Vec3 low = controller.position - Vec3(Vec2(size) / 4.0, std::min(size.z / 2, room_below_mm));
        return {low, low + size};
    }
    Box3 travel{-size, Vec3(0)};
    const auto switches_low = static_cast<unsigned>(std::abs(controller.setting(23)));
    // With hard limits on, touching a switch is an alarm, so the travel ends where homing leaves the axis.
    const double pull_off_mm = controller.setting(21) != 0 ? controller.setting(27) : 0;
    for (int axis = 0; axis < 3; ++axis) {
        const bool low = ((switches_low >> axis) & 1U) != 0;
        const double margin_mm = std::clamp(pull_off_mm, 0.0, size[axis] / 2);
        if (controller.built_with('Z')) {  // zero is where homing ends
            travel.min[axis] = low ? 0 : -size[axis];
            travel.max[axis] = low ? size[axis] : 0;
        } else if (low) {
            travel.min[axis] += margin_mm;
        } else {
            travel.max[axis] -= margin_mm;
        }
    }
    return travel;
}

}  // namespace

double clock_s() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

double Controller::setting(int number, double fallback) const {
    const auto found = settings.find(number);
    return found == settings.end() ? fallback : found->second;
}

Controller identify(Port& port, const Timing& timing, Progress* progress) {
    return Interview(port, timing, progress).run();
}

sim::MachineProfile profile_of(const Controller& controller) {
    sim::MachineProfile profile{.id = "grbl",
                                .name = std::string(trim(controller.firmware + ' ' + controller.version)),
                                .travel = travel_of(controller)};
    constexpr double table_mm = 20;
    const Vec3& low = profile.travel.min;
    profile.table = {low - Vec3(0, 0, table_mm), Vec3(Vec2(profile.travel.max), low.z)};
    profile.dynamics.rapid_mm_min = per_axis(controller, 110, 500);
    profile.dynamics.acceleration_mm_s2 = per_axis(controller, 120, 10);
    profile.dynamics.max_feed_mm_min = glm::length(profile.dynamics.rapid_mm_min);
    profile.dynamics.junction_deviation_mm = std::max(controller.setting(11, 0.01), 0.001);
    profile.max_rpm = std::max(controller.setting(30, profile.max_rpm), 1.0);
    profile.min_rpm = std::clamp(controller.setting(31), 0.0, profile.max_rpm);
    const Vec3 steps_per_mm = per_axis(controller, 100, 250);
    profile.pulse_mm = 1 / std::min({steps_per_mm.x, steps_per_mm.y, steps_per_mm.z});
    profile.look = {.gantry_clearance_mm = profile.travel.size().z + 65,
                    .beam_mm = 80,
                    .spindle_diameter_mm = 52,
                    .spindle_length_mm = 100};
    return profile;
}

Findings remarks_on(const Controller& controller) {
    Findings remarks;
    const auto warn = [&](bool applies, const char* code, Message what, Message mend) {
        if (applies) {
            remarks.push_back({.code = code,
                               .severity = Severity::warning,
                               .what = std::move(what),
                               .mend = std::move(mend)});
        }
    };
    warn(!controller.homes(), "no-homing",
         msg("This machine does not home, so nothing keeps it within its travel."),
         msg("Set the work zero anew each time it is switched on or connected."));
    warn(controller.setting(32) == 1, "laser-mode",
         msg("Laser mode is on, so the spindle stops during rapids."), msg("Set $32=0."));
    warn(controller.has_startup_lines, "startup-lines",
         msg("The controller runs stored lines after each reset, and they may move the machine."),
         msg("$N in the console shows them, and $N0= and $N1= clear them."));
    return remarks;
}

}  // namespace stanok::serial
