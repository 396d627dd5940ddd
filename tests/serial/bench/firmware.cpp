#include "tests/serial/bench/firmware.hpp"

#include <algorithm>
#include <utility>

#include "base/numbers.hpp"
#include "base/strings.hpp"

namespace stanok::test {
namespace {

constexpr std::size_t receive_bytes = 128;
constexpr std::size_t planner_blocks = 15;
constexpr double braking_time_s = 0.04;
constexpr double probe_overshoot_mm = 0.08;

}  // namespace

Firmware::Firmware() {
    for (const std::string_view pair : split(
             "0=10 1=25 2=0 3=0 4=0 5=0 6=0 10=3 11=0.010 12=0.002 13=0 20=0 21=0 22=0 23=0 24=25.000 "
             "25=500.000 26=250 27=1.000 30=1000 31=0 32=0 100=250.000 101=250.000 102=250.000 110=2000.000 "
             "111=2000.000 112=1000.000 120=200.000 121=200.000 122=200.000 130=200.000 131=200.000 "
             "132=200.000",
             ' ')) {
        const std::vector<std::string_view> halves = split(pair, '=');
        settings[static_cast<int>(parse_number(halves[0]).value())] = halves[1];
    }
}

double Firmware::setting(int number) const {
    return parse_number(settings.at(number)).value();
}

std::string Firmware::point(const Vec3& value) const {
    const auto text = [&](double mm) {
        return setting(13) != 0 ? format_fixed(mm / 25.4, 4) : format_fixed(mm, 3);
    };
    return text(value.x) + ',' + text(value.y) + ',' + text(value.z);
}

void Firmware::power_up() {
    position = Vec3(0);
    state = setting(22) != 0 ? "Alarm" : "Idle";
    reset();
}

void Firmware::reset() {
    if (state == "Run" || state == "Jog" || state == "Home" || braking_s_ > 0) {
        alarm(state == "Home" ? 6 : 3);
    }
    if (critical_ && in_line_) {
        answer("ok");
    }
    stop_motion(state == "Alarm" ? "Alarm" : "Idle");
    received_.clear();
    in_line_ = critical_ = wedged_ = spindle = incremental_ = asked_ = false;
    overrides = {100, 100, 100};
    motion_ = until_offset_ = 0;
    until_overrides_ = 1;
    plane_ = 170;
    system_ = 0;
    feed_ = 0;
    answer("\r\n" + banner);
    if (state == "Alarm") {
        answer("[MSG:'$H'|'$X' to unlock]");
    }
}

void Firmware::stop_motion(const std::string& next_state) {
    planner_.clear();
    pending_.clear();
    planned_end_ = position;
    braking_s_ = 0;
    state = next_state;
}

void Firmware::alarm(int number) {
    answer("ALARM:" + std::to_string(number));
    stop_motion("Alarm");
    if (number <= 2) {
        critical_ = true;
        spindle = false;
        deaf_s_ = 0.5;
        answer("[MSG:Reset to continue]");
    }
}

void Firmware::hit_limit() {
    alarm(1);
}

void Firmware::signal(unsigned char byte) {
    const auto brake = [this](const char* during, const char* after) {
        state = during;
        after_braking_ = after;
        braking_s_ = braking_time_s;
    };
    if (byte == 0x18) {
        if (deaf_s_ <= 0) {
            reset();
        }
    } else if ((byte == '!' || byte == 0x85) && state == "Jog") {
        wedged_ = wedged_ || (byte == 0x85 && braking_s_ > 0);
        brake("Jog", "Idle");
    } else if (byte == '!' && state == "Run") {
        brake("Hold:1", "Hold:0");
    } else if (byte == '!' && state == "Idle") {
        state = "Hold:0";
    } else if (byte == '~' && (state == "Hold:0" || state == "Door:0")) {
        state = planner_.empty() ? "Idle" : "Run";
    } else if (byte == 0x84) {
        answer("[MSG:Check Door]");
        state = "Door:0";
    } else if (byte >= 0x90 && byte <= 0x9D &&
               override_bytes_.find(static_cast<char>(byte)) == std::string::npos) {
        override_bytes_ += static_cast<char>(byte);  // repeats merge
    }
}

void Firmware::apply_overrides() {
    for (const char each : std::exchange(override_bytes_, {})) {
        const auto byte = static_cast<unsigned char>(each);
        if (byte >= 0x95 && byte <= 0x97) {
            overrides[1] = 100 >> (byte - 0x95);
        } else {
            int& percent = overrides.at(byte < 0x95 ? 0 : 2);
            const int step =
                std::array{100 - percent, 10, -10, 1, -1}.at(byte - (byte < 0x95 ? 0x90U : 0x99U));
            percent = std::clamp(percent + step, 10, 200);
        }
        until_overrides_ = 0;
    }
}

void Firmware::report() {
    const bool machine = (static_cast<int>(setting(10)) & 1) != 0;
    std::string text =
        '<' + state + (machine ? "|MPos:" + point(position) : "|WPos:" + point(position - offsets[system_]));
    text += "|Bf:" + std::to_string(planner_blocks - planner_.size()) + ',' +
            std::to_string(receive_bytes - received_.size());
    text +=
        "|FS:" + format_number(planner_.empty() || state == "Hold:0" ? 0 : planner_.front().feed, 0) + ",0";
    text += probe_shorted || position.z <= plate_z ? "|Pn:P" : "";
    if (until_offset_-- <= 0) {
        until_offset_ = 9;
        text += "|WCO:" + point(offsets[system_]);
    }
    if (until_overrides_-- <= 0) {
        until_overrides_ = 9;
        text += "|Ov:" + std::to_string(overrides[0]) + ',' + std::to_string(overrides[1]) + ',' +
                std::to_string(overrides[2]);
    }
    answer(text + '>');
}

std::string Firmware::run(std::string_view bytes, double seconds) {
    move(seconds);
    deaf_s_ -= seconds;
    // Real-time bytes act before the lines that came with them are read.
    for (const char each : bytes) {
        const auto byte = static_cast<unsigned char>(each);
        if (byte == '?') {
            asked_ = true;
        } else if (byte == '!' || byte == '~' || byte == 0x18 || byte > 0x7F) {
            signals += each;
            signal(byte);
        } else if (received_.size() == receive_bytes) {
            complaints.emplace_back("the receive buffer overflowed");
        } else {
            received_ += each;
            fullest = std::max(fullest, received_.size());
        }
    }
    if (!critical_) {
        if (state != "Home" && std::exchange(asked_, false)) {
            report();
        }
        apply_overrides();
        read_lines(seconds);
    }
    return std::exchange(output_, {});
}

void Firmware::move(double seconds) {
    const bool moves = state == "Run" || state == "Jog" || braking_s_ > 0;
    double left_s =
        braking_s_ > 0 ? std::min(seconds, braking_s_) / 2 : seconds * (state == "Jog" ? 1 : speed);
    while (moves && !planner_.empty() && left_s > 0) {
        const Block block = planner_.front();
        const double needed_s = 60 * glm::distance(position, block.to) / (block.feed * overrides[0] / 100);
        position = needed_s <= left_s ? block.to : position + (block.to - position) * (left_s / needed_s);
        if (block.probes && position.z <= plate_z) {
            probed_ = {position.x, position.y, plate_z};
            position.z = plate_z - probe_overshoot_mm;
            probe_found_ = true;
            stop_motion("Idle");
        } else if (needed_s <= left_s) {
            path.push_back(position);
            planner_.pop_front();
        }
        left_s -= needed_s;
    }
    if (braking_s_ > 0) {
        braking_s_ -= seconds;
        if (braking_s_ <= 0 && after_braking_ == "Idle") {
            stop_motion("Idle");
        } else if (braking_s_ <= 0) {
            state = after_braking_;
        }
    } else if (moves && planner_.empty()) {
        state = "Idle";
    }
}

bool Firmware::finish_line(double seconds) {
    for (; !pending_.empty() && planner_.size() < planner_blocks; pending_.pop_front()) {
        planner_.push_back(pending_.front());
        state = state == "Idle" ? "Run" : state;
    }
    if (!pending_.empty() || (drains_ && !planner_.empty())) {
        return false;
    }
    dwell_s_ -= seconds * speed;
    if (dwell_s_ > 0) {
        return false;
    }
    spindle = std::exchange(next_spindle_, std::nullopt).value_or(spindle);
    if (state == "Home") {
        position = Vec3(-setting(27));
        stop_motion("Idle");
    }
    if (const std::optional<bool> found = std::exchange(probe_found_, std::nullopt)) {
        if (!*found) {
            alarm(5);
        }
        answer("[PRB:" + point(probed_) + (*found ? ":1]" : ":0]"));
    }
    if (!std::exchange(lose_answer_, false)) {
        answer("ok");
    }
    return true;
}

void Firmware::read_lines(double seconds) {
    while (!wedged_ && !critical_ && braking_s_ <= 0 && !state.starts_with("Hold") &&
           !state.starts_with("Door")) {
        if (in_line_ && !finish_line(std::exchange(seconds, 0))) {
            return;
        }
        in_line_ = false;
        const std::size_t end = received_.find_first_of("\r\n");
        if (end == std::string::npos) {
            return;
        }
        const std::string line = received_.substr(0, end);
        received_.erase(0, end + 1);
        seconds = dwell_s_ = 0;
        drains_ = false;
        next_spindle_.reset();
        probe_found_.reset();
        const int error = execute(line);
        in_line_ = error == 0;
        if (error != 0) {
            answer("error:" + std::to_string(error));
        }
    }
}

}  // namespace stanok::test
