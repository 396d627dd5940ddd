// A line of the axial section that runs from left to right with the material below it, and its offsets.
#pragma once

#include <cstddef>
#include <vector>

#include "base/geometry.hpp"
#include "cam/screw/helix.hpp"

namespace stanok::cam::screw {

/// A station is a distance along the line from its first point.
class Profile {
public:
    Profile() = default;
    /// X never falls. At least two points differ; repeats are dropped.
    explicit Profile(const std::vector<Vec2>& points);

    const std::vector<Vec2>& points() const { return points_; }
    double length() const { return stations_.back(); }
    double station(std::size_t point) const { return stations_[point]; }
    /// The first point past `station`; the number of points if there is none.
    std::size_t point_after(double station) const;
    Vec2 at(double station) const;
    /// Of the piece that begins at this point. It has length 1 and points away from the material.
    Vec2 normal(std::size_t point) const;
    /// Positive in a hollow.
    double turn_rad(std::size_t point) const;

    double nearest_station(Vec2 point) const;
    /// The distance to the line; negative in the material.
    double height_of(Vec2 point) const;
    /// The stretch between two stations, both ends included.
    std::vector<Vec2> between(double from, double to) const;

    /// Where the centre of a ball goes that rolls over the screw. It begins and ends with level stretches
    /// `margin_mm` beyond this line's ends, which are taken to go on level too.
    Profile offset(double distance_mm, const Helix& helix, double margin_mm) const;

private:
    std::vector<Vec2> points_;
    std::vector<double> stations_;
};

}  // namespace stanok::cam::screw
