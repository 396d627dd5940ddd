#include "cam/drawing/shapes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace stanok::cam {

Contour make_rectangle(const Box2& box, double corner_radius_mm) {
    const double radius = std::clamp(corner_radius_mm, 0.0, std::min(box.size().x, box.size().y) / 2);
    const std::array<Vec2, 4> corners{box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    Contour contour{.closed = true};
    Vec2 along(1, 0);
    for (std::size_t side = 0; side < corners.size(); ++side, along = left_of(along)) {
        const Vec2 corner = corners[(side + 1) % corners.size()];
        contour.segments.push_back({corners[side] + along * radius, corner - along * radius});
        contour.segments.push_back(
            {corner - along * radius, corner + left_of(along) * radius, std::tan(pi / 8)});
    }
    std::erase_if(contour.segments, [](const Segment& segment) { return segment.length() < 1e-9; });
    return contour;
}

Contour make_circle(const Circle& circle) {
    const Vec2 spoke(circle.radius_mm, 0);
    return {{{circle.centre + spoke, circle.centre - spoke, 1},
             {circle.centre - spoke, circle.centre + spoke, 1}},
            true};
}

Contour make_arc(const Circle& circle, double start_deg, double end_deg) {
    const double sweep_deg = std::fmod(end_deg - start_deg, 360);
    if (sweep_deg == 0) {
        return make_circle(circle);
    }
    Contour contour;
    add_arc(contour.segments, circle.centre, circle.radius_mm, to_radians(start_deg),
            to_radians(sweep_deg < 0 ? sweep_deg + 360 : sweep_deg));
    return contour;
}

}  // namespace stanok::cam
