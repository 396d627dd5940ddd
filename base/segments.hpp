// Points against straight segments, in the plane or in space.
#pragma once

#include "base/geometry.hpp"

namespace stanok {

/// How far, from 0 to 1, the segment's nearest point lies along it.
template <class Point>
double share_nearest(Point point, Point from, Point to) {
    const Point along = to - from;
    const double squared = glm::dot(along, along);
    return squared > 0 ? glm::clamp(glm::dot(point - from, along) / squared, 0.0, 1.0) : 0;
}

template <class Point>
double distance_to_segment(Point point, Point from, Point to) {
    return glm::distance(point, from + (to - from) * share_nearest(point, from, to));
}

}  // namespace stanok
