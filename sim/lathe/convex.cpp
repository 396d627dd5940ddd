#include "sim/lathe/convex.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace stanok::sim {
namespace {

/// Counterclockwise.
std::vector<Vec2> hull_of(std::vector<Vec2> points) {
    std::ranges::sort(points, [](Vec2 a, Vec2 b) { return std::tie(a.x, a.y) < std::tie(b.x, b.y); });
    points.erase(std::ranges::unique(points).begin(), points.end());
    if (points.size() < 3) {
        return points;
    }
    std::vector<Vec2> hull;
    for (int half = 0; half < 2; ++half) {
        const std::size_t begin = hull.size();
        for (const Vec2 point : points) {
            while (hull.size() >= begin + 2 &&
                   cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 1e-12) {
                hull.pop_back();
            }
            hull.push_back(point);
        }
        hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
}

/// Of the side that ends at corner `index`.
Vec2 outward(const std::vector<Vec2>& hull, std::size_t index) {
    return -left_of(
        glm::normalize(hull[index % hull.size()] - hull[(index + hull.size() - 1) % hull.size()]));
}

}  // namespace

Convex Convex::shrunk(double mm) const {
    if (mm <= round_mm) {
        return {core, round_mm - mm};
    }
    const std::vector<Vec2> hull = hull_of(core);
    Convex result{hull};
    for (std::size_t index = 0; hull.size() > 2 && index < hull.size(); ++index) {
        const Vec2 before = outward(hull, index);
        const Vec2 after = outward(hull, index + 1);
        result.core[index] -=
            (before + after) * (mm - round_mm) / std::max(1 + glm::dot(before, after), 0.01);
    }
    return result;
}

std::vector<Vec2> Convex::outline(double tolerance_mm) const {
    std::vector<Vec2> hull = hull_of(core);
    if (round_mm <= 0) {
        return hull;
    }
    const double most_turn = std::min(std::sqrt(8 * tolerance_mm / round_mm), pi / 4);
    std::vector<Vec2> points;
    for (std::size_t index = 0; index < hull.size(); ++index) {
        const Vec2 before = hull.size() > 1 ? outward(hull, index) : Vec2(1, 0);
        const double turn = hull.size() > 1
                                ? std::acos(std::clamp(glm::dot(before, outward(hull, index + 1)), -1.0, 1.0))
                                : 2 * pi;
        const int steps = std::max(1, static_cast<int>(std::ceil(turn / most_turn)));
        for (int step = 0; step <= steps; ++step) {
            const double angle = turn * step / steps;
            points.push_back(hull[index] +
                             round_mm * (before * std::cos(angle) + left_of(before) * std::sin(angle)));
        }
    }
    return points;
}

Box2 Convex::bounds() const {
    Box2 box;
    for (const Vec2 point : core) {
        box.include(point);
    }
    return box.grown(round_mm);
}

}  // namespace stanok::sim
