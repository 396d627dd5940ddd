#include "cam/mould/surface/polyline.hpp"

#include <algorithm>

namespace stanok::cam::mould {

Polyline::Polyline(std::span<const MeasuredPoint> points) {
    double length = 0;
    for (const MeasuredPoint& point : points) {
        length += points_.empty() ? 0 : glm::distance(points_.back(), point.at);
        points_.push_back(point.at);
        shares_.push_back(length);
    }
    for (double& share : shares_) {
        share /= length;
    }
}

Between Polyline::place_of(double share) const {
    const auto after = std::upper_bound(shares_.begin() + 1, shares_.end() - 1, share);
    const double before = *(after - 1);
    return {static_cast<std::size_t>(after - shares_.begin() - 1), (share - before) / (*after - before)};
}

Vec3 Polyline::at(double share) const {
    const Between place = place_of(share);
    return glm::mix(points_[place.first], points_[place.first + 1], place.share);
}

}  // namespace stanok::cam::mould
