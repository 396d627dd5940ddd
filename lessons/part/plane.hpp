// Exact geometry of lines, arcs and the regions that they bound, in one horizontal plane.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/geometry.hpp"

namespace stanok::lessons {

/// A line, a point, or an arc of at most half a turn.
struct Edge {
    Vec2 from{0};
    Vec2 to{0};
    Vec2 centre{0};
    double radius = 0;
    double sweep = 0;  ///< Radians, positive counterclockwise; 0 for a line.

    static Edge line(Vec2 from, Vec2 to) { return {from, to}; }
    static Edge arc(Vec2 centre, Vec2 from, double sweep);

    bool is_arc() const { return sweep != 0; }
    double length() const;
    Vec2 at(double fraction) const;
    /// The unit direction of travel at a point of the edge.
    Vec2 direction(Vec2 point) const;
    /// Where a point of the edge's line or circle lies along it; outside 0..1 if it is off the edge.
    double fraction_at(Vec2 point) const;
    Edge part(double begin, double end) const;
    Vec2 nearest(Vec2 point) const;
    double distance(Vec2 point) const { return glm::distance(point, nearest(point)); }
    Box2 bounds() const;
};

using Edges = std::vector<Edge>;

/// Appends an arc of any sweep, as equal edges of at most a quarter turn.
void add_arc(Edges& edges, Vec2 centre, Vec2 from, double sweep);
Vec2 nearest_point(std::span<const Edge> edges, Vec2 point);
Box2 bounds_of(std::span<const Edge> edges);
Edges box_edges(const Box2& box);
/// A region: all that lies within a radius of one edge, or one side of closed contours.
class Shape {
public:
    /// A radius of 0 leaves the bare edge, which can be covered but covers nothing.
    static Shape stroke(const Edge& core, double radius);
    /// Each edge must end exactly where the next begins. A contour inside another is an island.
    static Shape inside(Edges contours);
    static Shape outside(Edges contours);

    /// To the boundary; negative inside.
    double distance(Vec2 point) const;
    /// Holds the boundary. The caps of a tight arc also run through the inside.
    const Edges& rim() const { return rim_; }
    const Box2& bounds() const { return bounds_; }
    bool is_stroke() const { return kind_ == Kind::stroke; }
    bool is_bare() const { return is_stroke() && radius_ == 0; }

private:
    enum class Kind : std::uint8_t { stroke, inside, outside };

    Kind kind_ = Kind::stroke;
    Edge core_;
    double radius_ = 0;
    Edges rim_;
    Box2 bounds_;
};

using Shapes = std::vector<Shape>;

void add_strokes(Shapes& shapes, std::span<const Edge> edges, double radius);
Shapes strokes_of(std::span<const Edge> edges, double radius);

}  // namespace stanok::lessons
