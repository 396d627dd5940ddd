// A line through points that finds its nearest place to any point, through a tree of boxes.
#pragma once

#include <span>
#include <vector>

#include "base/geometry.hpp"

namespace stanok::sim::drive {

class Polyline {
public:
    struct Foot {
        Vec2 at{0};
        double offset_mm = infinity;  ///< The distance to it, positive to the left of the line.
        std::size_t segment = 0;
    };

    /// At least two points, and none the same as the one before it.
    explicit Polyline(std::span<const Vec2> points);

    /// A good guess at the segment only saves time.
    Foot nearest(Vec2 point, std::size_t guess = 0) const;
    Foot foot_on(std::size_t segment, Vec2 point) const;

private:
    void build(std::size_t node, std::size_t first, std::size_t end);
    void search(std::size_t node, std::size_t first, std::size_t end, Vec2 point, Foot& best) const;

    std::vector<Vec2> points_;
    std::vector<Box2> boxes_;  ///< Node i has the children 2i and 2i + 1.
};

}  // namespace stanok::sim::drive
