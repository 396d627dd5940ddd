// A gantry router, built to the sizes of a machine's profile.
#pragma once

#include <vector>

#include "sim/scenery/machines/props.hpp"
#include "sim/shop/machine.hpp"

namespace stanok::scenery {

class Router {
public:
    explicit Router(sim::MachineProfile profile);

    const sim::MachineProfile& profile() const { return profile_; }
    /// With the lower face of the collet nut at `nut`, in the machine's coordinates; `offset` is then added
    /// to everything. A moving table stays where it is, and the rest moves the other way.
    std::vector<Prop> props_at(Vec3 nut, Vec3 offset) const;

private:
    sim::MachineProfile profile_;
    std::vector<Prop> props_;
};

/// The machine, made larger where it must be to reach all of `job`, which is in its coordinates.
sim::MachineProfile enlarged_for(sim::MachineProfile profile, const Box3& job);

}  // namespace stanok::scenery
