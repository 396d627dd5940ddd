// How the dialects differ, as data. The rest of the interpreter asks these and never which dialect it reads;
// which G codes each dialect has is in running/g_codes.cpp.
#pragma once

#include "interpreter/dialect.hpp"

namespace stanok::gcode {

struct Rules {
    Dialect dialect = Dialect::iso;
    bool lathe = false;

    /// Refuses the loose forms that other controls take: nested comments, axis words before any G00, and so
    /// on.
    bool strict = false;
    bool guessed = false;      ///< It also takes the G codes that all the looser controls share.
    bool parameters = false;   ///< #1 and expressions.
    bool o_words = false;      ///< o100 sub, named parameters, polar @ and ^.
    bool macro_b = false;      ///< IF, GOTO, WHILE, M97, vacant variables.
    bool subprograms = false;  ///< M98 and M99.

    bool dwell_in_ms = false;
    bool dwell_point_means_seconds = false;  ///< Haas: P1.5 is seconds although P1500 is milliseconds.
    bool motion_survives_g80 = false;
    bool point_matters = false;   ///< Some controls of the family read X10 as 0.010.
    bool last_code_wins = false;  ///< Of two G codes of one group in a block.
    bool short_lead_in = false;   ///< G41 may start with a move shorter than the cutter's radius.
    /// As in the NIST interpreter: G99 at the start; cycles feed out to the initial level; G52 is G92's
    /// offset; D0 and H0 mean the tool in the spindle; G41 may start on an arc.
    bool nist = false;
    bool t_changes_tool = false;  ///< With no M06, as a turret or an operator does.
    bool lathe_in_diameters = false;
    bool lead_in_f = false;   ///< Threads take their lead from F rather than K.
    bool basic_only = false;  ///< The control itself has no cycles and no compensation.
};

/// A dialect that was only guessed at is not strict, since the program may be for a relative of that control.
Rules rules_for(Dialect dialect, bool lathe, bool guessed);

}  // namespace stanok::gcode
