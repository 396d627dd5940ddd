// Short ways to run a program and to state its moves.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "interpreter/program.hpp"

namespace stanok::test {

/// A bar stands for a line end.
inline gcode::Program run(std::string_view text, std::optional<gcode::Dialect> dialect = {},
                          gcode::Options options = {}) {
    options.dialect = dialect;
    return gcode::interpret(replace_all(text, "|", "\n"), options);
}

/// "R0,0,5 F10,0,5 CW20,0,5@15,0,5*2": each motion's kind, end, centre and turns. "P1.5" is a dwell.
inline std::string path_of(const std::vector<gcode::Move>& moves) {
    const auto point = [](const Vec3& p) {
        return format_number(p.x) + ',' + format_number(p.y) + ',' + format_number(p.z);
    };
    std::string text;
    for (const gcode::Move& move : moves) {
        if (const auto* dwell = std::get_if<gcode::Dwell>(&move.action)) {
            text += " P" + format_number(dwell->seconds);
        } else if (const gcode::Motion* motion = move.motion()) {
            text += std::array{" R", " F", " CW", " CCW"}.at(static_cast<std::size_t>(motion->kind)) +
                    point(motion->to.xyz);
            text += motion->is_arc() ? '@' + point(motion->centre) : "";
            text += motion->turns > 1 ? '*' + std::to_string(motion->turns) : "";
        }
    }
    return std::string(trim(text));
}

/// The codes of the findings that are at least this severe.
inline std::string codes_of(const Findings& findings, Severity least = Severity::error) {
    std::string text;
    for (const Finding& finding : findings) {
        text += finding.severity >= least ? ' ' + finding.code : "";
    }
    return std::string(trim(text));
}

inline std::vector<gcode::Motion> motions_of(const std::vector<gcode::Move>& moves) {
    std::vector<gcode::Motion> motions;
    for (const gcode::Move& move : moves) {
        if (move.motion() != nullptr) {
            motions.push_back(*move.motion());
        }
    }
    return motions;
}

}  // namespace stanok::test
