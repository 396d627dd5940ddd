#include "sim/scenery/mesh.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::scenery {
namespace {

Vec3 unit(int axis) {
    Vec3 vector(0);
    vector[axis] = 1;
    return vector;
}

/// Möller and Trumbore's test, from either side.
std::optional<double> hit_triangle(const Ray& ray, Vec3 first, Vec3 second, Vec3 third) {
    const Vec3 across = glm::cross(ray.direction, third - first);
    const double volume = glm::dot(second - first, across);
    if (volume == 0) {
        return std::nullopt;
    }
    const Vec3 lever = glm::cross(ray.origin - first, second - first);
    const double u = glm::dot(ray.origin - first, across) / volume;
    const double v = glm::dot(ray.direction, lever) / volume;
    const double distance = glm::dot(third - first, lever) / volume;
    return u >= 0 && v >= 0 && u + v <= 1 && distance > 0 ? std::optional(distance) : std::nullopt;
}

}  // namespace

Rgba mixed(Rgba first, Rgba second, double share_of_second) {
    for (std::size_t channel = 0; channel < first.size(); ++channel) {
        first[channel] = static_cast<std::uint8_t>(
            std::lround(std::lerp(first[channel], second[channel], share_of_second)));
    }
    return first;
}

std::optional<double> hit(const Ray& ray, const Box3& box) {
    double enter = 0;
    double leave = infinity;
    for (int axis = 0; axis < 3; ++axis) {
        if (ray.direction[axis] != 0) {
            const double first = (box.min[axis] - ray.origin[axis]) / ray.direction[axis];
            const double second = (box.max[axis] - ray.origin[axis]) / ray.direction[axis];
            enter = std::max(enter, std::min(first, second));
            leave = std::min(leave, std::max(first, second));
        } else if (ray.origin[axis] < box.min[axis] || ray.origin[axis] > box.max[axis]) {
            return std::nullopt;
        }
    }
    return enter <= leave && !box.empty() ? std::optional(enter) : std::nullopt;
}

std::array<Vec3, 8> corners_of(const Box3& box) {
    std::array<Vec3, 8> corners{};
    for (std::size_t index = 0; index < corners.size(); ++index) {
        corners[index] = glm::mix(box.min, box.max, glm::bvec3(index & 1U, index & 2U, index & 4U));
    }
    return corners;
}

std::uint32_t Mesh::add(const Vertex& vertex) {
    bounds.include(Vec3(vertex.position));
    vertices.push_back(vertex);
    return static_cast<std::uint32_t>(vertices.size() - 1);
}

void Mesh::add_triangle(std::uint32_t first, std::uint32_t second, std::uint32_t third) {
    const Vertex& a = vertices[first];
    const Vertex& b = vertices[second];
    const Vertex& c = vertices[third];
    const glm::vec3 area = glm::cross(b.position - a.position, c.position - a.position);
    if (area == glm::vec3(0)) {
        return;
    }
    if (glm::dot(area, a.normal + b.normal + c.normal) < 0) {
        std::swap(second, third);
    }
    triangles.insert(triangles.end(), {first, second, third});
}

void Mesh::add_face(std::span<const Vec3> corners, Vec3 normal, Finish finish) {
    const auto first = static_cast<std::uint32_t>(vertices.size());
    for (const Vec3& corner : corners) {
        const std::uint32_t last = add({corner, glm::normalize(normal), finish.colour, finish.gloss});
        if (last >= first + 2) {
            add_triangle(first, last - 1, last);
        }
    }
}

void Mesh::add_polyline(std::span<const Vec3> points, Rgba colour) {
    double length = 0;
    for (std::size_t index = 0; index < points.size(); ++index) {
        length += index > 0 ? glm::distance(points[index - 1], points[index]) : 0;
        const std::uint32_t last =
            add({.position = points[index], .colour = colour, .extra = static_cast<float>(length)});
        if (index > 0) {
            lines.insert(lines.end(), {last - 1, last});
        }
    }
}

void Mesh::append(const Mesh& other) {
    const auto shifted = [first = static_cast<std::uint32_t>(vertices.size())](std::uint32_t index) {
        return first + index;
    };
    std::ranges::transform(other.triangles, std::back_inserter(triangles), shifted);
    std::ranges::transform(other.lines, std::back_inserter(lines), shifted);
    vertices.insert(vertices.end(), other.vertices.begin(), other.vertices.end());
    bounds.include(other.bounds);
}

void Mesh::add_box(Vec3 corner, Vec3 opposite, Finish finish, double bevel_mm) {
    const Vec3 centre = (corner + opposite) / 2.0;
    const Vec3 half = glm::abs(opposite - corner) / 2.0;
    const double bevel = std::min({bevel_mm, half.x / 2, half.y / 2, half.z / 2});
    // The corner towards `signs` of the face that looks along `face`.
    const auto point = [&](Vec3 signs, Vec3 face) { return centre + signs * (half - bevel) + face * bevel; };
    for (int axis = 0; axis < 3; ++axis) {
        const Vec3 u = unit((axis + 1) % 3);
        const Vec3 v = unit((axis + 2) % 3);
        for (const Vec3 n : {unit(axis), -unit(axis)}) {
            add_face(std::array{point(n - u - v, n), point(n + u - v, n), point(n + u + v, n),
                                point(n - u + v, n)},
                     n, finish);
            for (const Vec3 m : {u, -u}) {
                if (bevel > 0) {
                    add_face(std::array{point(n + m - v, n), point(n + m + v, n), point(n + m + v, m),
                                        point(n + m - v, m)},
                             n + m, finish);
                }
            }
        }
    }
    for (const Vec3& signs : corners_of({Vec3(-1), Vec3(1)})) {
        if (bevel > 0) {
            add_face(std::array{point(signs, signs * unit(0)), point(signs, signs * unit(1)),
                                point(signs, signs * unit(2))},
                     signs, finish);
        }
    }
}

void Mesh::add_revolved(Vec3 origin, Vec3 axis, std::span<const Vec2> outline, Finish finish, int sides) {
    const Vec3 u = glm::normalize(glm::cross(axis, std::abs(axis.z) < 0.9 ? unit(2) : unit(1)));
    const Vec3 v = glm::cross(axis, u);
    const auto spoke = [&](double side) {
        return u * std::cos(2 * pi * side / sides) + v * std::sin(2 * pi * side / sides);
    };
    for (std::size_t index = 1; index < outline.size(); ++index) {
        const Vec2 from = outline[index - 1];
        const Vec2 to = outline[index];
        if (from == to) {
            continue;
        }
        const Vec2 along = glm::normalize(to - from);
        const auto add_pair = [&](double side, double facing) {
            const Vec3 normal = spoke(facing) * along.x - axis * along.y;
            add({origin + axis * from.x + spoke(side) * from.y, normal, finish.colour, finish.gloss});
            return add({origin + axis * to.x + spoke(side) * to.y, normal, finish.colour, finish.gloss});
        };
        const bool flats = sides <= 6;
        std::uint32_t last = 0;
        for (int side = 0; side < sides; ++side) {
            if (flats || side == 0) {
                add_pair(side, flats ? side + 0.5 : side);
            }
            last = add_pair(side + 1, flats ? side + 0.5 : side + 1);
            add_triangle(last - 3, last - 2, last);
            add_triangle(last - 3, last, last - 1);
        }
    }
}

void Mesh::add_cylinder(Vec3 from, Vec3 to, double radius_mm, Finish finish, int sides) {
    const double length = glm::distance(from, to);
    if (length > 0) {
        add_revolved(from, (to - from) / length,
                     std::array<Vec2, 4>{{{0, 0}, {0, radius_mm}, {length, radius_mm}, {length, 0}}}, finish,
                     sides);
    }
}

void Mesh::add_plate(std::span<const Vec2> outline, double from_x, double to_x, Finish finish) {
    std::vector<Vec3> near;
    std::vector<Vec3> far;
    Vec2 middle(0);
    for (const Vec2 point : outline) {
        near.emplace_back(from_x, point.x, point.y);
        far.emplace_back(to_x, point.x, point.y);
        middle += point / static_cast<double>(outline.size());
    }
    add_face(near, {from_x - to_x, 0, 0}, finish);
    add_face(far, {to_x - from_x, 0, 0}, finish);
    for (std::size_t index = 0; index < outline.size(); ++index) {
        const std::size_t next = (index + 1) % outline.size();
        const Vec2 edge = outline[next] - outline[index];
        const Vec2 outward = Vec2(edge.y, -edge.x) * (cross(edge, middle - outline[index]) > 0 ? 1.0 : -1.0);
        add_face(std::array{near[index], near[next], far[next], far[index]}, {0, outward.x, outward.y},
                 finish);
    }
}

void Mesh::add_shadow(const Box2& area, double z, double blur_mm, double darkness) {
    constexpr std::uint32_t per_corner = 5;
    constexpr std::uint32_t per_ring = 4 * per_corner;
    constexpr std::uint32_t rings = 4;
    const auto first = static_cast<std::uint32_t>(vertices.size());
    const std::array<Vec2, 4> corners{area.max, Vec2(area.min.x, area.max.y), area.min,
                                      Vec2(area.max.x, area.min.y)};
    for (std::uint32_t ring = 0; ring < rings; ++ring) {
        const double out = ring / (rings - 1.0);
        const auto alpha = static_cast<std::uint8_t>(255 * darkness * (1 - out) * (1 - out));
        for (std::uint32_t step = 0; step < per_ring; ++step) {
            const std::uint32_t corner = step / per_corner;
            const double angle = pi / 2 * (corner + (step % per_corner) / (per_corner - 1.0));
            const Vec2 at = corners.at(corner) + out * blur_mm * Vec2(std::cos(angle), std::sin(angle));
            add({.position = Vec3(at, z), .colour = rgb(0, alpha)});
        }
    }
    add_triangle(first, first + per_corner, first + 2 * per_corner);
    add_triangle(first, first + 2 * per_corner, first + 3 * per_corner);
    for (std::uint32_t index = 0; index < per_ring * (rings - 1); ++index) {
        const std::uint32_t next = index - index % per_ring + (index + 1) % per_ring;
        add_triangle(first + index, first + next, first + next + per_ring);
        add_triangle(first + index, first + next + per_ring, first + index + per_ring);
    }
}

std::optional<double> Mesh::hit(const Ray& ray) const {
    std::optional<double> nearest;
    if (!scenery::hit(ray, bounds)) {
        return nearest;
    }
    const auto corner = [&](std::size_t index) { return Vec3(vertices[triangles[index]].position); };
    for (std::size_t index = 0; index < triangles.size(); index += 3) {
        const auto distance = hit_triangle(ray, corner(index), corner(index + 1), corner(index + 2));
        if (distance && (!nearest || distance < nearest)) {
            nearest = distance;
        }
    }
    return nearest;
}

}  // namespace stanok::scenery
