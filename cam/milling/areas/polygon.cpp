#include "cam/milling/areas/polygon.hpp"

#include "cam/drawing/arc_fit.hpp"

namespace stanok::cam {

double signed_area_mm2(const Polygon& loop) {
    double twice = 0;
    for (std::size_t index = 2; index < loop.size(); ++index) {
        twice += cross(loop[index - 1] - loop[0], loop[index] - loop[0]);
    }
    return twice / 2;
}

Box2 box_of(const Polygon& polygon) {
    Box2 box;
    for (const Vec2 point : polygon) {
        box.include(point);
    }
    return box;
}

Polygon polygon_of(const Chain& loop, double tolerance_mm) {
    Polygon polygon = thinned(flatten(loop, tolerance_mm), tolerance_mm / 2);
    polygon.pop_back();
    return polygon;
}

}  // namespace stanok::cam
