// Four neighbouring rays bound a wedge. On each of its faces, the crossings of the two rays are paired in
// order of radius and joined by the face's outline. The outlines close into loops round the wedge, which are
// filled with triangles. An outline depends on its face alone, so the wedges on both sides of it fit exactly.
#include "sim/rotary/patch.hpp"

#include <utility>

#include "sim/rotary/face.hpp"
#include "sim/stock/stock.hpp"

namespace stanok::sim::rotary {
namespace {

using Id = std::uint32_t;

constexpr Id none = 0xffffffff;
constexpr double smooth = 0.85;  // the cosine of the angle within which a normal suits a triangle
constexpr std::size_t longest_loop = 40;

/// Items from `begin` up to but not including `end`.
struct Range {
    Id begin = 0;
    Id end = 0;

    Id size() const { return end - begin; }
};

struct Link {
    Id from = 0;
    Id to = 0;
    unsigned faces = 0;  ///< A bit for each face of the wedge.
};

/// Fills loops with triangles.
class Filler {
public:
    Filler(const RoundAxis& axis, const std::vector<SurfacePoint>& points)
        : axis_(axis), points_(points), written_(points.size(), none) {}

    /// Each link's `faces` are those that its first point lies on. `end` is the normal on an end of the bar.
    void fill(std::span<const Link> loop, Vec3 end) {
        loop_ = loop;
        end_ = end;
        const std::size_t count = loop.size();
        if (count == 3) {
            add({&point(0), &point(1), &point(2)});
        } else if (count > 3 && count <= longest_loop && plan()) {
            add_planned(0, count - 1);
        } else if (count > 3) {
            add_fan();
        }
    }

    PatchMesh take() { return std::move(mesh_); }

private:
    using Corners = std::array<const SurfacePoint*, 3>;

    const SurfacePoint& point(std::size_t index) const { return points_[loop_[index].from]; }

    static Vec3 area_of(const Corners& corners) {
        return glm::cross(corners[1]->place - corners[0]->place, corners[2]->place - corners[0]->place);
    }

    Vec3 best_normal(const Corners& corners, Vec3 area) const {
        if (end_ != Vec3(0)) {
            return end_;
        }
        return std::ranges::max(corners, {},
                                [&](const SurfacePoint* each) { return glm::dot(each->normal, area); })
            ->normal;
    }

    /// The triangles that stray least from the surface's normals. No diagonal may lie in a face, where the
    /// next wedge could use it too. False if there are no such triangles.
    bool plan() {
        const std::size_t count = loop_.size();
        for (std::size_t length = 1; length < count; ++length) {
            for (std::size_t first = 0, last = length; last < count; ++first, ++last) {
                double& cost = costs_[first][last];
                cost = length == 1 ? 0 : infinity;
                if (length < count - 1 && (loop_[first].faces & loop_[last].faces) != 0) {
                    continue;
                }
                for (std::size_t apex = first + 1; apex < last; ++apex) {
                    const double sides = costs_[first][apex] + costs_[apex][last];
                    if (sides >= cost) {
                        continue;
                    }
                    const Corners corners{&point(first), &point(apex), &point(last)};
                    const Vec3 area = area_of(corners);
                    const double own = 1.02 * glm::length(area) - glm::dot(area, best_normal(corners, area));
                    if (sides + own < cost) {
                        cost = sides + own;
                        apexes_[first][last] = apex;
                    }
                }
            }
        }
        return costs_[0][count - 1] < infinity;
    }

    void add_planned(std::size_t first, std::size_t last) {
        if (last - first > 1) {
            const std::size_t apex = apexes_[first][last];
            add({&point(first), &point(apex), &point(last)});
            add_planned(first, apex);
            add_planned(apex, last);
        }
    }

    void add_fan() {
        SurfacePoint middle;
        for (std::size_t index = 0; index < loop_.size(); ++index) {
            middle.place += point(index).place / static_cast<double>(loop_.size());
        }
        for (std::size_t index = 0; index < loop_.size(); ++index) {
            add({&middle, &point(index), &point((index + 1) % loop_.size())});
        }
    }

    Id write(Vec3 place, Vec3 normal) {
        mesh_.points.emplace_back(axis_.point(place.x, {place.y, place.z}));
        mesh_.normals.emplace_back(axis_.point(normal.x, {normal.y, normal.z}) - axis_.origin);
        return static_cast<Id>(mesh_.points.size() - 1);
    }

    void add(const Corners& corners) {
        const Vec3 area = area_of(corners);
        const double length = glm::length(area);
        const double girth = glm::distance(corners[0]->place, corners[1]->place) +
                             glm::distance(corners[0]->place, corners[2]->place);
        const bool sliver = length <= 0.02 * girth * girth;  // its own normal may point anywhere
        for (const SurfacePoint* corner : corners) {
            if (end_ == Vec3(0) && glm::dot(corner->normal, area) > smooth * length) {
                Id& written = written_[static_cast<std::size_t>(corner - points_.data())];
                written = written == none ? write(corner->place, corner->normal) : written;
                mesh_.corners.push_back(written);
                continue;
            }
            const Vec3 best = best_normal(corners, area);
            const bool suits = end_ != Vec3(0) || sliver || glm::dot(best, area) >= smooth * smooth * length;
            mesh_.corners.push_back(write(corner->place, suits ? best : area / length));
        }
    }

    const RoundAxis& axis_;
    const std::vector<SurfacePoint>& points_;
    std::vector<Id> written_;
    PatchMesh mesh_;
    std::span<const Link> loop_;
    Vec3 end_{0};
    std::array<std::array<double, longest_loop>, longest_loop> costs_{};
    std::array<std::array<std::size_t, longest_loop>, longest_loop> apexes_{};
};

/// A column beyond either end of the bar is air, and stands for the end itself.
class Mesher {
public:
    Mesher(const Patch& patch, const Bar& bar, const RayGrid& grid, glm::ivec2 corner, int stride)
        : bar_(bar), grid_(grid), stride_(stride), rows_(tile_rays / stride + 1) {
        for (int column = corner.x == 0 ? -stride : corner.x;
             column <= std::min(corner.x + tile_rays, grid.columns - 1 + stride); column += stride) {
            columns_.push_back(column);
            for (int row = 0; row <= tile_rays; row += stride) {
                const Line line{{grid.x(column), 0, 0}, radial(grid.angle((corner.y + row) % grid.rows))};
                const int within = column - corner.x;
                const std::size_t tile = flat_index(within / tile_rays, row / tile_rays, 2);
                add_ray(line, is_air(column) ? std::span<const Crossing>()
                                             : patch[tile]->ray(within % tile_rays, row % tile_rays));
            }
        }
        for (int column = 0; column < std::ssize(columns_); ++column) {
            const Id on_axis = column + 1 < std::ssize(columns_) ? add_axis_point(column) : none;
            for (int row = 0; row < rows_; ++row) {
                if (column + 1 < std::ssize(columns_)) {
                    ray(column, row).along =
                        link(ray(column, row), ray(column + 1, row), on_axis, is_end(column));
                }
                if (row + 1 < rows_) {
                    ray(column, row).round = link(ray(column, row), ray(column, row + 1), none, false);
                }
            }
        }
    }

    PatchMesh mesh() {
        Filler filler(bar_.axis(), points_);
        for (int column = 0; column + 1 < std::ssize(columns_); ++column) {
            for (int row = 0; row + 1 < rows_; ++row) {
                fill_wedge(column, row, filler);
            }
        }
        return filler.take();
    }

private:
    struct Ray {
        Line line;
        Range points;
        Range along;  ///< The links of the face towards the next column,
        Range round;  ///< and towards the next row.
    };

    struct End {
        double radius;
        Id point;
        bool leads;  ///< The outline leaves it for this face.
        int side;
    };

    Ray& ray(int column, int row) { return rays_[flat_index(row, column, rows_)]; }
    int column_at(int index) const { return columns_[static_cast<std::size_t>(index)]; }
    bool is_air(int column) const { return column < 0 || column >= grid_.columns; }
    bool is_end(int index) const { return is_air(column_at(index)) || is_air(column_at(index + 1)); }
    Id next_point() const { return static_cast<Id>(points_.size()); }

    void add_ray(const Line& line, std::span<const Crossing> crossings) {
        const Id begin = next_point();
        for (std::size_t index = 0; index < crossings.size(); ++index) {
            const Crossing crossing = crossings[index];
            const Vec3 place = line.at(crossing.radius_mm);
            Nearest nearest;
            if (crossing.cut != uncut) {
                bar_.lower({&crossing.cut, 1}, place, grid_.step_mm / 10, nearest);
            }
            const Vec3 plain = (crossings.size() - index) % 2 == 1 ? line.direction : -line.direction;
            points_.push_back(
                {place, nearest.normal == Vec3(0) ? plain : -glm::normalize(nearest.normal), crossing.cut});
        }
        rays_.push_back({line, {begin, next_point()}, {}, {}});
    }

    /// Where the axis leaves the wood between two columns, if it does.
    Id add_axis_point(int column) {
        const bool left_is_wood = ray(column, 0).points.size() % 2 == 1;
        if (left_is_wood == (ray(column + 1, 0).points.size() % 2 == 1)) {
            return none;
        }
        Vec3 wood = ray(left_is_wood ? column : column + 1, 0).line.origin;
        Vec3 air = ray(left_is_wood ? column + 1 : column, 0).line.origin;
        SurfacePoint point{wood, glm::normalize(air - wood)};
        for (int halving = 0; halving < 7 && !is_end(column); ++halving) {
            point.place = (wood + air) / 2.0;
            const Nearest depth = bar_.depth_in_wood(point.place, 0);
            (depth.mm > 0 ? wood : air) = point.place;
            if (depth.mm <= 0 && depth.normal != Vec3(0)) {
                point = {point.place, -glm::normalize(depth.normal), depth.cut};
            }
        }
        points_.push_back(point);
        return next_point() - 1;
    }

    void order_ends(const Ray& left, const Ray& right, Id on_axis) {
        ends_.clear();
        if (on_axis != none) {
            ends_.push_back({-1, on_axis, left.points.size() % 2 == 1, 2});
        }
        for (const int side : {0, 1}) {
            const Ray& each = side == 0 ? left : right;
            for (Id point = each.points.begin; point < each.points.end; ++point) {
                const bool outer = (each.points.end - point) % 2 == 1;
                const End end{glm::dot(points_[point].place, each.line.direction), point,
                              outer == (side == 1), side};
                ends_.insert(std::ranges::upper_bound(ends_, end.radius + 1e-9, {}, &End::radius), end);
            }
        }
    }

    Range link(const Ray& left, const Ray& right, Id on_axis, bool straight) {
        const auto begin = static_cast<Id>(links_.size());
        const Face face{left.line, right.line, grid_.step_mm * stride_};
        order_ends(left, right, on_axis);
        for (std::size_t index = 0; index + 1 < ends_.size(); index += 2) {
            const End from = ends_[ends_[index].leads ? index : index + 1];
            const End to = ends_[ends_[index].leads ? index + 1 : index];
            between_.clear();
            if (!straight) {
                face.trace(bar_, points_[from.point], points_[to.point], from.side == to.side, between_);
            }
            Id last = from.point;
            for (const SurfacePoint& point : between_) {
                links_.push_back({last, next_point()});
                last = next_point();
                points_.push_back(point);
            }
            links_.push_back({last, to.point});
        }
        return {begin, static_cast<Id>(links_.size())};
    }

    void fill_wedge(int column, int row, Filler& filler) {
        const std::array faces{ray(column, row).along, ray(column + 1, row).round, ray(column, row + 1).along,
                               ray(column, row).round};
        loose_.clear();
        for (unsigned face = 0; face < faces.size(); ++face) {
            for (Id index = faces[face].begin; index < faces[face].end; ++index) {
                const Link& each = links_[index];
                loose_.push_back(face < 2 ? Link{each.from, each.to, 1U << face}
                                          : Link{each.to, each.from, 1U << face});
            }
        }
        const Vec3 end(!is_end(column) ? 0 : is_air(column_at(column)) ? -1 : 1, 0, 0);
        while (!loose_.empty()) {
            loop_.clear();
            for (auto next = loose_.begin(); next != loose_.end();
                 next = std::ranges::find(loose_, loop_.back().to, &Link::from)) {
                loop_.push_back(*next);
                *next = loose_.back();
                loose_.pop_back();
            }
            unsigned before = loop_.back().faces;
            for (Link& each : loop_) {
                each.faces |= std::exchange(before, each.faces);
            }
            filler.fill(loop_, end);
        }
    }

    const Bar& bar_;
    const RayGrid& grid_;
    int stride_;
    int rows_;
    std::vector<int> columns_;
    std::vector<Ray> rays_;
    std::vector<SurfacePoint> points_;
    std::vector<Link> links_;
    std::vector<End> ends_;  ///< This and the rest are kept only to save allocations.
    std::vector<SurfacePoint> between_;
    std::vector<Link> loose_;
    std::vector<Link> loop_;
};

}  // namespace

PatchMesh mesh_of(const Patch& patch, const Bar& bar, const RayGrid& grid, glm::ivec2 corner, int stride) {
    return Mesher(patch, bar, grid, corner, stride).mesh();
}

}  // namespace stanok::sim::rotary
