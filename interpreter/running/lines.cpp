// Straight moves, their rounded or bevelled corners, and probing.
#include <cmath>

#include "interpreter/running/handlers.hpp"

namespace stanok::gcode {
namespace {

Probe probe_kind(Code code) {
    constexpr std::array kinds{Probe::toward_or_fail, Probe::toward, Probe::away_or_fail, Probe::away};
    return code == 310 ? Probe::toward : kinds.at(static_cast<std::size_t>(code - 382));
}

}  // namespace

void travel_with_corner(Machine& machine, const Block& block, const Motion& motion) {
    struct CornerWord {
        char address;
        Corner kind;
        bool applies;
    };
    const bool in_profile = machine.recording != nullptr && machine.rules.nist;
    const bool lathe_line = machine.rules.lathe && !machine.rules.nist && !motion.is_arc();
    for (const CornerWord& word : {CornerWord{'>', Corner::round, true},
                                   {'<', Corner::chamfer, true},
                                   {'A', Corner::round, in_profile},
                                   {'C', Corner::chamfer_as_round, in_profile},
                                   {'R', Corner::round, lathe_line},
                                   {'C', Corner::chamfer, lathe_line},
                                   {'I', Corner::chamfer, lathe_line},
                                   {'K', Corner::chamfer, lathe_line}}) {
        if (word.applies && block.get(word.address, 0) != 0) {
            machine.travel_to_corner(motion, word.kind, std::abs(machine.length(block, word.address)));
            return;
        }
    }
    machine.travel(motion);
}

void straight_move(Machine& machine, const Block& block, Code code) {
    if (!block.has_any(axis_letters) && !machine.rules.strict) {
        return;
    }
    const Motion motion =
        machine.motion_to(code == 0 ? MotionKind::rapid : MotionKind::feed, machine.target(block));
    machine.memory.faulty_arc.reset();
    if (block.has_any(letters("<>ACRIK"))) {
        travel_with_corner(machine, block, motion);
    } else {
        machine.travel(motion);
    }
}

void probe(Machine& machine, const Block& block, Code code) {
    refuse_under_compensation(machine, code_name('G', code));
    Motion motion = machine.motion_to(MotionKind::feed, machine.target(block));
    if (motion.from == motion.to) {
        machine.log.fail("missing-word", {},
                         {msg("The probing move has no length."),
                          msg("Give a point beyond the surface that the probe should find.")});
    }
    motion.probe = probe_kind(code);
    machine.travel(motion);
    machine.state.probed = machine.state.position;
    if (code == 310) {
        machine.modes.motion = machine.modes.plain_motion;
    }
}

}  // namespace stanok::gcode
