#include "cam/drawing/picking.hpp"

namespace stanok::cam {

std::optional<std::size_t> contour_near(std::span<const Contour> contours, Vec2 point, double within_mm) {
    std::optional<std::size_t> nearest;
    for (std::size_t index = 0; index < contours.size(); ++index) {
        for (const Segment& segment : contours[index].segments) {
            if (const double distance = segment.distance_to(point); distance < within_mm) {
                within_mm = distance;
                nearest = index;
            }
        }
    }
    return nearest;
}

std::vector<std::size_t> contours_within(std::span<const Contour> contours, const Box2& box) {
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < contours.size(); ++index) {
        if (const Box2 own = bounds_of(contours[index].segments);
            box.contains(own.min) && box.contains(own.max)) {
            found.push_back(index);
        }
    }
    return found;
}

}  // namespace stanok::cam
