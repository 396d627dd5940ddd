#include "app/serial/protocol/faults.hpp"

#include <algorithm>
#include <array>

namespace stanok::serial {
namespace {

struct Meaning {
    int number;
    const char* what;
    const char* mend;
};

constexpr const char* garbled =
    N_("Electrical noise may have garbled the line: keep the USB cable away from the spindle's wires.");
constexpr const char* see_manual = N_("Look it up in the controller's manual.");
constexpr const char* retype = N_("Check what you typed.");
constexpr const char* home_again = N_("Press Reset, then home the machine again.");
constexpr const char* check_switches = N_("Check the switches and their wires, press Reset, and home again.");

constexpr std::array errors{
    Meaning{1, N_("A word has no letter."), garbled},
    Meaning{2, N_("A number is missing or malformed."), garbled},
    Meaning{3, N_("There is no such $ command."), retype},
    Meaning{4, N_("The value cannot be negative."), retype},
    Meaning{5, N_("Homing is switched off."), N_("If the machine has switches, set $22=1 in the console.")},
    Meaning{6, N_("The step pulse is too short."), N_("Set $0 to 3 or more.")},
    Meaning{7, N_("The stored settings could not be read, and the defaults are in force."),
            N_("Enter the machine's settings again before you move it.")},
    Meaning{8, N_("This command needs a machine at rest."), N_("Stop the machine first.")},
    Meaning{9, N_("The controller is locked by an alarm or a jog."), home_again},
    Meaning{10, N_("Soft limits need homing."), N_("If the machine has switches, set $22=1 in the console.")},
    Meaning{11, N_("The line is too long."), garbled},
    Meaning{12, N_("The setting asks for more steps a second than the controller can make."), retype},
    Meaning{13, N_("The safety door is open."), N_("Close it, then press Reset.")},
    Meaning{14, N_("The text is too long to store."), retype},
    Meaning{15, N_("The jog would leave the machine's travel."),
            N_("Jog the other way, or home the machine.")},
    Meaning{16, N_("The jog command is malformed."), garbled},
    Meaning{17, N_("Laser mode needs a PWM output."), N_("Set $32=0.")},
    Meaning{20, N_("The controller does not know a code in the line."), garbled},
    Meaning{21, N_("The line has two codes of one group."), garbled},
    Meaning{22, N_("No feed rate is set."), garbled},
    Meaning{23, N_("A code needs a whole number."), garbled},
    Meaning{24, N_("Two codes in the line both need the axis words."), garbled},
    Meaning{25, N_("A word is repeated."), garbled},
    Meaning{26, N_("The axis words are missing."), garbled},
    Meaning{27, N_("The line number is out of range."), garbled},
    Meaning{28, N_("A P or L word is missing."), garbled},
    Meaning{29, N_("The controller has no such work system."), garbled},
    Meaning{30, N_("G53 needs G00 or G01."), garbled},
    Meaning{31, N_("No code uses the axis words."), garbled},
    Meaning{32, N_("The arc has no end point in its plane."), garbled},
    Meaning{33, N_("The arc or the probing move cannot reach its target."), garbled},
    Meaning{34, N_("The arc's radius is too small."), garbled},
    Meaning{35, N_("The arc has no centre in its plane."), garbled},
    Meaning{36, N_("The line has words that nothing uses."), garbled},
    Meaning{37, N_("The tool length offset works only along Z."), garbled},
    Meaning{38, N_("The tool number is too large."), garbled},
};

constexpr std::array alarms{
    Meaning{1, N_("An axis has hit a limit switch, and the position may be lost."),
            N_("Press Reset, jog off the switch, and home the machine again.")},
    Meaning{2, N_("The move would leave the machine's travel. The position is kept."),
            N_("Press Reset, and check the work zero.")},
    Meaning{3, N_("The controller was reset while moving, so steps may be lost."),
            N_("Press Reset, then home the machine or set the zero anew.")},
    Meaning{4, N_("The probe was already in the state that the move looks for."),
            N_("Press Reset, raise the cutter off the plate, and check the probe's wires.")},
    Meaning{5, N_("The probe touched nothing."),
            N_("Press Reset, check the plate and its clip, and start closer to it.")},
    Meaning{6, N_("Homing was cut short by a reset."), home_again},
    Meaning{7, N_("The safety door was opened during homing."), home_again},
    Meaning{8, N_("A homing switch stayed pressed when the axis backed off."), check_switches},
    Meaning{9, N_("An axis did not find its homing switch."), check_switches},
    Meaning{10, N_("The second motor of an axis did not find its homing switch."), check_switches},
};

template <std::size_t Count>
const Meaning* look_up(const std::array<Meaning, Count>& table, int number) {
    const auto* found = std::ranges::find(table, number, &Meaning::number);
    return found == table.end() ? nullptr : found;
}

}  // namespace

Finding explain_error(int number) {
    const Meaning* meaning = look_up(errors, number);
    return {.code = "grbl-error",
            .what = meaning != nullptr
                        ? msg("The controller refused a line (error:{0}). {1}", number, msg(meaning->what))
                        : msg("The controller refused a line (error:{0}).", number),
            .mend = msg(meaning != nullptr ? meaning->mend : see_manual)};
}

Finding explain_alarm(int number, bool plain_grbl) {
    if (number == 0) {
        return {.code = "grbl-alarm",
                .what = msg("The controller has locked itself with an alarm."),
                .mend = msg("Press Reset, then home the machine or set the zero anew.")};
    }
    const Meaning* meaning = plain_grbl || number < 10 ? look_up(alarms, number) : nullptr;
    return {.code = "grbl-alarm",
            .what = meaning != nullptr ? msg("ALARM:{0}. {1}", number, msg(meaning->what))
                                       : msg("The controller has stopped with ALARM:{0}.", number),
            .mend = msg(meaning != nullptr ? meaning->mend : see_manual)};
}

bool keeps_position(int alarm) {
    return alarm == 2 || alarm == 4 || alarm == 5;
}

Finding link_lost() {
    return {.code = "link-lost",
            .what = msg("The link to the machine is lost. It may still be moving, with its spindle on."),
            .mend = msg("Press the machine's own emergency stop, check the cable, and connect again.")};
}

Finding controller_silent() {
    return {.code = "controller-silent",
            .what = msg("The controller has stopped answering. The machine may still be moving, with its "
                        "spindle on."),
            .mend = msg("Press the machine's own emergency stop, check the cable, and connect again.")};
}

Finding controller_stuck() {
    return {.code = "controller-stuck",
            .what = msg("The controller stands still and has left a line unanswered, so it was stopped."),
            .mend = msg(garbled)};
}

Finding controller_restarted() {
    return {.code = "controller-restarted",
            .what = msg("The controller has restarted, and its position is lost."),
            .mend = msg("Press Reset, then home the machine or set the zero anew.")};
}

Finding zero_changed() {
    return {
        .code = "zero-changed",
        .what = msg("The controller's work zero was changed by something else, so the machine was stopped."),
        .mend = msg("Press Reset, and check the work zero.")};
}

Finding line_noise() {
    return {.code = "line-noise",
            .what = msg("Something that makes no sense came from the controller, so it was stopped."),
            .mend = msg(garbled)};
}

}  // namespace stanok::serial
