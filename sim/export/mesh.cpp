// The grid is split into rectangles that are each nearly plane. One is drawn as a fan through every corner of
// its neighbours, so no cracks open. Where a single cell holds a wall, the sweeps say exactly where it
// stands.
#include "sim/export/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <unordered_map>

#include "sim/stock/measure.hpp"
#include "sim/stock/parallel.hpp"
#include "sim/stock/round_stock.hpp"

namespace stanok::sim {
namespace {

using Node = glm::ivec2;
using Point = glm::vec3;
using Take = std::function<void(const Triangle&)>;

constexpr float flatness_mm = 0.004F;
constexpr float skin_mm = 0.001F;  // a floor thinner than this is a hole

struct Patch {
    Node min;
    Node max;
};

/// A point on a patch's rim.
struct RimPoint {
    Point at;
    bool opens_wall = false;  ///< The next point is straight above or below it.
};

/// Where a wall crosses the edge between two nodes.
struct Crossing {
    glm::vec2 at;
    float high = 0;
    float low = 0;
};

class Mesher {
public:
    Mesher(const Stock& stock, const Take& take)
        : stock_(stock),
          take_(take),
          last_(stock.grid().columns - 1, stock.grid().rows - 1),
          cell_(stock.part().blank().outline().size() / Vec2(last_)),
          steep_mm_(static_cast<float>(1.5 * std::max(cell_.x, cell_.y))),
          is_corner_(key(last_) + 1) {}

    void run(Progress* progress) {
        std::vector<std::vector<Patch>> blocks;
        for (int row = 0; row < last_.y; row += tile_nodes) {
            for (int column = 0; column < last_.x; column += tile_nodes) {
                blocks.push_back(split({{column, row}, glm::min(Node(column, row) + tile_nodes, last_)}));
            }
            report(progress, 0.3 * row / last_.y);
        }
        for (const std::vector<Patch>& patches : blocks) {
            block_ = patches.front().min / tile_nodes;
            nearby_.reset();
            crossings_.clear();
            for (const Patch& patch : patches) {
                draw(patch);
            }
            report(progress, 0.3 + 0.7 * patches.front().min.y / last_.y);
        }
    }

private:
    std::size_t key(Node node) const { return flat_index(node.x, node.y, last_.x + 1); }
    float height(Node node) const { return stock_.height(node.x, node.y); }
    bool through(Node node) const { return height(node) <= stock_.bottom() + skin_mm; }
    glm::vec2 place(Vec2 node) const { return stock_.part().blank().outline().min + cell_ * node; }
    Point floor_under(Point point) const { return {point.x, point.y, stock_.bottom()}; }

    bool is_plane(const Patch& patch) const {
        const Node size = patch.max - patch.min;
        const float origin = height(patch.min);
        const glm::vec2 rise(height({patch.max.x, patch.min.y}) - origin,
                             height({patch.min.x, patch.max.y}) - origin);
        const glm::vec2 slope = rise / glm::vec2(size);
        if (std::max(std::abs(slope.x), std::abs(slope.y)) + 2 * flatness_mm >= steep_mm_) {
            return false;
        }
        const bool hole = through(patch.min);
        for (int row = 0; row <= size.y; ++row) {
            for (int column = 0; column <= size.x; ++column) {
                const float z = height(patch.min + Node(column, row));
                if (std::abs(origin + glm::dot(slope, glm::vec2(column, row)) - z) > flatness_mm ||
                    (z <= stock_.bottom() + skin_mm) != hole) {
                    return false;
                }
            }
        }
        return true;
    }

    std::vector<Patch> split(const Patch& block) {
        std::vector<Patch> patches;
        for (std::vector<Patch> open{block}; !open.empty();) {
            const Patch patch = open.back();
            open.pop_back();
            const Node size = patch.max - patch.min;
            if (size == Node(1) || is_plane(patch)) {
                patches.push_back(patch);
                for (const Node corner : corners(patch)) {
                    is_corner_[key(corner)] = true;
                }
                continue;
            }
            const int axis = size.x >= size.y ? 0 : 1;
            open.insert(open.end(), {patch, patch});
            open.back().max[axis] = open[open.size() - 2].min[axis] = patch.min[axis] + size[axis] / 2;
        }
        return patches;
    }

    static std::array<Node, 4> corners(const Patch& patch) {
        return {patch.min, Node(patch.max.x, patch.min.y), patch.max, Node(patch.min.x, patch.max.y)};
    }

    bool on_one_side(glm::vec2 first, glm::vec2 second) const {
        const glm::vec2 near = place(Vec2(0));
        const glm::vec2 far = place(last_);
        return (first.x == second.x && (first.x == near.x || first.x == far.x)) ||
               (first.y == second.y && (first.y == near.y || first.y == far.y));
    }

    const Crossing& crossing(Node high, Node low) {
        const auto [entry, fresh] =
            crossings_.try_emplace(2 * key(glm::min(high, low)) + (high.x == low.x ? 0 : 1));
        if (fresh) {
            if (!nearby_) {
                nearby_ = stock_.part().within(stock_.tile_area(block_.x, block_.y));
            }
            const Vec2 from = stock_.grid().node(high.x, high.y);
            const Vec2 to = stock_.grid().node(low.x, low.y);
            const float level = through(low) ? stock_.bottom() + skin_mm : (height(high) + height(low)) / 2;
            const double share = wall_between(*nearby_, from, to, level);
            const auto height_at = [&](double at) {
                const auto z =
                    static_cast<float>(nearby_->height_at(glm::mix(from, to, std::clamp(at, 0.0, 1.0))));
                return std::max(z, stock_.bottom() + skin_mm);
            };
            entry->second = {place(glm::mix(Vec2(high), Vec2(low), std::clamp(share, 0.02, 0.98))),
                             height_at(share - 0.01), height_at(share + 0.01)};
        }
        return entry->second;
    }

    void draw(const Patch& patch) {
        ring_.clear();
        const std::array<Node, 4> ends = corners(patch);
        for (std::size_t side = 0; side < 4; ++side) {
            const Node end = ends[(side + 1) % 4];
            const Node stride = glm::sign(end - ends[side]);
            for (Node node = ends[side]; node != end; node += stride) {
                if (is_corner_[key(node)]) {
                    ring_.push_back(node);
                }
            }
        }
        const auto hole = std::ranges::find_if(ring_, [&](Node node) { return through(node); });
        const bool has_hole = hole != ring_.end();
        if (has_hole) {
            std::ranges::rotate(ring_, hole);
        }
        for (std::size_t index = 0; index < ring_.size(); ++index) {
            follow_edge(ring_[index], ring_[(index + 1) % ring_.size()], patch.max - patch.min == Node(1));
        }
        if (!has_hole) {
            close_piece(false);
        }
    }

    /// Adds the edge's points to the rim, all but its last. Going into a hole ends a piece of wood.
    void follow_edge(Node from, Node to, bool single_cell) {
        const auto add = [&](glm::vec2 at, float z, bool opens_wall) {
            rim_.push_back({{at, z}, opens_wall});
        };
        if (through(from)) {
            if (!through(to)) {
                const Crossing& wall = crossing(to, from);
                add(wall.at, wall.high, false);
            }
            return;
        }
        add(place(from), height(from), false);
        floor_.push_back(floor_under(rim_.back().at));
        const float rise = height(to) - height(from);
        if (through(to)) {
            const Crossing& wall = crossing(from, to);
            add(wall.at, wall.high, false);
            close_piece(true);
        } else if (single_cell && std::abs(rise) >= steep_mm_ && !on_one_side(place(from), place(to))) {
            const Crossing& wall = rise > 0 ? crossing(to, from) : crossing(from, to);
            if (wall.high - wall.low > std::abs(rise) / 4) {  // else it is only a steep slope
                add(wall.at, rise > 0 ? wall.low : wall.high, true);
                add(wall.at, rise > 0 ? wall.high : wall.low, false);
            }
        }
    }

    /// Draws the top, the underside and the outer walls of the rim gathered so far.
    void close_piece(bool beside_hole) {
        for (std::size_t index = 0; index < rim_.size(); ++index) {
            const Point from = rim_[index].at;
            const Point to = rim_[(index + 1) % rim_.size()].at;
            if (on_one_side(from, to) || (beside_hole && index + 1 == rim_.size())) {
                fan(std::array{from, floor_under(from), floor_under(to), to});
            }
        }
        if (beside_hole) {
            floor_.insert(floor_.begin(), floor_under(rim_.front().at));
            floor_.push_back(floor_under(rim_.back().at));
        }
        std::ranges::reverse(floor_);
        fill(floor_);
        draw_top();
        floor_.clear();
        rim_.clear();
    }

    void draw_top() {
        const bool one_wall = std::ranges::count(rim_, true, &RimPoint::opens_wall) == 2;
        if (one_wall) {
            std::ranges::rotate(rim_, std::ranges::find(rim_, true, &RimPoint::opens_wall) + 1);
        }
        top_.resize(rim_.size());
        std::ranges::transform(rim_, top_.begin(), &RimPoint::at);
        if (!one_wall) {
            fill(top_);
            return;
        }
        const auto count =
            static_cast<std::size_t>(std::ranges::find(rim_, true, &RimPoint::opens_wall) - rim_.begin()) + 1;
        fan(std::span(top_).first(count));
        fan(std::span(top_).subspan(count));
        fan(std::array{top_.front(), top_[count - 1], top_[count], top_.back()});
    }

    void fan(std::span<const Point> points) const {
        for (std::size_t index = 2; index < points.size(); ++index) {
            take_({points[0], points[index - 1], points[index]});
        }
    }

    /// With more than four points some may be in line, so the fan starts from the middle.
    void fill(std::span<const Point> points) const {
        if (points.size() <= 4) {
            fan(points);
            return;
        }
        Vec3 sum(0);
        for (const Point& point : points) {
            sum += point;
        }
        const Point middle = sum / static_cast<double>(points.size());
        for (std::size_t index = 0; index < points.size(); ++index) {
            take_({middle, points[index], points[(index + 1) % points.size()]});
        }
    }

    const Stock& stock_;
    const Take& take_;
    Node last_;
    Vec2 cell_;
    float steep_mm_;  ///< A larger step between neighbouring nodes may be a wall.
    std::vector<bool> is_corner_;
    Node block_{0};
    std::optional<Part> nearby_;
    std::unordered_map<std::size_t, Crossing> crossings_;
    std::vector<Node> ring_;
    std::vector<RimPoint> rim_;
    std::vector<Point> top_;
    std::vector<Point> floor_;
};

void take_patches(const RoundStock& stock, const Take& take, Progress* progress) {
    constexpr std::size_t batch = 64;
    for (std::size_t first = 0; first < stock.patches(); first += batch) {
        report(progress, static_cast<double>(first) / static_cast<double>(stock.patches()));
        std::vector<PatchMesh> meshes(std::min(batch, stock.patches() - first));
        for_each_in_parallel(meshes.size(),
                             [&](std::size_t index) { meshes[index] = stock.mesh(first + index); });
        for (const auto& [points, normals, corners] : meshes) {
            for (std::size_t corner = 0; corner < corners.size(); corner += 3) {
                take({points[corners[corner]], points[corners[corner + 1]], points[corners[corner + 2]]});
            }
        }
    }
}

}  // namespace

void for_each_triangle(const Stock& stock, const Take& take, Progress* progress) {
    if (stock.round()) {
        take_patches(*stock.round(), take, progress);
    } else {
        Mesher(stock, take).run(progress);
    }
}

}  // namespace stanok::sim
