#include "sim/control/real/real_table.hpp"

#include <algorithm>
#include <utility>

namespace stanok::control {

namespace {

constexpr double same_place_mm = 0.01;
constexpr double graze_mm = 0.05;

Vec3 corner_of(const sim::Blank& blank) {
    return {Vec2(blank.box.min), blank.top()};
}

void draw(Workshop& workshop, Rigging rigging, double least_spoilboard_mm) {
    const double table_z = workshop.setup().machine->table.max.z;
    rigging.spoilboard_mm = std::max(least_spoilboard_mm, rigging.blank->bottom() - table_z);
    const Gauge gauge = workshop.gauge();
    const Vec3 over_plate = workshop.plate() ? workshop.plate()->centre() : Vec3(0);
    workshop.rig(std::move(rigging), true);
    workshop.place_gauge(gauge, over_plate);
}

}  // namespace

RealTable RealTable::for_task(const Vec3& zero_on_blank) {
    RealTable table;
    table.zero_on_blank_ = zero_on_blank;
    table.in_task_ = true;
    table.lose_position();
    return table;
}

Vec3 RealTable::zero_of(const sim::Blank& blank) const {
    return corner_of(blank) + zero_on_blank_ + shift_;
}

void RealTable::assume(Workshop& workshop, const sim::Setup& setup, const sim::Cutter& cutter) {
    Rigging rigging = workshop.rigging();
    rigging.blank = setup.blank;
    rigging.clamps = setup.clamps;
    rigging.tape = setup.held_from_below;
    rigging.tape = rigging.tape || !rigging.held();
    rigging.cutter = cutter;
    for (const auto& [number, each] : setup.cutters) {
        rigging.rack[number] = each;
    }
    spoilboard_mm_ = setup.spoilboard_mm;
    workshop.place_gauge(Gauge::none, {});
    draw(workshop, std::move(rigging), spoilboard_mm_);
    zero_on_blank_ = setup.work_origin - corner_of(setup.blank);
    shift_ = Vec3(0);
    adrift_ = {{in_task_, in_task_, true, false}};
    at_zero_ = true;
    by_hand_ = false;
}

void RealTable::lay_by_hand(Workshop& workshop, const gcode::State& state) {
    const sim::Blank& blank = *workshop.rigging().blank;
    const Vec3 origin = state.frame().origin.xyz;
    if (!in_task_) {
        zero_on_blank_ = Vec3(Vec2(origin - corner_of(blank)), zero_on_blank_.z);
    }
    spoilboard_mm_ = workshop.rigging().spoilboard_mm;
    shift_ = Vec3(0);
    adrift_ = {{in_task_, in_task_, true, false}};
    at_zero_ = true;
    by_hand_ = true;
    origin_ = Vec3(0);  // so that the zeros which are set count as new
    follow_zero(workshop, state, true);
}

void RealTable::follow_zero(Workshop& workshop, const gcode::State& state, bool by_operator) {
    const Vec3 origin = state.frame().origin.xyz;
    const Vec3 before = std::exchange(origin_, origin);
    const bool same_system = std::exchange(work_system_, state.modes.work_system) == state.modes.work_system;
    if (!by_operator || !workshop.rigging().blank || origin == before) {
        return;
    }
    const Vec3 off = origin - zero_of(*workshop.rigging().blank);
    Vec3 by{0};
    for (int axis = 0; same_system && axis < 3; ++axis) {
        // A higher zero is the safer reading: a thicker blank, or a longer cutter that nobody spoke of.
        const bool tells = adrift_[static_cast<Axis>(axis)] || (axis == 2 && off.z > 0);
        by[axis] = tells && origin[axis] != before[axis] ? off[axis] : 0;
    }
    move_wood(workshop, by);
    at_zero_ = glm::length(Vec2(off - by)) < same_place_mm && off.z - by.z < same_place_mm;
}

// Wood that is cut keeps its place in the picture, and the tip is drawn elsewhere instead.
void RealTable::move_wood(Workshop& workshop, const Vec3& by) {
    if (workshop.part().size() > 0 || by == Vec3(0)) {
        shift_ += by;
        return;
    }
    Rigging rigging = workshop.rigging();
    rigging.blank->box = {rigging.blank->box.min + by, rigging.blank->box.max + by};
    for (sim::Clamp& clamp : rigging.clamps) {
        clamp.box = {clamp.box.min + by, clamp.box.max + by};
    }
    draw(workshop, std::move(rigging), spoilboard_mm_);
}

void RealTable::cut(Workshop& workshop, const gcode::Motion& motion, int line) {
    const std::size_t cuts = workshop.part().size();
    workshop.cut(motion, line);
    if (workshop.part().size() > cuts) {
        adrift_ = {};
    }
}

std::optional<sim::Fault> jog_fault(Workshop workshop, const gcode::Motion& jog, gcode::Rotation rotation) {
    const Rigging& rigging = workshop.rigging();
    const Vec3& tip = jog.from.xyz;
    if (!rigging.blank || !rigging.cutter || jog.to.xyz.z > tip.z) {
        return std::nullopt;
    }
    const bool sideways_in_cut = jog.to.xyz.z == tip.z && tip.z < rigging.blank->top() - graze_mm &&
                                 rigging.blank->outline().contains(Vec2(tip)) &&
                                 workshop.part().height_at(Vec2(tip)) < tip.z + graze_mm;
    if (rotation == gcode::Rotation::stopped && !sideways_in_cut) {
        return std::nullopt;
    }
    workshop.set_spindle(rotation);
    for (sim::Fault& fault : workshop.faults(jog, 0)) {
        if (fault.finding.severity == Severity::error) {
            return std::move(fault);
        }
    }
    return std::nullopt;
}

}  // namespace stanok::control
