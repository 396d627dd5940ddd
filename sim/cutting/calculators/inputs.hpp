// What the calculators' own files share: short ways to declare inputs, and the list of themselves.
#pragma once

#include "sim/cutting/calculators/calculator.hpp"

namespace stanok::cutting {

using worksheet::choice_input;
using worksheet::mm;
using worksheet::mm_min;
using worksheet::only_for;
using worksheet::under;

inline constexpr const char* m_min = N_("m/min");
inline constexpr const char* m_s = N_("m/s");
inline constexpr const char* per_minute = N_("rpm");

inline Input diameter_input(const char* usual) {
    return {"diameter", msg("Diameter d"), mm, usual, 0.1, 500};
}

inline Input teeth_input() {
    return {"teeth", msg("Teeth Z"), "", "2", 1, 100, InputKind::whole};
}

inline Input rpm_input(const char* usual) {
    return {"rpm", msg("Speed n"), per_minute, usual, 1, 100'000};
}

inline Input material_input() {
    return {.key = "material", .label = msg("Material"), .usual = "pine", .kind = InputKind::material};
}

/// Steps that several calculators take.
double speed_step(Worked& worked, double diameter_mm, double rpm);
double roughness_step(Worked& worked, double diameter_mm, int teeth, double runout_mm, double roughness_mm);

Calculator wood_calculator();
Calculator boards_calculator();
Calculator mode_calculator();
Calculator speeds_calculator();
Calculator roughness_calculator();
Calculator cusp_calculator();
Calculator drill_calculator();
Calculator arc_calculator();

}  // namespace stanok::cutting
