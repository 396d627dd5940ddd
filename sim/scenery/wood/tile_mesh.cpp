// The tile is two right triangles, each halved again and again until it is a plane, or two level floors
// with one straight wall between them. Halving one halves its neighbour too, so no cracks open, and a wall
// crosses each edge where the exact surface says. So a long wall costs few triangles and a round one is
// round.
#include "sim/scenery/wood/tile_mesh.hpp"

#include <algorithm>
#include <bit>
#include <bitset>
#include <cmath>

#include "sim/scenery/cells.hpp"
#include "sim/scenery/wood/tile_heights.hpp"

namespace stanok::scenery {
namespace {

constexpr int side = sim::tile_nodes;
constexpr std::size_t node_count = static_cast<std::size_t>(side + 1) * (side + 1);
constexpr std::uint32_t unmade = ~0U;
constexpr glm::vec3 upward(0, 0, 1);

/// Counterclockwise; the first two are the ends of the longest edge.
using Triangle = std::array<Node, 3>;
/// On the edge from each corner to the next.
using Walls = std::array<std::optional<Crossing>, 3>;

/// X and Y are in nodes.
struct Point {
    Vec3 at{0};
    glm::vec3 normal = upward;
};
using Polygon = std::vector<Point>;

std::size_t key(Node node) {
    return cell_index(node, side + 1);
}

Node middle_of(const Triangle& triangle) {
    return (triangle[0] + triangle[1]) / 2;
}

std::array<Triangle, 2> halves(const Triangle& triangle) {
    return {
        {{triangle[2], triangle[0], middle_of(triangle)}, {triangle[1], triangle[2], middle_of(triangle)}}};
}

/// The corner that two walls cut off from the others.
std::size_t lone_corner(const Walls& walls) {
    return !walls[0] ? 2 : !walls[1] ? 0 : 1;
}

std::ptrdiff_t count_of(const Walls& walls) {
    return std::ranges::count_if(walls, [](const auto& wall) { return wall.has_value(); });
}

/// Whether `holds` is true of every node in the triangle, or of those `stride` apart.
template <class Holds>
bool all_nodes(const Triangle& triangle, int stride, Holds holds) {
    const Node first = triangle[0] - triangle[2];
    const Node second = triangle[1] - triangle[2];
    const int steps = std::max(std::abs(first.x), std::abs(first.y)) / stride;
    const Node u = first / std::max(steps, 1);
    const Node v = second / std::max(steps, 1);
    const bool diagonal = u.x != 0 && u.y != 0;  // then half of the nodes lie between the lattice's points
    for (int i = 0; i <= steps; ++i) {
        for (int j = 0; i + j <= steps; ++j) {
            const Node node = triangle[2] + u * i + v * j;
            if (!holds(node) || (diagonal && i + j < steps && !holds(node + (u + v) / 2))) {
                return false;
            }
        }
    }
    return true;
}

class TileMesher {
public:
    TileMesher(const HeightField& field, glm::ivec2 tile, double tolerance_mm)
        : heights_(field, tile, tolerance_mm),
          step_(field.grid.step),
          bottom_(field.box.min.z),
          tolerance_(tolerance_mm),
          least_leg_(static_cast<int>(
              std::bit_floor(static_cast<unsigned>(std::clamp(4 * tolerance_mm / step_.x, 1.0, 16.0))))) {
        smooth_vertices_.fill(unmade);
    }

    Mesh run() {
        const std::array<Triangle, 2> roots{
            {{{{0, 0}, {side, side}, {0, side}}}, {{{side, side}, {0, 0}, {side, 0}}}}};
        for (const Triangle& root : roots) {
            if (!heights_.level()) {
                examine(root);
            }
        }
        for (const Triangle& root : roots) {
            draw(root);
        }
        return std::move(mesh_);
    }

private:
    bool can_halve(const Triangle& triangle) const {
        const Node longest = glm::abs(triangle[0] - triangle[1]);
        return std::max(longest.x, longest.y) >= 2 * least_leg_;
    }

    bool is_beyond_blank(const Triangle& triangle) const {
        const Node least = glm::min(triangle[0], glm::min(triangle[1], triangle[2]));
        return least.x >= heights_.outline().max.x || least.y >= heights_.outline().max.y;
    }

    void examine(const Triangle& triangle) {
        if (can_halve(triangle) && !is_beyond_blank(triangle) && !fits(triangle)) {
            require(middle_of(triangle));
            for (const Triangle& half : halves(triangle)) {
                examine(half);
            }
        }
    }

    /// Makes a node a corner of triangles, after the nodes that must be corners before it can.
    void require(Node node) {
        if (node.x < 0 || node.y < 0 || node.x > side || node.y > side || corners_[key(node)]) {
            return;
        }
        corners_.set(key(node));
        const int reach = 1 << std::countr_zero(static_cast<unsigned>(node.x | node.y | side));
        const Node odd = node / reach % 2;
        if (reach == side) {
            return;
        }
        for (const int sign : {-reach, reach}) {
            if (odd == Node(1)) {
                require(node + Node(sign, sign));
                require(node + Node(sign, -sign));
            } else {
                require(node + sign * Node(odd.y, odd.x));
            }
        }
    }

    Walls walls_of(const Triangle& triangle) {
        return {heights_.wall_between(triangle[0], triangle[1]),
                heights_.wall_between(triangle[1], triangle[2]),
                heights_.wall_between(triangle[2], triangle[0])};
    }

    bool fits(const Triangle& triangle) {
        const Walls walls = walls_of(triangle);
        return count_of(walls) == 0 ? is_plane(triangle)
                                    : count_of(walls) == 2 && is_one_wall(triangle, walls);
    }

    int sampling() const { return std::max(least_leg_ / 2, 1); }

    bool is_plane(const Triangle& triangle) const {
        const float origin = heights_.at(triangle[2]);
        const Vec2 first = triangle[0] - triangle[2];
        const Vec2 second = triangle[1] - triangle[2];
        const Vec2 slope = (first * double{heights_.at(triangle[0]) - origin} +
                            second * double{heights_.at(triangle[1]) - origin}) /
                           glm::dot(first, first);
        // Shading shows a curve's facets well before its outline does.
        const double allowed = tolerance_ / 3 * std::min(glm::length(Vec3(slope / step_, 1)), 3.0);
        const Face face = heights_.face_at(origin);
        return all_nodes(triangle, sampling(), [&](Node node) {
            const float z = heights_.at(node);
            return std::abs(origin + glm::dot(slope, Vec2(node - triangle[2])) - z) <= allowed &&
                   heights_.face_at(z) == face;
        });
    }

    bool is_one_wall(const Triangle& triangle, const Walls& walls) const {
        const std::size_t lone = lone_corner(walls);
        const Crossing& leaving = *walls[lone];
        const Crossing& entering = *walls[(lone + 2) % 3];
        const Vec2 chord = (entering.at - leaving.at) * step_;
        const double bulge =
            std::max(std::abs(glm::dot(chord, leaving.normal)), std::abs(glm::dot(chord, entering.normal))) /
            4;
        const auto same = [&](float z, float floor) {
            return std::abs(z - floor) <= tolerance_ / 3 && heights_.face_at(z) == heights_.face_at(floor);
        };
        if (bulge > tolerance_ / 2 || !same(leaving.before, entering.after) ||
            !same(leaving.after, entering.before)) {
            return false;
        }
        const double unsure = tolerance_ * glm::length(chord);
        return all_nodes(triangle, sampling(), [&](Node node) {
            const double left = cross(chord, (Vec2(node) - leaving.at) * step_);
            const float z = heights_.at(node);
            return (left >= -unsure && same(z, leaving.before)) || (left <= unsure && same(z, leaving.after));
        });
    }

    Point corner(Node node) const { return {{node, heights_.at(node)}, heights_.normal_at(node)}; }

    void draw(const Triangle& triangle) {
        if (is_beyond_blank(triangle)) {
            return;
        }
        if (can_halve(triangle) && corners_[key(middle_of(triangle))]) {
            for (const Triangle& half : halves(triangle)) {
                draw(half);
            }
            return;
        }
        const Walls walls = walls_of(triangle);
        const std::array<Point, 3> corners{corner(triangle[0]), corner(triangle[1]), corner(triangle[2])};
        if (count_of(walls) == 0) {
            add_floor({corners[0], corners[1], corners[2]});
        } else if (count_of(walls) == 2) {
            draw_one_wall(corners, walls);
        } else {
            draw_meeting_walls(corners, walls);
        }
    }

    void draw_one_wall(const std::array<Point, 3>& corners, const Walls& walls) {
        const std::size_t lone = lone_corner(walls);
        const Point& next = corners[(lone + 1) % 3];
        const Point& last = corners[(lone + 2) % 3];
        const Crossing& leaving = *walls[lone];
        const Crossing& entering = *walls[(lone + 2) % 3];
        add_floor({corners[lone],
                   {{leaving.at, leaving.before}, corners[lone].normal},
                   {{entering.at, entering.after}, corners[lone].normal}});
        add_floor({{{leaving.at, leaving.after}, next.normal},
                   next,
                   last,
                   {{entering.at, entering.before}, last.normal}});
        add_wall(leaving, {entering.at, entering.after, entering.before, entering.normal});
    }

    /// Three walls meet in the middle, and one alone dwindles to nothing at the far corner.
    void draw_meeting_walls(const std::array<Point, 3>& corners, const Walls& walls) {
        const Vec2 middle = (corners[0].at + corners[1].at + corners[2].at) / 3.0;
        for (std::size_t index = 0; index < 3; ++index) {
            if (!walls[index]) {
                continue;
            }
            const Crossing& wall = *walls[index];
            const Point& from = corners[index];
            const Point& to = corners[(index + 1) % 3];
            const Point& far = corners[(index + 2) % 3];
            const bool alone = count_of(walls) == 1;
            const Point end_before = alone ? far : Point{{middle, from.at.z}, from.normal};
            const Point end_after = alone ? far : Point{{middle, to.at.z}, to.normal};
            add_floor({from, {{wall.at, wall.before}, from.normal}, end_before});
            add_floor({{{wall.at, wall.after}, to.normal}, to, end_after});
            add_wall(wall, {end_before.at, static_cast<float>(end_before.at.z),
                            static_cast<float>(end_after.at.z)});
        }
    }

    /// Drops what lies beyond the blank's far sides.
    void clip(Polygon& polygon) const {
        for (int axis = 0; axis < 2; ++axis) {
            const double limit = heights_.outline().max[axis];
            if (limit >= side) {
                continue;
            }
            Polygon kept;
            for (std::size_t index = 0; index < polygon.size(); ++index) {
                const Point& from = polygon[index];
                const Point& to = polygon[(index + 1) % polygon.size()];
                if (from.at[axis] <= limit) {
                    kept.push_back(from);
                }
                if ((from.at[axis] - limit) * (to.at[axis] - limit) < 0) {
                    const double share = (limit - from.at[axis]) / (to.at[axis] - from.at[axis]);
                    kept.push_back(
                        {glm::mix(from.at, to.at, share), glm::mix(from.normal, to.normal, share)});
                    kept.back().at[axis] = limit;
                }
            }
            polygon = std::move(kept);
        }
    }

    Vec3 place(const Point& point) const { return {heights_.place(point.at), point.at.z}; }

    std::uint32_t add_vertex(const Point& point, bool may_be_cut = true) {
        return mesh_.add(
            {.position = place(point), .normal = point.normal, .extra = may_be_cut ? 1.0F : 0.0F});
    }

    /// A node's vertex serves all the floors that share its normal.
    std::uint32_t floor_vertex(const Point& point) {
        const Node node = point.at;
        if (Vec2(node) != Vec2(point.at)) {
            return add_vertex(point);
        }
        std::uint32_t& known = smooth_vertices_[key(node)];
        if (known == unmade || mesh_.vertices[known].normal != point.normal ||
            mesh_.vertices[known].position.z != static_cast<float>(point.at.z)) {
            known = add_vertex(point);
        }
        return known;
    }

    void add_floor(Polygon polygon) {
        const auto through = [&](const Point& point) {
            return heights_.face_at(static_cast<float>(point.at.z)) == Face::through;
        };
        const bool level =
            std::ranges::all_of(polygon, [&](const Point& point) { return point.at.z == polygon[0].at.z; });
        clip(polygon);
        if (polygon.size() < 3 || std::ranges::all_of(polygon, through)) {
            return;
        }
        std::uint32_t first = 0;
        std::uint32_t previous = 0;
        for (std::size_t index = 0; index < polygon.size(); ++index) {
            const std::uint32_t vertex =
                floor_vertex({polygon[index].at, level ? upward : polygon[index].normal});
            if (index >= 2) {
                mesh_.triangles.insert(mesh_.triangles.end(), {first, previous, vertex});
            }
            first = index == 0 ? vertex : first;
            previous = vertex;
            close_rim(polygon[index], polygon[(index + 1) % polygon.size()], level);
        }
    }

    /// An edge on the blank's outline gets the side below it. A sloping one on the tile's rim gets a short
    /// skirt, since the next tile may follow the slope with other corners.
    void close_rim(const Point& from, const Point& to, bool level) {
        for (int axis = 0; axis < 2; ++axis) {
            const double at = from.at[axis];
            if (at != to.at[axis]) {
                continue;
            }
            if (at == heights_.outline().min[axis] || at == heights_.outline().max[axis]) {
                glm::vec3 outward(0);
                outward[axis] = at == heights_.outline().min[axis] ? -1 : 1;
                add_upright({{from.at, outward},
                             {to.at, outward},
                             {{Vec2(to.at), bottom_}, outward},
                             {{Vec2(from.at), bottom_}, outward}},
                            false, true);
            } else if (!level && (at == 0 || at == side)) {
                const auto under = [&](const Point& point) {
                    return Point{{Vec2(point.at), std::max(point.at.z - 2 * tolerance_, bottom_)},
                                 point.normal};
                };
                add_upright({from, to, under(to), under(from)}, true, false);
            }
        }
    }

    /// The `before` heights are on the left of the way from one end to the other.
    void add_wall(const Crossing& from, const Crossing& to) {
        const Vec2 run = (to.at - from.at) * step_;
        if (run == Vec2(0)) {
            return;
        }
        const Vec2 facing = glm::normalize(Vec2(run.y, -run.x)) * (from.before > from.after ? 1.0 : -1.0);
        const auto normal_of = [&](const Crossing& end) {
            return glm::vec3(glm::dot(end.normal, facing) > 0.7 ? end.normal : facing, 0);
        };
        Polygon wall{{{from.at, from.before}, normal_of(from)},
                     {{to.at, to.before}, normal_of(to)},
                     {{to.at, to.after}, normal_of(to)},
                     {{from.at, from.after}, normal_of(from)}};
        clip(wall);
        add_upright(wall, true, true);
    }

    void add_upright(const Polygon& polygon, bool may_be_cut, bool edged) {
        const auto first = static_cast<std::uint32_t>(mesh_.vertices.size());
        const auto count = static_cast<std::uint32_t>(polygon.size());
        for (const Point& point : polygon) {
            add_vertex(point, may_be_cut);
        }
        for (std::uint32_t index = 0; index < count; ++index) {
            const std::uint32_t next = (index + 1) % count;
            if (index >= 2) {
                mesh_.add_triangle(first, first + index - 1, first + index);
            }
            if (edged && Vec2(polygon[index].at) != Vec2(polygon[next].at)) {
                mesh_.lines.insert(mesh_.lines.end(), {first + index, first + next});
            }
        }
    }

    TileHeights heights_;
    Vec2 step_;
    double bottom_;
    double tolerance_;
    int least_leg_;  ///< In nodes.
    std::bitset<node_count> corners_;
    std::array<std::uint32_t, node_count> smooth_vertices_{};
    Mesh mesh_;
};

}  // namespace

Mesh mesh_tile(const HeightField& field, glm::ivec2 tile, double tolerance_mm) {
    return TileMesher(field, tile, tolerance_mm).run();
}

}  // namespace stanok::scenery
