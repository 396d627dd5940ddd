// The named solids of a workshop, where they stand now: which is under the pointer, and which is in the way.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "sim/scenery/machines/machine_parts.hpp"
#include "sim/scenery/stage.hpp"

namespace stanok::scenery {

/// What a prop is fixed to, and so moves with.
enum class Mount : std::uint8_t { table, bed, gantry, carriage, slide, tool };
inline constexpr std::size_t mount_count = 6;

struct Prop {
    MachinePart part = MachinePart::none;  ///< One with no name is a shadow.
    Mount mount = Mount::table;
    std::shared_ptr<const Mesh> mesh;
    glm::dmat4 placement{1};

    Box3 bounds() const;
};

/// A small part is preferred to a large one even if it is a few pixels away.
MachinePart part_at(std::span<const Prop> props, const Camera& camera, Vec2 pixel);

/// For each mount, from nearly 0 to 1: the more of `work` that it hides, the fainter it is.
std::array<double, mount_count> opacities(std::span<const Prop> props, const Camera& camera,
                                          const Box3& work);

}  // namespace stanok::scenery
