// The triangles of one tile of a surface.
#pragma once

#include "sim/scenery/mesh.hpp"
#include "sim/scenery/wood/height_field.hpp"

namespace stanok::scenery {

/// Its floors, walls and share of the blank's sides, within about `tolerance_mm`, with no underside and
/// nothing where it is cut through. The lines are the edges of the walls and sides.
Mesh mesh_tile(const HeightField& field, glm::ivec2 tile, double tolerance_mm);

}  // namespace stanok::scenery
