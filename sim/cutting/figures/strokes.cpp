#include "sim/cutting/figures/strokes.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::cutting {

using figure::Figure;
using figure::Ink;

Vec2 bearing(double angle_deg) {
    return {std::sin(to_radians(angle_deg)), std::cos(to_radians(angle_deg))};
}

void append(std::vector<Vec2>& points, const std::vector<Vec2>& more) {
    points.insert(points.end(), more.begin(), more.end());
}

figure::Path filled(std::vector<Vec2> points, Ink fill) {
    return {.points = std::move(points), .closed = true, .ink = Ink::soft, .width_px = 1, .fill = fill};
}

void add_rotation_and_feed(Figure& figure, Vec2 centre, double radius) {
    figure.paths.push_back({.points = figure::arc_points(centre, 0.55 * radius, 1.35 * pi, -0.7 * pi),
                            .ink = Ink::soft,
                            .arrow = true});
    figure.paths.push_back(
        {.points = {centre, centre + Vec2(0.55 * radius, 0)}, .ink = Ink::accent, .arrow = true});
}

void add_fibres(Figure& figure, const Box2& box, double grain_deg, double spacing) {
    const Vec2 along = bearing(90 - grain_deg);
    const double reach = glm::length(box.size()) / 2;
    const int count = static_cast<int>(reach / spacing);
    for (int index = -count; index <= count; ++index) {
        const Vec2 origin = box.centre() + index * spacing * left_of(along);
        double from = -reach;
        double to = reach;
        for (const int axis : {0, 1}) {
            const double pace = std::abs(along[axis]) < 1e-9 ? 1e-9 : along[axis];
            const double one = (box.min[axis] - origin[axis]) / pace;
            const double other = (box.max[axis] - origin[axis]) / pace;
            from = std::max(from, std::min(one, other));
            to = std::min(to, std::max(one, other));
        }
        if (from < to) {
            figure.paths.push_back(
                {.points = {origin + from * along, origin + to * along}, .ink = Ink::soft, .width_px = 0.6});
        }
    }
}

}  // namespace stanok::cutting
