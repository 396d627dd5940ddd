#include "cam/mould/surface/patch.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/segments.hpp"

namespace stanok::cam::mould {
namespace {

/// The corners at the ends of the sides s=0, s=1, t=0 and t=1.
constexpr std::array<std::array<std::size_t, 2>, 4> sides{{{0, 2}, {1, 3}, {0, 1}, {2, 3}}};

/// By the Gauss-Newton method, which needs one step on a parallelogram. Nothing if it is off the patch.
std::optional<Vec2> foot_of_normal(const std::array<Vec3, 4>& corners, Vec3 point) {
    constexpr int most_steps = 12;
    constexpr double near_enough = 1e-3;
    const Vec3 along = corners[1] - corners[0];
    const Vec3 across = corners[2] - corners[0];
    const Vec3 twist = corners[3] - corners[2] - along;
    Vec2 st(0.5);
    for (int step = 0; step < most_steps; ++step) {
        const Vec3 by_s = along + twist * st.y;
        const Vec3 by_t = across + twist * st.x;
        const Vec3 miss = point - corners[0] - along * st.x - by_t * st.y;
        const double ss = glm::dot(by_s, by_s);
        const double mixed = glm::dot(by_s, by_t);
        const double tt = glm::dot(by_t, by_t);
        const double determinant = ss * tt - mixed * mixed;
        if (determinant <= 1e-14 * ss * tt) {
            return std::nullopt;
        }
        const Vec2 pull{glm::dot(miss, by_s), glm::dot(miss, by_t)};
        const Vec2 wanted =
            st + Vec2(tt * pull.x - mixed * pull.y, ss * pull.y - mixed * pull.x) / determinant;
        const Vec2 next = glm::clamp(wanted, 0.0, 1.0);
        const Vec2 change = glm::abs(next - st);
        if (change.x + change.y < near_enough) {
            return next == wanted ? std::optional(next) : std::nullopt;
        }
        st = next;
    }
    return st;
}

}  // namespace

Vec3 Patch::area_normal(Vec2 st) const {
    return glm::cross(glm::mix(corners[1] - corners[0], corners[3] - corners[2], st.y),
                      glm::mix(corners[2] - corners[0], corners[3] - corners[1], st.x));
}

Vec2 Patch::nearest(Vec3 point) const {
    if (const std::optional<Vec2> foot = foot_of_normal(corners, point)) {
        return *foot;
    }
    Vec2 best(0);
    double least = infinity;
    for (std::size_t side = 0; side < sides.size(); ++side) {
        const Vec3 from = corners[sides[side][0]];
        const Vec3 to = corners[sides[side][1]];
        const double share = share_nearest(point, from, to);
        const Vec3 miss = point - glm::mix(from, to, share);
        if (glm::dot(miss, miss) < least) {
            least = glm::dot(miss, miss);
            const auto level = static_cast<double>(side % 2);
            best = side < 2 ? Vec2(level, share) : Vec2(share, level);
        }
    }
    return best;
}

bool Patch::on_outer_side(Vec2 st) const {
    return (outer[0] && st.x == 0) || (outer[1] && st.x == 1) || (outer[2] && st.y == 0) ||
           (outer[3] && st.y == 1);
}

double Patch::steepest_change() const {
    double steepest = 0;
    for (const auto& [from, to] : sides) {
        const double length = glm::distance(corners.at(from), corners.at(to));
        steepest = std::max(
            steepest, std::abs(deviations_mm.at(to) - deviations_mm.at(from)) / std::max(length, 0.001));
    }
    return steepest;
}

}  // namespace stanok::cam::mould
