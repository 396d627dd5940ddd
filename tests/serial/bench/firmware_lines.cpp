// The lines that the stand-in understands. It knows only what a lowered program may hold.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/numbers.hpp"
#include "tests/serial/bench/firmware.hpp"

namespace stanok::test {

int Firmware::execute(const std::string& line) {
    lines.push_back(line);
    if (line.empty() || line.find_first_of("(;") != std::string::npos) {
        complaints.push_back("an empty line or a comment: " + line);
    }
    const bool writes_eeprom = line.find("G10L") != std::string::npos ||
                               (line.find('=') != std::string::npos && !line.starts_with("$J"));
    if (writes_eeprom && (!received_.empty() || !planner_.empty())) {
        complaints.push_back("a write to the EEPROM did not go alone: " + line);
    }
    if (line.starts_with("$J") && received_.find('\n') != std::string::npos) {
        complaints.emplace_back("a line waits behind a jog");
    }
    if (!unanswered.empty() && line.find(unanswered) != std::string::npos) {
        unanswered.clear();
        lose_answer_ = true;
    }
    if (line.size() > 79) {
        return 11;
    }
    if (line.starts_with('$')) {
        return execute_system(line);
    }
    if (!line.empty() && (state == "Alarm" || state == "Jog")) {
        return 9;
    }
    return !refused.empty() && line.find(refused) != std::string::npos ? 20 : execute_block(line, false);
}

int Firmware::execute_system(const std::string& line) {
    const std::size_t equals = line.find('=');
    if (line.starts_with("$J=")) {
        if (state != "Idle" && state != "Jog") {
            return 8;
        }
        const std::tuple modes{motion_, incremental_, feed_};
        motion_ = 10;
        feed_ = 0;
        const int error = execute_block(std::string_view(line).substr(3), true);
        std::tie(motion_, incremental_, feed_) = modes;
        return error;
    }
    if (line == "$G") {
        const std::string code = motion_ == 382 ? "38.2" : std::to_string(motion_ / 10);
        answer("[GC:G" + code + " G" + std::to_string(54 + system_) + " G17 G21 " +
               (incremental_ ? "G91" : "G90") + " G94 " + (spindle ? "M3" : "M5") + " M9 T0 F" +
               format_number(feed_) + " S0]");
    } else if (state != "Idle" && state != "Alarm") {
        return 8;
    } else if (line == "$I") {
        answer("[VER:" + version + "]\r\n[OPT:V,15,128]");
    } else if (line == "$$") {
        for (const auto& [number, value] : settings) {
            answer('$' + std::to_string(number) + '=' + value);
        }
    } else if (line == "$#") {
        for (std::size_t system = 0; system < offsets.size(); ++system) {
            answer("[G" + std::to_string(54 + system) + ':' + point(offsets[system]) + ']');
        }
        for (const std::string name : {"G28", "G30", "G92"}) {
            answer('[' + name + ':' + point(Vec3(0)) + ']');
        }
        answer("[TLO:0.000]\r\n[PRB:" + point(probed_) + ":0]");
    } else if (line == "$X") {
        answer("[MSG:Caution: Unlocked]");
        state = "Idle";
    } else if (line == "$H") {
        if (setting(22) == 0) {
            return 5;
        }
        state = "Home";
        dwell_s_ = 0.1 * speed;
    } else if (const auto number = parse_number(line.substr(1, equals - 1));
               number && equals != std::string::npos) {
        settings[static_cast<int>(*number)] = line.substr(equals + 1);
    } else {
        return 3;
    }
    return 0;
}

int Firmware::set_code(char letter, int tenths) {
    const auto among = [&](std::initializer_list<int> codes) {
        return std::ranges::count(codes, tenths) > 0;
    };
    if (letter == 'M') {
        drains_ = true;
        next_spindle_ = among({30, 40, 50}) ? std::optional(tenths != 50) : next_spindle_;
        return among({30, 40, 50, 80, 90}) ? 0 : 20;
    }
    if (among({0, 10, 20, 30, 382})) {
        motion_ = tenths;
    } else if (among({170, 180, 190})) {
        plane_ = tenths;
    } else if (among({40, 100, 530})) {
        once_ = tenths;
    } else if (among({900, 910})) {
        incremental_ = tenths == 910;
    } else if (tenths >= 540 && tenths <= 590) {
        system_ = static_cast<std::size_t>(tenths - 540) / 10;
        until_offset_ = 0;
    } else if (!among({210, 400, 490, 921, 940})) {
        return 20;
    }
    return 0;
}

int Firmware::execute_block(std::string_view text, bool jog) {
    Words words;
    once_ = 0;
    while (!text.empty()) {
        const char letter = text.front();
        const std::size_t end = std::min(text.find_first_not_of("-.0123456789", 1), text.size());
        const std::optional<double> number = parse_number(text.substr(1, end - 1));
        text.remove_prefix(end);
        if (letter < 'A' || letter > 'Z' || !number) {
            return number ? 1 : 2;
        }
        if (letter == 'G' || letter == 'M') {
            if (const int error = set_code(letter, static_cast<int>(std::lround(*number * 10)))) {
                return error;
            }
        } else if (std::string_view("XYZIJKFSPL").find(letter) == std::string_view::npos) {
            return 20;
        } else if (!words.emplace(letter, *number).second) {
            return 25;
        }
    }
    feed_ = words.contains('F') ? words['F'] : feed_;
    if (once_ == 40) {
        drains_ = true;
        dwell_s_ = words['P'];
    } else if (once_ == 100) {
        offsets.at(static_cast<std::size_t>(words['P']) - 1) = {words['X'], words['Y'], words['Z']};
        until_offset_ = 0;
    } else if (words.contains('X') || words.contains('Y') || words.contains('Z')) {
        return plan(words, jog);
    }
    return 0;
}

int Firmware::plan(Words& words, bool jog) {
    const Vec3 base = incremental_ ? planned_end_ : offsets.at(system_);
    Vec3 target = planned_end_;
    for (int axis = 0; axis < 3; ++axis) {
        if (const auto word = words.find(static_cast<char>('X' + axis)); word != words.end()) {
            target[axis] = word->second + (once_ == 530 ? 0 : base[axis]);
        }
    }
    if (motion_ != 0 && feed_ <= 0) {
        return 22;
    }
    if (setting(20) != 0 &&
        !Box3{-Vec3(setting(130), setting(131), setting(132)), Vec3(0)}.contains(target)) {
        if (jog) {
            return 15;
        }
        alarm(2);
        return 0;
    }
    if (motion_ == 382 && (probe_shorted || position.z <= plate_z)) {
        alarm(4);
        return 0;
    }
    if (motion_ == 20 || motion_ == 30) {
        if (const int error = plan_arc(words, target)) {
            return error;
        }
    } else if (motion_ == 382) {
        drains_ = true;
        probe_found_ = false;
    }
    pending_.push_back({target, motion_ == 0 ? setting(110) : feed_, motion_ == 382});
    planned_end_ = target;
    state = jog ? "Jog" : state;
    return 0;
}

// In single precision, as the firmware reckons.
int Firmware::plan_arc(Words& words, const Vec3& target) {
    const int u = std::array{0, 2, 1}.at(static_cast<std::size_t>(plane_ - 170) / 10);
    const int v = (u + 1) % 3;
    const auto single = [](double value) { return static_cast<float>(value); };
    if (!words.contains(static_cast<char>('X' + u)) && !words.contains(static_cast<char>('X' + v))) {
        return 32;
    }
    if (!words.contains(static_cast<char>('I' + u)) && !words.contains(static_cast<char>('I' + v))) {
        return 35;
    }
    const glm::vec2 from{-single(words[static_cast<char>('I' + u)]),
                         -single(words[static_cast<char>('I' + v)])};
    const glm::vec2 centre = glm::vec2(single(planned_end_[u]), single(planned_end_[v])) - from;
    const glm::vec2 to = glm::vec2(single(target[u]), single(target[v])) - centre;
    const double radius = glm::length(from);
    const double off = std::abs(glm::length(to) - radius);
    if (off > 0.005 && (off > 0.5 || off > 0.001 * radius)) {
        return 33;
    }
    double turn = std::atan2(from.x * to.y - from.y * to.x, glm::dot(from, to));
    if (motion_ == 20 ? turn >= -5e-7 : turn <= 5e-7) {
        turn += motion_ == 20 ? -2 * pi : 2 * pi;
    }
    const double tolerance = setting(12);
    const double chords =
        std::floor(std::abs(turn * radius / 2) / std::sqrt(tolerance * (2 * radius - tolerance)));
    for (int chord = 1; chord < chords; ++chord) {
        const double angle = std::atan2(from.y, from.x) + turn * chord / chords;
        Vec3 end = planned_end_ + (target - planned_end_) * (chord / chords);
        end[u] = centre.x + radius * std::cos(angle);
        end[v] = centre.y + radius * std::sin(angle);
        pending_.push_back({end, feed_});
    }
    return 0;
}

}  // namespace stanok::test
