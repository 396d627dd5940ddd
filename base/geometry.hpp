// Points and boxes, in millimetres unless a name says otherwise.
#pragma once

#include <limits>
#include <numbers>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace stanok {

using Vec2 = glm::dvec2;
using Vec3 = glm::dvec3;

inline constexpr double pi = std::numbers::pi;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr double to_radians(double degrees) {
    return degrees * pi / 180;
}
constexpr double to_degrees(double radians) {
    return radians * 180 / pi;
}

/// Positive when `b` points to the left of `a`.
constexpr double cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}

/// `direction` turned a quarter counterclockwise.
constexpr Vec2 left_of(Vec2 direction) {
    return {-direction.y, direction.x};
}

/// An axis-aligned box, empty until something is included.
template <class Point>
struct Box {
    Point min{infinity};
    Point max{-infinity};

    bool empty() const { return min.x > max.x; }
    Point size() const { return max - min; }
    Point centre() const { return (min + max) / 2.0; }
    Box grown(double margin) const { return {min - margin, max + margin}; }
    bool contains(Point point) const { return glm::min(min, point) == min && glm::max(max, point) == max; }
    /// Touching counts.
    bool overlaps(const Box& other) const {
        for (int axis = 0; axis < Point::length(); ++axis) {
            if (min[axis] > other.max[axis] || max[axis] < other.min[axis]) {
                return false;
            }
        }
        return true;
    }
    void include(Point point) { include(Box{point, point}); }
    void include(const Box& other) {
        min = glm::min(min, other.min);
        max = glm::max(max, other.max);
    }
    bool operator==(const Box&) const = default;
};
using Box2 = Box<Vec2>;
using Box3 = Box<Vec3>;

}  // namespace stanok
