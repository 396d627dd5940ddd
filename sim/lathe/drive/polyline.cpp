#include "sim/lathe/drive/polyline.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::sim::drive {

Polyline::Polyline(std::span<const Vec2> points)
    : points_(points.begin(), points.end()), boxes_(4 * points.size()) {
    build(1, 0, points_.size() - 1);
}

void Polyline::build(std::size_t node, std::size_t first, std::size_t end) {
    for (std::size_t index = first; index <= end; ++index) {
        boxes_[node].include(points_[index]);
    }
    if (end - first > 1) {
        build(2 * node, first, (first + end) / 2);
        build(2 * node + 1, (first + end) / 2, end);
    }
}

Polyline::Foot Polyline::foot_on(std::size_t segment, Vec2 point) const {
    const Vec2 from = points_[segment];
    const Vec2 travel = points_[segment + 1] - from;
    const double share = std::clamp(glm::dot(point - from, travel) / glm::dot(travel, travel), 0.0, 1.0);
    const Vec2 at = from + travel * share;
    // Beyond a sharp corner, only both of its segments together tell the side.
    Vec2 heading = travel;
    if (share == 0 && segment > 0) {
        heading = glm::normalize(travel) + glm::normalize(from - points_[segment - 1]);
    } else if (share == 1 && segment + 2 < points_.size()) {
        heading = glm::normalize(travel) + glm::normalize(points_[segment + 2] - points_[segment + 1]);
    }
    return {at, std::copysign(glm::distance(point, at), cross(heading, point - at)), segment};
}

Polyline::Foot Polyline::nearest(Vec2 point, std::size_t guess) const {
    Foot best = foot_on(guess, point);
    search(1, 0, points_.size() - 1, point, best);
    return best;
}

void Polyline::search(std::size_t node, std::size_t first, std::size_t end, Vec2 point, Foot& best) const {
    const Vec2 gap = point - glm::clamp(point, boxes_[node].min, boxes_[node].max);
    if (glm::dot(gap, gap) >= best.offset_mm * best.offset_mm) {
        return;
    }
    if (end - first > 1) {
        search(2 * node, first, (first + end) / 2, point, best);
        search(2 * node + 1, (first + end) / 2, end, point, best);
    } else if (const Foot foot = foot_on(first, point); std::abs(foot.offset_mm) < std::abs(best.offset_mm)) {
        best = foot;
    }
}

}  // namespace stanok::sim::drive
