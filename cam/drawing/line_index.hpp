// Straight lines in a tree of boxes, to find quickly those near a place.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "cam/drawing/contour.hpp"

namespace stanok::cam {

/// Where two straight segments pass through each other, or the end of one lies on the other.
std::optional<Vec2> crossing_of(const Segment& a, const Segment& b);

class LineIndex {
public:
    explicit LineIndex(Chain lines);

    /// Calls `test` with the number of each line whose box meets `area`, until one gives true.
    bool any_near(const Box2& area, const std::function<bool(std::size_t)>& test) const;
    /// True if no line comes within `distance_mm` of the straight way from `from` to `to`.
    bool clear_of(Vec2 from, Vec2 to, double distance_mm) const;
    /// To the nearest line, or `limit_mm` if none is nearer.
    double distance_to(Vec2 point, double limit_mm) const;
    const Chain& lines() const { return lines_; }

private:
    struct Entry {
        Vec2 middle{0};
        std::size_t line = 0;
    };

    void build(std::size_t node, std::size_t begin, std::size_t end);
    template <class Enter, class Test>
    bool search(std::size_t node, std::size_t begin, std::size_t end, const Enter& enter,
                const Test& test) const;

    Chain lines_;
    std::vector<Entry> order_;
    std::vector<Box2> boxes_;  ///< Node n has the children 2n + 1 and 2n + 2, each with half its lines.
};

}  // namespace stanok::cam
