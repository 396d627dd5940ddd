// The small things of a workshop: what is in the spindle, and what lies on the table.
#pragma once

#include <vector>

#include "sim/scenery/mesh.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::scenery {

/// With its tip at the origin. Its outline is the true one; the flutes are sunk into it.
Mesh cutter_mesh(const sim::Cutter& cutter);
/// With its lower face at the origin, and the spindle's shaft above it.
Mesh collet_mesh(double nut_diameter_mm);
/// Two arrows round the collet, clockwise as seen from above unless `reversed`.
Mesh turning_arrows(double nut_diameter_mm, bool reversed);

Mesh clamp_mesh(const sim::Clamp& clamp, const sim::Setup& setup);
Mesh spoilboard_mesh(const sim::Setup& setup);
Mesh touch_plate_mesh(const Box3& plate);
Mesh paper_mesh(const Box3& paper);

/// The table from above, for the trace: its surface, and as lines a grid and the limits of travel.
Mesh table_plan(const sim::MachineProfile& machine, Rgba surface, Rgba grid, Rgba limits);

}  // namespace stanok::scenery
