#include "sim/control/wording.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "sim/control/round_work.hpp"

namespace stanok::control {

namespace {

struct Word {
    std::string_view name;
    std::string_view text;
};

constexpr std::array mode_words{Word{"idle", N_("IDLE")},
                                Word{"homing", N_("HOMING")},
                                Word{"jogging", N_("JOG")},
                                Word{"probing", N_("PROBING")},
                                Word{"mdi", N_("MDI")},
                                Word{"running", N_("RUNNING")},
                                Word{"paused", N_("PAUSED")},
                                Word{"tool-change", N_("TOOL CHANGE")},
                                Word{"stopping", N_("STOPPING")},
                                Word{"alarm", N_("ALARM")},
                                Word{"emergency-stop", N_("E-STOP")}};

constexpr std::array paper_words{
    Word{"absent", N_("No paper is under the cutter.")},
    Word{"sliding", N_("The paper slides freely. Go lower, in ever smaller steps.")},
    Word{"dragging", N_("The paper drags: the cutter is a sheet above the surface. Set Z now.")},
    Word{"pinched", N_("The paper is pinched. Go no lower.")}};

constexpr std::array<std::string_view, 11> event_names{"command",  "refused", "homed",       "touched-off",
                                                       "mdi-done", "paused",  "tool-change", "finished",
                                                       "crash",    "alarm",   "note"};

constexpr std::array button_words{Word{"release-emergency-stop", N_("Release the emergency stop")},
                                  Word{"reset", N_("Reset")},
                                  Word{"rewind", N_("Rewind to before the crash")},
                                  Word{"set-spindle", N_("Stop the spindle")},
                                  Word{"quick-setup", N_("Set everything up for me")},
                                  Word{"place-blank", N_("Lay a fresh blank")},
                                  Word{"hold-blank", N_("Put four clamps")},
                                  Word{"touch-off", N_("Touch off")},
                                  Word{"start", N_("Start")},
                                  Word{"step-block", N_("Next block")},
                                  Word{"stop", N_("Stop")},
                                  Word{"resume", N_("Resume")},
                                  Word{"change-tool", N_("Change it for me")}};

constexpr std::array log_words{Word{"power-cycle", N_("The machine is switched off and on.")},
                               Word{"emergency-stop", N_("Emergency stop.")},
                               Word{"release-emergency-stop", N_("The emergency stop is released.")},
                               Word{"reset", N_("The control is reset.")},
                               Word{"rewind", N_("Rewound to just before the crash.")},
                               Word{"remove-blank", N_("The blank is taken off the table.")},
                               Word{"quick-setup", N_("The job is set up automatically.")},
                               Word{"simulate", N_("The program is simulated.")},
                               Word{"stop", N_("Stopped by the operator.")},
                               Word{"resume", N_("The program goes on.")},
                               Word{"change-tool", N_("The cutter is changed, and Z is corrected for it.")}};

template <class Words>
Message word_for(const Words& words, const Command& command) {
    const auto found = std::ranges::find(words, name_of(command), &Word::name);
    return found == words.end() ? Message{} : msg(found->text);
}

struct LogEntry {
    const Snapshot& after;

    Message operator()(const ChooseMachine& choose) const {
        return msg("The machine is now {0}.", choose.id);
    }
    Message operator()(const SetSpindle& spindle) const {
        return spindle.on ? msg("The spindle is started.") : msg("The spindle is stopped.");
    }
    Message operator()(const PlaceBlank& place) const {
        if (place.blank.is_round()) {
            return msg("A blank of Ø{0} × {1} mm is put in the chuck.", 2 * place.blank.radius_mm(),
                       length_of(place.blank));
        }
        const Box3& box = place.blank.box;
        return msg("A blank of {0} × {1} × {2} mm is laid at X{3} Y{4}.", box.size().x, box.size().y,
                   box.size().z, box.min.x, box.min.y);
    }
    Message operator()(const HoldBlank& hold) const {
        if (after.lathe || hold.grip_mm || hold.tailstock) {
            return hold.tailstock ? msg("The blank is held by the chuck and the tailstock.")
                                  : msg("The blank is held by the chuck alone.");
        }
        return hold.tape ? msg("The blank is taped down.") : msg("Clamps in place: {0}.", hold.clamps.size());
    }
    Message operator()(const FitCutter& fit) const {
        if (after.lathe) {
            return fit.cutter ? msg("Tool fitted: {0}.", sim::describe(*fit.cutter))
                              : msg("The tool is taken out.");
        }
        return fit.cutter ? msg("Cutter fitted: {0}.", sim::describe(*fit.cutter))
                          : msg("The cutter is taken out.");
    }
    Message operator()(const Zero& zero) const {
        return msg("{0} is set to {1} in {2}, at machine {0}{3}.", letter_of(zero.axis), zero.value,
                   work_system_name(after.modes.work_system), after.shown(after.machine, zero.axis));
    }
    Message operator()(const SetOffset& set) const {
        if (after.lathe) {
            return msg("The zero of {0} is now at X{1} Z{2}.", work_system_name(set.work_system),
                       after.shown(set.origin, Axis::x), set.origin.xyz.z);
        }
        return msg("The zero of {0} is now at X{1} Y{2} Z{3}.", work_system_name(set.work_system),
                   set.origin.xyz.x, set.origin.xyz.y, set.origin.xyz.z);
    }
    Message operator()(const SetTool& set) const {
        return msg("T{0} is changed in the tool table.", set.number);
    }
    Message operator()(const Mdi& mdi) const { return msg("MDI: {0}", mdi.block); }
    Message operator()(const Start& start) const {
        if (start.regardless) {
            return msg("The program is started although the check found an error.");
        }
        return start.line > 0 ? msg("{0} is started from line {1}.", after.program_name, start.line)
                              : msg("{0} is started.", after.program_name);
    }
    Message operator()(const RemoveBlank& remove) const {
        return after.lathe ? msg("The blank is taken out of the chuck.") : word_for(log_words, remove);
    }
    Message operator()(const ChangeTool& change) const {
        return after.lathe ? msg("The tool is changed.") : word_for(log_words, change);
    }
    template <class Other>
    Message operator()(const Other& other) const {
        return word_for(log_words, other);
    }
};

}  // namespace

Refusal refuse(std::string code, Message what, Message mend, std::vector<Remedy> remedies) {
    return {{.code = std::move(code), .what = std::move(what), .mend = std::move(mend)}, std::move(remedies)};
}

Refusal no_cutter(bool lathe, std::vector<Remedy> remedies) {
    return refuse(
        "no-cutter",
        lathe ? msg("There is no tool in the tool post.") : msg("There is no cutter in the spindle."),
        msg("Fit one on the Setup page."), std::move(remedies));
}

Refusal plate_left() {
    return refuse("plate-left", msg("The touch plate still lies under the cutter."),
                  msg("Take it away first."), {remedy(PlaceGauge{Gauge::none})});
}

Refusal still_moving() {
    return refuse("busy", msg("The machine is still moving."), msg("Wait until it stands still."));
}

Remedy remedy(Command command) {
    Message label = word_for(button_words, command);
    if (const auto* home = std::get_if<Home>(&command)) {
        label = home->axis ? msg("Home {0}", letter_of(*home->axis)) : msg("Home all axes");
    } else if (const auto* place = std::get_if<PlaceGauge>(&command)) {
        label = place->gauge == Gauge::none ? msg("Take the plate away") : msg("Lay the plate");
    } else if (const auto* zero = std::get_if<Zero>(&command)) {
        label = msg("Set {0} to {1}", letter_of(zero->axis), zero->value);
    }
    return {std::move(label), std::move(command)};
}

Message log_entry(const Command& command, const Snapshot& after) {
    return std::visit(LogEntry{after}, command);
}

Message describe(Mode mode) {
    return msg(mode_words[static_cast<std::size_t>(mode)].text);
}

Message describe(PaperFeel feel) {
    return msg(paper_words[static_cast<std::size_t>(feel)].text);
}

std::string work_system_name(int work_system) {
    return work_system < 6 ? "G" + std::to_string(54 + work_system)
                           : "G59." + std::to_string(work_system - 5);
}

std::string_view name_of(Mode mode) {
    return mode_words[static_cast<std::size_t>(mode)].name;
}

std::string_view name_of(EventKind kind) {
    return event_names[static_cast<std::size_t>(kind)];
}

std::string_view name_of(PaperFeel feel) {
    return paper_words[static_cast<std::size_t>(feel)].name;
}

}  // namespace stanok::control
