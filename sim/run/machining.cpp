#include "sim/run/machining.hpp"

#include <algorithm>

#include "sim/run/mill_faults.hpp"
#include "sim/stock/contact.hpp"
#include "sim/stock/round_part.hpp"

namespace stanok::sim {
namespace {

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

/// A round part judges the motion itself.
std::vector<Fault> round_faults(const RoundPart& part, const gcode::Motion& motion,
                                const CutConditions& conditions, int line) {
    std::vector<Fault> faults = part.faults(motion, conditions);
    std::erase_if(
        faults, [&](const Fault& fault) { return conditions.ignored[static_cast<std::size_t>(fault.kind)]; });
    for (Fault& fault : faults) {
        fault.finding.line = line;
    }
    return faults;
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
    return sim::fault_in_cutting(motion, cutter_, rotation_, !motion.is_arc() && upright(sweep));
}

void Machining::check(const gcode::Motion& motion, std::size_t piece, std::vector<Fault>& faults) const {
    const Sweep& sweep = sweeps_[piece];
    const auto look = [&](FaultKind kind, const auto& find) {
        if (ignored_[static_cast<std::size_t>(kind)] || std::ranges::count(faults, kind, &Fault::kind) > 0) {
            return;
        }
        if (const std::optional<Touch> found = find()) {
            Finding finding = describe_fault(kind, motion, setup_, cutter_, upright(sweep));
            finding.line = sweep.line;
            finding.place = found->place;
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
    const bool retracts = !motion.is_arc() && to.z >= from.z && Vec2(from) == Vec2(to) &&
                          cleared_at_ == from &&
                          (!setup_.blank.is_round() ||
                           (setup_.blank.shape == BlankShape::bar && motion.from.a_deg == motion.to.a_deg));
    cleared_at_ = to;
    std::vector<Fault> faults;
    if (retracts) {
        return faults;
    }
    sweeps_.clear();
    if (const RoundPart* round = part_.round()) {
        faults = round_faults(*round, motion, {setup_, cutter_, rotation_, ignored_}, line);
        part_.cut(motion, cutter_, line, move);
    } else {
        add_sweeps(motion, tip_, sweeps_, line, move);
    }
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
    if (const RoundPart* round = part_.round()) {
        return round->first_contact(motion, {setup_, cutter_, rotation_, ignored_});
    }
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
