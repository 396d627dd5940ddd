#include "app/serial/protocol/wire.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "base/numbers.hpp"
#include "base/strings.hpp"

namespace stanok::serial {
namespace {

constexpr std::size_t longest_reply = 512;

bool is_printable(char byte) {
    return byte >= ' ' && byte <= '~';
}

std::pair<std::string_view, std::string_view> cut_at(std::string_view text, char separator) {
    const std::size_t at = text.find(separator);
    return {text.substr(0, at), at == std::string_view::npos ? std::string_view() : text.substr(at + 1)};
}

State state_named(std::string_view field) {
    const auto [name, detail] = cut_at(field, ':');
    if (name == "Hold" || name == "Door") {
        if (detail == "0" || detail.empty()) {
            return State::held;
        }
        if (name == "Hold" || detail == "2") {
            return State::braking;
        }
        return detail == "1" ? State::door_open : State::other;
    }
    for (const auto& [known, state] : {std::pair{"Idle", State::idle},
                                       {"Run", State::run},
                                       {"Jog", State::jog},
                                       {"Alarm", State::alarm}}) {
        if (name == known) {
            return state;
        }
    }
    return State::other;
}

control::Inputs inputs_named(std::string_view pins) {
    const auto has = [&](char letter) { return pins.find(letter) != std::string_view::npos; };
    return {.limit = {{has('X'), has('Y'), has('Z'), false}}, .probe = has('P'), .door = has('D')};
}

std::optional<Report> read_report(std::string_view body) {
    const std::vector<std::string_view> fields = split(body, '|');
    Report report{.state = state_named(fields.front())};
    std::optional<Vec3> position;
    for (const std::string_view field : fields) {
        const auto [name, value] = cut_at(field, ':');
        if (name == "MPos" || name == "WPos") {
            position = read_point(value);
            report.in_work_coordinates = name == "WPos";
        } else if (name == "WCO") {
            report.work_offset = read_point(value);
        } else if (name == "Ov") {
            report.overrides = read_point(value);
        } else if (name == "FS" || name == "F") {
            report.feed = parse_number(cut_at(value, ',').first).value_or(0);
        } else if (name == "Pn") {
            report.inputs = inputs_named(value);
        }
    }
    if (!position) {
        return std::nullopt;
    }
    report.position = *position;
    return report;
}

Reply numbered(ReplyKind kind, std::string_view digits) {
    const double number = parse_number(digits).value_or(0);
    return {.kind = kind, .number = static_cast<int>(std::clamp(number, 0.0, 1e6))};
}

Reply named(ReplyKind kind, std::string_view text, char separator) {
    const auto [name, value] = cut_at(text, separator);
    return {.kind = kind, .name = std::string(name), .value = std::string(value)};
}

}  // namespace

bool may_send(std::string_view line) {
    return !line.empty() && line.size() <= longest_line && std::ranges::all_of(line, is_printable) &&
           line.find_first_of("!?~();") == std::string_view::npos;
}

std::vector<std::string> LineSplitter::take(std::string_view bytes) {
    std::vector<std::string> lines;
    for (const char byte : bytes) {
        const bool ends = byte == '\n' || byte == '\r';
        if (!ends) {
            partial_ += byte;
        }
        if ((ends && !partial_.empty()) || partial_.size() >= longest_reply) {
            lines.push_back(std::exchange(partial_, {}));
        }
    }
    return lines;
}

std::optional<Vec3> read_point(std::string_view text) {
    const std::vector<std::string_view> words = split(text, ',');
    Vec3 point{0};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::optional<double> number = axis < words.size() ? parse_number(words[axis]) : std::nullopt;
        if (!number || std::abs(*number) > 1e7) {
            return std::nullopt;
        }
        point[static_cast<int>(axis)] = *number;
    }
    return point;
}

Reply read_reply(std::string_view line) {
    if (line.starts_with('[') && line.ends_with(']')) {  // a message may be in any language
        return named(ReplyKind::message, line.substr(1, line.size() - 2), ':');
    }
    if (!std::ranges::all_of(line, is_printable)) {
        return {.kind = ReplyKind::noise};
    }
    if (line == "ok") {
        return {.kind = ReplyKind::ok};
    }
    if (line.starts_with("error:") || line.starts_with("ALARM:")) {
        return numbered(line.front() == 'e' ? ReplyKind::error : ReplyKind::alarm, cut_at(line, ':').second);
    }
    if (line.starts_with('<') && line.ends_with('>')) {
        if (const std::optional<Report> report = read_report(line.substr(1, line.size() - 2))) {
            return {.kind = ReplyKind::report, .report = *report};
        }
    }
    if (line.starts_with("Grbl")) {
        return {.kind = ReplyKind::banner};
    }
    if (line.starts_with('$') && line.find('=') != std::string_view::npos) {
        return named(ReplyKind::setting, line.substr(1), '=');
    }
    return {.kind = line.starts_with('>') ? ReplyKind::startup : ReplyKind::text};
}

Message printable(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes) {
        text += is_printable(byte) ? std::string(1, byte)
                                   : fmt::format("\\x{:02X}", static_cast<unsigned char>(byte));
    }
    return verbatim(std::move(text));
}

}  // namespace stanok::serial
