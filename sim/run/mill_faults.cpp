#include "sim/run/mill_faults.hpp"

#include "interpreter/path.hpp"

namespace stanok::sim {
namespace {

Finding error_for(FaultKind kind, const gcode::Motion& motion, const Setup& setup, const Cutter& cutter) {
    const double lowest = gcode::bounds(motion).min.z;
    const double depth = setup.blank.top() - lowest;
    const auto error = [](const char* code, Message what, Message mend) {
        return Finding{.code = code, .what = std::move(what), .mend = std::move(mend)};
    };
    switch (kind) {
        case FaultKind::rapid_cut:
            if (Vec2(motion.from.xyz) == Vec2(motion.to.xyz) && motion.from.a_deg == motion.to.a_deg) {
                return error("rapid-cut", msg("The cutter enters the wood {0} mm deep at rapid.", depth),
                             msg("Use G01 and F to go into wood."));
            }
            return error("rapid-cut",
                         msg("The cutter runs through the wood at rapid, up to {0} mm deep.", depth),
                         msg("Lift it above the stock first, or use G01 and F."));
        case FaultKind::spindle_off:
            return error("spindle-off-cut", msg("The cutter meets the wood while the spindle stands still."),
                         msg("Start the spindle with M03 and S before cutting."));
        case FaultKind::spindle_reversed:
            return error("spindle-reversed",
                         msg("The spindle turns backwards (M04), so the cutter rubs instead of cutting."),
                         msg("Use M03."));
        case FaultKind::drill_sideways:
            return error("drill-sideways", msg("The drill moves sideways in the wood, and would snap."),
                         msg("Lift it out of the hole first, or mill with a cutter."));
        case FaultKind::beyond_flutes:
            return error("beyond-flutes",
                         msg("The cut is deeper than the {0} mm of flute, so the shank rubs on the wood.",
                             cutter.flute_length_mm),
                         msg("Cut in shallower passes, or take a longer cutter."));
        case FaultKind::holder:
            return error("holder-collision",
                         msg("The collet nut hits the wood: the tip is {0} mm below the top, and the cutter "
                             "sticks out {1} mm.",
                             depth, cutter.stickout_mm),
                         msg("Cut less deep, or take a longer cutter."));
        case FaultKind::clamp:
            return error("clamp-collision", msg("The tool hits a clamp."),
                         msg("Pass above the clamp or round it, or move the clamp."));
        default:
            return error("table-cut",
                         msg("The cutter goes {0} mm into the machine's table.", table_z(setup) - lowest),
                         msg("Check the depth and the Z zero."));
    }
}

}  // namespace

double table_z(const Setup& setup) {
    return setup.blank.is_round() && setup.machine
               ? setup.machine->table.max.z + machine_offset(setup, *setup.machine).z
               : setup.table_z();
}

std::optional<FaultKind> fault_in_cutting(const gcode::Motion& motion, const Cutter& cutter,
                                          gcode::Rotation rotation, bool upright) {
    if (motion.kind == gcode::MotionKind::rapid) {
        return FaultKind::rapid_cut;
    }
    if (rotation != gcode::Rotation::clockwise) {
        return rotation == gcode::Rotation::stopped ? FaultKind::spindle_off : FaultKind::spindle_reversed;
    }
    if (cutter.shape == CutterShape::drill && !upright) {
        return FaultKind::drill_sideways;
    }
    return std::nullopt;
}

Finding describe_fault(FaultKind kind, const gcode::Motion& motion, const Setup& setup, const Cutter& cutter,
                       bool upright) {
    Finding finding = error_for(kind, motion, setup, cutter);
    if (kind == FaultKind::beyond_flutes && upright) {
        finding.severity = Severity::warning;  // the shank only follows the flutes down their own hole
    }
    return finding;
}

}  // namespace stanok::sim
