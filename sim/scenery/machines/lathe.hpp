// A lathe round a turned blank, with its chuck, its tailstock and the tool in its post. Everything is in the
// setup's coordinates, so the spindle lies along Z: a horizontal lathe stands with -Y up and +X in front.
#pragma once

#include <optional>
#include <vector>

#include "sim/scenery/machines/props.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::scenery {

class Lathe {
public:
    /// The chuck's face is at the low end of the setup's blank. `machine` grows if the blank needs it.
    Lathe(const sim::MachineProfile& machine, const sim::Setup& setup,
          const std::optional<sim::Cutter>& cutter);

    /// With the tool's tip at `tip`, and the chuck turned counterclockwise about +Z.
    std::vector<Prop> props_at(Vec3 tip, double spindle_deg) const;
    /// Turns what is given in the setup's coordinates with the chuck, such as the wood.
    glm::dmat4 with_spindle(double spindle_deg) const;

private:
    Vec3 chuck_;
    Vec3 saddle_axis_;  ///< The one along which the saddle follows the tool.
    std::vector<Prop> props_;
};

/// With its tip at the origin and its top face at Y0, which looks towards -Y. Its outline is the true one.
Mesh turning_tool_mesh(const sim::Cutter& cutter);

}  // namespace stanok::scenery
