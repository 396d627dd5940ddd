// Triangles and lines to draw, and the simple solids that machines are made of.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/geometry.hpp"

namespace stanok::scenery {

using Rgba = std::array<std::uint8_t, 4>;

/// From 0xRRGGBB.
constexpr Rgba rgb(std::uint32_t code, std::uint8_t alpha = 255) {
    return {static_cast<std::uint8_t>(code >> 16U), static_cast<std::uint8_t>(code >> 8U),
            static_cast<std::uint8_t>(code), alpha};
}
Rgba mixed(Rgba first, Rgba second, double share_of_second);

struct Vertex {
    glm::vec3 position{0};
    glm::vec3 normal{0, 0, 1};
    Rgba colour{255, 255, 255, 255};
    /// A solid's gloss, from 0 to 1; 1 on a face of wood that may have been cut; a line's length so far.
    float extra = 0;
};

struct Finish {
    Rgba colour{};
    float gloss = 0.15F;
};

struct Ray {
    Vec3 origin{0};
    Vec3 direction{0, 0, -1};  ///< Of length 1.

    Vec3 at(double distance) const { return origin + direction * distance; }
};

/// How far along the ray it enters the box; 0 from inside.
std::optional<double> hit(const Ray& ray, const Box3& box);
std::array<Vec3, 8> corners_of(const Box3& box);

struct Mesh {
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> triangles;  ///< Three indices each, counterclockwise from outside.
    std::vector<std::uint32_t> lines;      ///< Two indices each.
    Box3 bounds;

    std::uint32_t add(const Vertex& vertex);
    /// Turns it to face the way that its vertices' normals do.
    void add_triangle(std::uint32_t first, std::uint32_t second, std::uint32_t third);
    /// A flat convex polygon.
    void add_face(std::span<const Vec3> corners, Vec3 normal, Finish finish);
    void add_polyline(std::span<const Vec3> points, Rgba colour);
    void append(const Mesh& other);

    /// Between any two opposite corners.
    void add_box(Vec3 corner, Vec3 opposite, Finish finish, double bevel_mm = 0);
    /// An outline of (distance along `axis`, radius), turned about the line through `origin`. It runs from
    /// the axis outward, along `axis` and back in. Up to six sides are flat, as on a nut.
    void add_revolved(Vec3 origin, Vec3 axis, std::span<const Vec2> outline, Finish finish, int sides = 24);
    void add_cylinder(Vec3 from, Vec3 to, double radius_mm, Finish finish, int sides = 20);
    /// A convex outline of (Y, Z), between two values of X.
    void add_plate(std::span<const Vec2> outline, double from_x, double to_x, Finish finish);
    /// A level patch of shade that fades out over `blur_mm` round `area`.
    void add_shadow(const Box2& area, double z, double blur_mm, double darkness);

    /// How far along the ray its nearest triangle is.
    std::optional<double> hit(const Ray& ray) const;
};

}  // namespace stanok::scenery
