#include "interpreter/rules.hpp"

namespace stanok::gcode {
namespace {

constexpr std::array<std::string_view, 4> names{"iso", "fanuc", "linuxcnc", "grbl"};

constexpr std::array<Rules, 4> table{{
    {.dialect = Dialect::iso, .subprograms = true, .dwell_in_ms = true, .motion_survives_g80 = true},
    {.dialect = Dialect::fanuc,
     .parameters = true,
     .macro_b = true,
     .subprograms = true,
     .dwell_in_ms = true,
     .dwell_point_means_seconds = true,
     .motion_survives_g80 = true,
     .point_matters = true,
     .last_code_wins = true,
     .short_lead_in = true,
     .lathe_in_diameters = true,
     .lead_in_f = true},
    {.dialect = Dialect::linuxcnc,
     .strict = true,
     .parameters = true,
     .o_words = true,
     .subprograms = true,
     .nist = true},
    {.dialect = Dialect::grbl, .nist = true, .basic_only = true},
}};

}  // namespace

std::string_view dialect_name(Dialect dialect) {
    return names.at(static_cast<std::size_t>(dialect));
}

std::optional<Dialect> dialect_named(std::string_view name) {
    for (const Dialect dialect : all_dialects) {
        if (dialect_name(dialect) == name) {
            return dialect;
        }
    }
    return std::nullopt;
}

Rules rules_for(Dialect dialect, bool lathe, bool guessed) {
    Rules rules = table.at(static_cast<std::size_t>(dialect));
    rules.lathe = lathe;
    rules.t_changes_tool = rules.basic_only ? !guessed : lathe && !rules.nist;
    if (guessed) {
        rules.guessed = true;
        rules.strict = false;
        rules.motion_survives_g80 = true;
        rules.subprograms = true;
    }
    return rules;
}

}  // namespace stanok::gcode
