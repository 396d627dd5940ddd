#include "sim/run/machining.hpp"

#include <algorithm>

#include "interpreter/path.hpp"
#include "sim/stock/contact.hpp"

namespace stanok::sim {
namespace {

constexpr double graze_mm = 0.01;  // less than this is rounding in the program, and no crash
constexpr double contact_mm = 0.0004;

/// A cylinder that rides `rise` above the tip.
Sweep collar(Sweep sweep, double radius, double rise) {
    sweep.tip = {.radius_mm = radius};
    sweep.from.z += rise;
    sweep.to.z += rise;
    return sweep;
}

/// Wood above the flutes is not cut even if the shank is slimmer than they are.
Sweep shank_of(const Sweep& sweep, const Cutter& cutter) {
    return collar(sweep, std::max(cutter.shank_radius_mm(), cutter.radius_mm()), cutter.flute_length_mm);
}

Sweep nut_of(const Sweep& sweep, const Cutter& cutter) {
    return collar(sweep, cutter.nut_diameter_mm / 2, cutter.stickout_mm);
}

std::optional<Touch> touch_box(const Box3& box, const Sweep& probe) {
    return probe.lowest() < box.max.z ? first_touch(Part(Blank{.box = box}), probe) : std::nullopt;
}

std::optional<Touch> touch_plane(double z, const Sweep& sweep) {
    if (sweep.lowest() >= z) {
        return std::nullopt;
    }
    const double fraction = sweep.from.z <= z ? 0 : (sweep.from.z - z) / (sweep.from.z - sweep.to.z);
    return Touch{fraction, sweep.at(fraction)};
}

bool upright(const Sweep& sweep) {
    return sweep.turn == 0 && glm::distance(Vec2(sweep.from), Vec2(sweep.to)) <= graze_mm;
}

double fraction_of(std::size_t piece, std::size_t pieces, const Touch& touch) {
    return (static_cast<double>(piece) + touch.fraction) / static_cast<double>(pieces);
}

Finding describe_fault(FaultKind kind, const gcode::Motion& motion, const Setup& setup,
                       const Cutter& cutter) {
    const double lowest = gcode::bounds(motion).min.z;
    const double depth = setup.blank.top() - lowest;
    const auto error = [](const char* code, Message what, Message mend) {
        return Finding{.code = code, .what = std::move(what), .mend = std::move(mend)};
    };
    switch (kind) {
        case FaultKind::rapid_cut:
            if (Vec2(motion.from.xyz) == Vec2(motion.to.xyz)) {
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
                         msg("The cutter goes {0} mm into the machine's table.", setup.table_z() - lowest),
                         msg("Check the depth and the Z zero."));
    }
}

}  // namespace

Machining::Machining(Setup setup) : setup_(std::move(setup)), part_(setup_.blank) {
    fit(setup_.cutter(setup_.first_tool));
}

Machining::Machining(Setup setup, Part part) : Machining(std::move(setup)) {
    part_ = std::move(part);
    setup_.blank = part_.blank();
}

void Machining::fit(const Cutter& cutter) {
    if (cutter != cutter_) {
        cleared_at_.reset();
    }
    cutter_ = cutter;
    tip_ = tip_of(cutter);
}

/// What would be wrong if the flutes met wood on this sweep.
std::optional<FaultKind> Machining::fault_in_cutting(const gcode::Motion& motion, const Sweep& sweep) const {
    if (motion.kind == gcode::MotionKind::rapid) {
        return FaultKind::rapid_cut;
    }
    if (rotation_ != gcode::Rotation::clockwise) {
        return rotation_ == gcode::Rotation::stopped ? FaultKind::spindle_off : FaultKind::spindle_reversed;
    }
    if (cutter_.shape == CutterShape::drill && (motion.is_arc() || !upright(sweep))) {
        return FaultKind::drill_sideways;
    }
    return std::nullopt;
}

void Machining::check(const gcode::Motion& motion, std::size_t piece, std::vector<Fault>& faults) const {
    const Sweep& sweep = sweeps_[piece];
    const auto look = [&](FaultKind kind, const auto& find) {
        if (ignored_[static_cast<std::size_t>(kind)] || std::ranges::count(faults, kind, &Fault::kind) > 0) {
            return;
        }
        if (const std::optional<Touch> found = find()) {
            Finding finding = describe_fault(kind, motion, setup_, cutter_);
            finding.line = sweep.line;
            finding.place = found->place;
            if (kind == FaultKind::beyond_flutes && upright(sweep)) {
                finding.severity =
                    Severity::warning;  // the shank only follows the flutes down their own hole
            }
            faults.push_back({kind, std::move(finding), fraction_of(piece, sweeps_.size(), *found)});
        }
    };
    const double depth = setup_.blank.top() - sweep.lowest();
    if (const auto kind = fault_in_cutting(motion, sweep); kind && depth > 0) {
        look(*kind, [&] { return first_touch(part_, sweep.grown(-graze_mm)); });
    }
    if (depth > cutter_.flute_length_mm && cutter_.flute_length_mm < cutter_.stickout_mm) {
        look(FaultKind::beyond_flutes,
             [&] { return first_touch(part_, shank_of(sweep, cutter_).grown(-graze_mm)); });
    }
    if (depth > cutter_.stickout_mm) {
        look(FaultKind::holder, [&] { return first_touch(part_, nut_of(sweep, cutter_).grown(-graze_mm)); });
    }
    for (const Clamp& clamp : setup_.clamps) {
        for (const Sweep& probe : {sweep, shank_of(sweep, cutter_), nut_of(sweep, cutter_)}) {
            look(FaultKind::clamp, [&] { return touch_box(clamp.box, probe.grown(-graze_mm)); });
        }
    }
    if (sweep.lowest() < setup_.table_z()) {
        look(FaultKind::table, [&] { return touch_plane(setup_.table_z() - graze_mm, sweep); });
    }
}

std::vector<Fault> Machining::faults(const gcode::Motion& motion, int line) const {
    return Machining(*this).cut(motion, line);
}

std::vector<Fault> Machining::cut(const gcode::Motion& motion, int line, std::uint32_t move) {
    const Vec3& from = motion.from.xyz;
    const Vec3& to = motion.to.xyz;
    const bool retracts = !motion.is_arc() && to.z >= from.z && Vec2(from) == Vec2(to) && cleared_at_ == from;
    cleared_at_ = to;
    std::vector<Fault> faults;
    if (retracts) {
        return faults;
    }
    sweeps_.clear();
    add_sweeps(motion, tip_, sweeps_, line, move);
    for (std::size_t piece = 0; piece < sweeps_.size(); ++piece) {
        check(motion, piece, faults);
        part_.cut(sweeps_[piece]);
    }
    if (faults.size() > 1) {
        std::ranges::stable_sort(faults, {}, &Fault::fraction);
    }
    return faults;
}

std::optional<Contact> Machining::first_contact(const gcode::Motion& motion) const {
    std::vector<Sweep> sweeps;
    add_sweeps(motion, tip_, sweeps);
    std::optional<Contact> first;
    for (std::size_t piece = 0; piece < sweeps.size() && !first; ++piece) {
        const auto offer = [&](const std::optional<Touch>& touch, Obstacle obstacle, bool by_holder) {
            if (touch && (!first || fraction_of(piece, sweeps.size(), *touch) < first->fraction)) {
                first = {fraction_of(piece, sweeps.size(), *touch), touch->place, obstacle, by_holder};
            }
        };
        const Sweep& sweep = sweeps[piece];
        bool by_holder = false;
        for (const Sweep& whole : {sweep, shank_of(sweep, cutter_), nut_of(sweep, cutter_)}) {
            const Sweep probe = whole.grown(-contact_mm);
            offer(first_touch(part_, probe), Obstacle::wood, by_holder);
            for (const Clamp& clamp : setup_.clamps) {
                offer(touch_box(clamp.box, probe), Obstacle::clamp, by_holder);
            }
            if (setup_.spoilboard_mm > 0) {
                offer(touch_box(setup_.spoilboard(), probe), Obstacle::spoilboard, by_holder);
            }
            by_holder = true;
        }
        offer(touch_plane(setup_.table_z() - contact_mm, sweep), Obstacle::table, false);
    }
    return first;
}

std::optional<double> first_contact(const gcode::Motion& motion, const Cutter& cutter, const Box3& box) {
    std::vector<Sweep> sweeps;
    add_sweeps(motion, tip_of(cutter), sweeps);
    for (std::size_t piece = 0; piece < sweeps.size(); ++piece) {
        if (const auto touch = touch_box(box, sweeps[piece].grown(-contact_mm))) {
            return fraction_of(piece, sweeps.size(), *touch);
        }
    }
    return std::nullopt;
}

}  // namespace stanok::sim
