// F, S, T and the M codes.
#include <algorithm>
#include <cmath>
#include <utility>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

constexpr int last_machine_code = 199;
constexpr double metres_per_foot = 0.3048;

void change_tool(Machine& machine) {
    State& state = machine.state;
    refuse_under_compensation(machine, "M06");
    if (!machine.rules.t_changes_tool) {
        machine.set_rotation(Rotation::stopped);
    }
    state.tool = state.selected_tool;
    machine.emit(ToolChange{state.tool});
}

void check_spindle_codes(Machine& machine, const Block& block, const CodeWord& word) {
    const auto group_of = [&machine](int tenths) {
        if (tenths >= 30 && tenths <= 50) {
            return 1;
        }
        return tenths == 90 || (machine.rules.strict && (tenths == 70 || tenths == 80)) ? 2 : 0;
    };
    for (const CodeWord* earlier = block.m_words.data(); earlier != &word; ++earlier) {
        if (group_of(word.tenths) != 0 && group_of(earlier->tenths) == group_of(word.tenths) &&
            earlier->tenths != word.tenths) {
            machine.log.fail("conflicting-codes", word.span,
                             {msg("{0} and {1} cannot both act in one block.",
                                  code_name('M', earlier->tenths), code_name('M', word.tenths)),
                              msg("Keep one of them, or start a new line for the second.")});
        }
    }
}

/// LinuxCNC's overrides, inputs, outputs and saved modes. False if the code is none of them.
bool run_linuxcnc_m_code(Machine& machine, const Block& block, const CodeWord& word) {
    const int number = word.tenths / 10;
    if (number == 61) {
        machine.state.tool = block.has('Q') ? machine.whole(block, 'Q', 0, last_tool) : machine.state.tool;
        machine.emit(ToolChange{machine.state.tool});
    } else if (number == 70 || number == 73) {
        machine.memory.saved_modes = machine.modes;
    } else if (number == 71) {
        machine.memory.saved_modes.reset();
    } else if (number == 72) {
        if (!machine.memory.saved_modes) {
            machine.log.fail("nothing-saved", word.span,
                             {msg("M72 has no modes to restore."), msg("Save them with M70 first.")});
        }
        restore_modes(machine, *machine.memory.saved_modes);
    }
    return (number >= 48 && number <= 53) || (number >= 60 && number <= 73 && number != 69);
}

void run_own_m_code(Machine& machine, const CodeWord& word) {
    const int number = word.tenths / 10;
    const std::string name = code_name('M', word.tenths);
    if (word.tenths % 10 != 0 || number > last_machine_code || (machine.rules.strict && number < 100)) {
        machine.log.fail("unknown-m-code", word.span,
                         {msg("{0} is not a code that Stanok can run.", name),
                          msg("Look it up in the reference of codes.")});
    }
    machine.log.warn("machine-m-code", word.span,
                     {msg("{0} is a machine's own code; it does nothing here.", name),
                      msg("Look it up in that machine's manual.")});
}

void end_program(Machine& machine) {
    Modes& modes = machine.modes;
    machine.flush();
    machine.set_rotation(Rotation::stopped);
    if (std::exchange(modes.coolant, {}) != Coolant{}) {
        machine.emit(modes.coolant);
    }
    machine.emit(Stop{StopKind::end});
    machine.reset();
    modes.incremental = false;
}

}  // namespace

void restore_modes(Machine& machine, Modes saved) {
    const Modes now = machine.modes;
    saved.motion = now.motion;
    saved.plain_motion = now.plain_motion;
    saved.compensation = now.compensation;
    saved.compensation_radius_mm = now.compensation_radius_mm;
    machine.set_tool_length(saved.length_compensation, saved.tool_length_mm);
    machine.modes = saved;
    machine.frame_changed();
    if (saved.spindle != now.spindle) {
        machine.emit(saved.spindle);
    }
    if (saved.coolant != now.coolant) {
        machine.emit(saved.coolant);
    }
}

void set_feed_and_speed(Machine& machine, const Block& block, Letters words) {
    Modes& modes = machine.modes;
    for (const char address : {'F', 'S'}) {
        if (block.get(address, 0) < 0) {
            machine.log.error("bad-value", block.span(address),
                              {msg("{0} cannot be negative.", address), msg("Remove the minus sign.")});
        }
    }
    if ((words & bit_of('F')) != 0) {
        modes.feed =
            std::abs(block['F']) * (modes.feed_mode == FeedMode::inverse_time ? 1 : machine.unit_mm());
        machine.memory.feed_reported = false;
    }
    if (machine.memory.constant_surface_speed) {
        modes.spindle.rpm = machine.memory.rpm_limit;
        if ((words & bit_of('S')) != 0) {
            modes.spindle.surface_speed_m_min = std::abs(block['S']) * (modes.inches ? metres_per_foot : 1);
        }
    } else if ((words & bit_of('S')) != 0) {
        modes.spindle = {modes.spindle.rotation, std::abs(block['S'])};
    }
}

void select_tool(Machine& machine, const Block& block) {
    State& state = machine.state;
    const Rules& rules = machine.rules;
    if (block.has('T')) {
        const int number = machine.whole(block, 'T', 0, last_tool);
        const Span span = block.span('T');
        const auto digits = std::ranges::count_if(
            machine.log.site().text.substr(span.begin, span.end - span.begin), is_digit);
        const bool with_offset = !rules.strict && number >= 100 && !state.tools.tools.contains(number) &&
                                 (digits == 4 || rules.lathe);
        state.selected_tool = with_offset ? number / 100 : number;
        if (with_offset || block.has_m(6)) {
            state.radius_offset = state.length_offset = with_offset ? number % 100 : 0;
        }
        if (rules.t_changes_tool && !block.has_m(6) && state.tool != state.selected_tool) {
            change_tool(machine);
        }
    }
    const auto remember = [&block](char address, int& offset) {
        if (const double value = block.get(address, -1);
            value >= 0 && value <= last_tool && value == std::floor(value)) {
            offset = static_cast<int>(value);
        }
    };
    if (!rules.lathe) {
        remember('D', state.radius_offset);
        remember('H', state.length_offset);
    }
}

void run_m_code(Machine& machine, const Block& block, const CodeWord& word) {
    Modes& modes = machine.modes;
    const Rules& rules = machine.rules;
    check_spindle_codes(machine, block, word);
    switch (word.tenths) {
        case 30:
        case 40:
            modes.spindle.rotation = word.tenths == 30 ? Rotation::clockwise : Rotation::counterclockwise;
            return;
        case 50:
        case 190:
            modes.spindle.rotation = Rotation::stopped;
            return;
        case 60:
            return change_tool(machine);
        case 70:
        case 80:
            (word.tenths == 70 ? modes.coolant.mist : modes.coolant.flood) = true;
            return;
        case 90:
            modes.coolant = {};
            return;
        case 0:
        case 10:
        case 20:
        case 300:
        case 980:
        case 990:
            return;  // these act after the block's move
        default:
            break;
    }
    if (!rules.strict && (word.tenths == 130 || word.tenths == 140)) {
        modes.spindle.rotation = word.tenths == 130 ? Rotation::clockwise : Rotation::counterclockwise;
        modes.coolant.flood = true;
    } else if (!(word.tenths == 170 && !rules.nist) && !(word.tenths == 970 && rules.macro_b) &&
               !(rules.o_words && word.tenths % 10 == 0 && run_linuxcnc_m_code(machine, block, word))) {
        run_own_m_code(machine, word);
    }
}

bool run_stops(Machine& machine, const Block& block) {
    if (block.has_m(0) || (block.has_m(60) && machine.rules.o_words)) {
        machine.emit(Stop{StopKind::pause});
    }
    if (block.has_m(1)) {
        machine.emit(Stop{StopKind::optional_pause});
    }
    const bool ends = block.has_m(2) || block.has_m(30);
    if (ends) {
        end_program(machine);
    }
    return ends;
}

Letters words_of_m_code(int tenths) {
    if (tenths == 970 || tenths == 980 || tenths == 990) {
        return letters("PLQ");
    }
    if (tenths >= 30 && tenths <= 50) {
        return letters("$");
    }
    return tenths <= 90 || tenths == 300 ? 0 : letters("PQLER$");
}

}  // namespace stanok::gcode
