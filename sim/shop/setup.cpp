#include "sim/shop/setup.hpp"

#include <algorithm>

#include "sim/shop/round_blank.hpp"

namespace stanok::sim {
namespace {

/// Where a round blank's axis meets the chuck.
Vec3 low_end(const Blank& blank) {
    const RoundAxis axis = axis_of(blank);
    return axis.point(axis.from_mm, Vec2(0));
}

bool is_in_chuck(const Blank& blank, const MachineProfile& machine) {
    return blank.is_round() && machine.chuck_diameter_mm > 0;
}

}  // namespace

const Cutter& Setup::cutter(int tool) const {
    const auto found = cutters.find(tool);
    return found == cutters.end() ? default_cutter : found->second;
}

Vec3 Setup::start() const {
    constexpr double clear_mm = 20;
    if (blank.shape == BlankShape::turned) {
        return {blank.box.max.x + clear_mm, work_origin.y, blank.top() + clear_mm};
    }
    double top = blank.top();
    for (const Fixture& fixture : fixtures_of(*this)) {
        top = std::max(top, blank.box.centre().z + fixture.to_radius_mm);
    }
    return {work_origin.x, work_origin.y, top + clear_mm};
}

Box3 Setup::spoilboard() const {
    return {{Vec2(blank.box.min), table_z()}, {Vec2(blank.box.max), blank.bottom()}};
}

Setup placed_on(Setup setup, const MachineProfile& machine, Vec2 corner) {
    const Vec3 shift = is_in_chuck(setup.blank, machine)
                           ? machine.chuck - low_end(setup.blank)
                           : Vec3(corner - Vec2(setup.blank.box.min), machine.table.max.z - setup.table_z());
    const auto shifted = [&](const Box3& box) { return Box3{box.min + shift, box.max + shift}; };
    setup.blank.box = shifted(setup.blank.box);
    for (Clamp& clamp : setup.clamps) {
        clamp.box = shifted(clamp.box);
    }
    setup.work_origin += shift;
    setup.machine = machine;
    setup.placed = true;
    return setup;
}

Vec3 machine_offset(const Setup& setup, const MachineProfile& machine) {
    if (setup.placed) {
        return Vec3(0);
    }
    if (is_in_chuck(setup.blank, machine)) {
        return low_end(setup.blank) - machine.chuck;
    }
    return {Vec2(setup.blank.box.centre() - machine.travel.centre()), setup.table_z() - machine.table.max.z};
}

}  // namespace stanok::sim
