// A section as a line in space, with places on it counted as shares of its length.
#pragma once

#include <span>
#include <vector>

#include "base/segments.hpp"
#include "cam/mould/surface/sections.hpp"

namespace stanok::cam::mould {

/// `otherwise` for a vector of no length.
inline Vec3 unit_vector(Vec3 vector, Vec3 otherwise = Vec3(0)) {
    const double length = glm::length(vector);
    return length > 1e-12 ? vector / length : otherwise;
}

/// Of the way from one point of a section to the next.
struct Between {
    std::size_t first = 0;
    double share = 0;
};

class Polyline {
public:
    /// Needs two points, and some length.
    explicit Polyline(std::span<const MeasuredPoint> points);

    /// Each point's share of the length, from 0 to 1.
    const std::vector<double>& shares() const { return shares_; }
    Between place_of(double share) const;
    Vec3 at(double share) const;

private:
    std::vector<Vec3> points_;
    std::vector<double> shares_;
};

}  // namespace stanok::cam::mould
