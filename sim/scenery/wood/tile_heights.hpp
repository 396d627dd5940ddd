// The heights of one tile and of a margin round it, and the walls between them.
#pragma once

#include <array>
#include <optional>
#include <unordered_map>

#include "sim/scenery/cells.hpp"
#include "sim/scenery/wood/height_field.hpp"

namespace stanok::scenery {

/// Counted from the tile's first node. The tile's cells reach to `sim::tile_nodes`, on its neighbours.
using Node = glm::ivec2;

enum class Face : std::uint8_t { uncut, cut, through };

/// Where a wall crosses the line from one node to another.
struct Crossing {
    Vec2 at{0};        ///< In nodes.
    float before = 0;  ///< The height on the side of the first node.
    float after = 0;
    Vec2 normal{0};  ///< Of length 1, or zero if unknown.
};

class TileHeights {
public:
    /// Steps lower than half of `tolerance_mm` are no walls, unless they part cut from uncut.
    TileHeights(const HeightField& field, glm::ivec2 tile, double tolerance_mm);

    float at(Node node) const { return heights_[index_of(node)]; }
    Face face_at(float z) const { return z >= top_ ? Face::uncut : z <= bottom_ ? Face::through : Face::cut; }
    bool level() const { return level_; }
    /// The blank's outline, in nodes.
    const Box2& outline() const { return outline_; }
    Vec2 place(Vec2 node) const { return origin_ + node * field_.grid.step; }
    /// Of the smoothed surface.
    glm::vec3 normal_at(Node node) const;

    /// The highest wall between two nodes in one row, column or diagonal. The brink where a sloping cut meets
    /// the uncut top counts as a wall of no height, which keeps it crisp.
    std::optional<Crossing> wall_between(Node from, Node to);

private:
    static constexpr int margin = 2;
    static constexpr int span = sim::tile_nodes + 1 + 2 * margin;

    static std::size_t index_of(Node node) { return cell_index(node + margin, span); }
    bool is_uncut(Node node) const { return at(node) >= top_; }
    std::optional<Crossing> wall_after(Node node, Node stride);
    std::optional<Crossing> locate_wall(Node from, Node to);

    const HeightField& field_;
    Vec2 origin_;
    Box2 outline_;
    float top_;
    float bottom_;
    float least_wall_mm_;
    bool level_ = false;
    std::array<float, static_cast<std::size_t>(span) * span> heights_;
    std::optional<ExactSurface> exact_;
    std::unordered_map<std::size_t, std::optional<Crossing>> walls_;  ///< By the pair of neighbours.
};

}  // namespace stanok::scenery
