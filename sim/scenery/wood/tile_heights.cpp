#include "sim/scenery/wood/tile_heights.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::scenery {
namespace {

constexpr double skin_mm = 0.001;

}  // namespace

TileHeights::TileHeights(const HeightField& field, glm::ivec2 tile, double tolerance_mm)
    : field_(field),
      origin_(field.grid.node(tile.x * sim::tile_nodes, tile.y * sim::tile_nodes)),
      top_(static_cast<float>(field.box.max.z - skin_mm)),
      bottom_(static_cast<float>(field.box.min.z + skin_mm)),
      least_wall_mm_(static_cast<float>(tolerance_mm / 2)) {
    const Node first = tile * sim::tile_nodes;
    const Node last(field.grid.columns - 1, field.grid.rows - 1);
    outline_ = {Vec2(-first), Vec2(last - first)};
    const float low = field.tile(tile)->low;
    level_ = true;
    for (int index = 0; index < 9; ++index) {
        const sim::Tile& near = *field.tile(tile + Node(index % 3 - 1, index / 3 - 1));
        level_ = level_ && near.low == low && near.high == low;
    }
    if (level_) {
        heights_.fill(low);
        return;
    }
    for (int row = -margin; row < span - margin; ++row) {
        const int y = std::clamp(first.y + row, 0, last.y);
        const sim::Tile* source = nullptr;
        for (int column = -margin; column < span - margin; ++column) {
            const int x = std::clamp(first.x + column, 0, last.x);
            if (source == nullptr || x % sim::tile_nodes == 0) {
                source = field.tile(Node(x, y) / sim::tile_nodes).get();
            }
            heights_[index_of({column, row})] = std::max(source->at(x % sim::tile_nodes, y % sim::tile_nodes),
                                                         static_cast<float>(field.box.min.z));
        }
    }
    level_ = std::ranges::all_of(heights_, [&](float z) { return z == heights_.front(); });
}

glm::vec3 TileHeights::normal_at(Node node) const {
    const auto slope = [&](int axis) {
        Node stride(0);
        stride[axis] = least_wall_mm_ * 8 > field_.grid.step[axis] ? margin : 1;
        const double run = stride[axis] * field_.grid.step[axis];
        const double behind = (at(node) - at(node - stride)) / run;
        const double ahead = (at(node + stride) - at(node)) / run;
        const bool at_edge = node[axis] <= outline_.min[axis] || node[axis] >= outline_.max[axis];
        if (at_edge || is_uncut(node - stride) || is_uncut(node + stride)) {
            // Beyond the blank's side, or the brink of the cut, the surface does not go on.
            return node[axis] <= outline_.min[axis] || is_uncut(node - stride) ? ahead : behind;
        }
        if (std::abs(ahead - behind) > 2) {  // a wall on one side says nothing of the floor
            return std::abs(ahead) < std::abs(behind) ? ahead : behind;
        }
        return (ahead + behind) / 2;
    };
    return glm::normalize(Vec3(-slope(0), -slope(1), 1));
}

std::optional<Crossing> TileHeights::wall_between(Node from, Node to) {
    const float rise = std::abs(at(to) - at(from));
    if (rise < skin_mm && is_uncut(from) == is_uncut(to)) {
        return std::nullopt;
    }
    if (index_of(from) > index_of(to)) {  // both triangles at an edge must find the same wall
        std::optional<Crossing> wall = wall_between(to, from);
        if (wall) {
            std::swap(wall->before, wall->after);
        }
        return wall;
    }
    const Node stride = glm::sign(to - from);
    const auto step_after = [&](Node node) { return std::abs(at(node + stride) - at(node)); };
    Node steepest = from;
    for (Node node = from + stride; node != to; node += stride) {
        steepest = step_after(node) > step_after(steepest) ? node : steepest;
    }
    const float step = step_after(steepest);
    const bool matters = step > least_wall_mm_ || face_at(at(steepest)) != face_at(at(steepest + stride));
    const bool sudden = step > 2 * std::min(step_after(steepest - stride), step_after(steepest + stride));
    if (matters && sudden && step <= 2 * rise) {
        if (const auto wall = wall_after(steepest, stride)) {
            return wall;
        }
    }
    if (is_uncut(from) == is_uncut(to)) {
        return std::nullopt;
    }
    Node brink = from;
    while (is_uncut(brink + stride) == is_uncut(from)) {
        brink += stride;
    }
    return wall_after(brink, stride);
}

std::optional<Crossing> TileHeights::wall_after(Node node, Node stride) {
    const auto [known, fresh] =
        walls_.try_emplace(index_of(node) * heights_.size() + index_of(node + stride));
    if (fresh) {
        known->second = locate_wall(node, node + stride);
    }
    return known->second;
}

/// Halves the gap between two neighbours. A slope's step shrinks with it, and a wall's does not.
std::optional<Crossing> TileHeights::locate_wall(Node from, Node to) {
    if (!exact_) {
        exact_ = field_.exact_within({place(Vec2(-1)), place(Vec2(sim::tile_nodes + 1))});
    }
    const auto point = [&](double share) {
        return place(glm::clamp(glm::mix(Vec2(from), Vec2(to), share), outline_.min, outline_.max));
    };
    Crossing wall{.before = at(from), .after = at(to)};
    const bool brink = is_uncut(from) != is_uncut(to);
    const float least_step = brink ? 0 : std::abs(wall.after - wall.before) / 5;
    sim::Span gap{0, 1};
    for (int halving = 0; halving < 6; ++halving) {
        const double middle = (gap.from + gap.to) / 2;
        const auto z = static_cast<float>(std::max(exact_->height_at(point(middle)), field_.box.min.z));
        const bool still_before =
            brink ? (z >= top_) == is_uncut(from) : std::abs(z - wall.before) < std::abs(z - wall.after);
        (still_before ? gap.from : gap.to) = middle;
        (still_before ? wall.before : wall.after) = z;
        if (std::abs(wall.after - wall.before) < least_step) {
            return std::nullopt;
        }
    }
    wall.at = glm::mix(Vec2(from), Vec2(to), (gap.from + gap.to) / 2);
    const Vec2 normal = exact_->wall_normal(point(wall.before < wall.after ? gap.from : gap.to));
    wall.normal = normal == Vec2(0) ? normal : glm::normalize(normal);
    return wall;
}

}  // namespace stanok::scenery
