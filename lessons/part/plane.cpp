// Distances to edges and regions.
#include "lessons/part/plane.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::lessons {
namespace {

Vec2 turned(Vec2 vector, double angle) {
    return vector * std::cos(angle) + left_of(vector) * std::sin(angle);
}

/// Whether a point lies in the wedge of an arc, seen from its centre.
bool faces(const Edge& arc, Vec2 point) {
    const Vec2 ray = point - arc.centre;
    return cross(arc.from - arc.centre, ray) * arc.sweep >= 0 &&
           cross(ray, arc.to - arc.centre) * arc.sweep >= 0;
}

/// Whether an edge changes the side that `point` is on, for a ray toward +X. An arc is its chord and the
/// segment between the two; a point on a chord counts as lying a hair to the right of it and above, in both.
bool flips(const Edge& edge, Vec2 point) {
    const Vec2 chord = edge.to - edge.from;
    const double side = cross(chord, point - edge.from);
    const bool left = side != 0 ? side > 0 : (chord.y != 0 ? chord.y < 0 : chord.x > 0);
    const bool crosses = (edge.from.y > point.y) != (edge.to.y > point.y) && left == (chord.y > 0);
    const bool in_segment =
        edge.is_arc() && left == (edge.sweep < 0) && glm::distance(point, edge.centre) < edge.radius;
    return crosses != in_segment;
}

}  // namespace

Edge Edge::arc(Vec2 centre, Vec2 from, double sweep) {
    return {from, centre + turned(from - centre, sweep), centre, glm::distance(centre, from), sweep};
}

double Edge::length() const {
    return is_arc() ? radius * std::abs(sweep) : glm::distance(from, to);
}

Vec2 Edge::at(double fraction) const {
    return is_arc() ? centre + turned(from - centre, sweep * fraction) : from + (to - from) * fraction;
}

Vec2 Edge::direction(Vec2 point) const {
    const Vec2 along = is_arc() ? left_of(point - centre) * sweep : to - from;
    const double size = glm::length(along);
    return size > 0 ? along / size : Vec2(1, 0);
}

double Edge::fraction_at(Vec2 point) const {
    if (is_arc()) {
        return std::atan2(cross(from - centre, point - centre), glm::dot(from - centre, point - centre)) /
               sweep;
    }
    const double squared = glm::dot(to - from, to - from);
    return squared > 0 ? glm::dot(point - from, to - from) / squared : 0;
}

Edge Edge::part(double begin, double end) const {
    return {at(begin), at(end), centre, radius, sweep * (end - begin)};
}

Vec2 Edge::nearest(Vec2 point) const {
    if (!is_arc()) {
        return at(std::clamp(fraction_at(point), 0.0, 1.0));
    }
    const double away = glm::distance(point, centre);
    if (away > 0 && faces(*this, point)) {
        return centre + (point - centre) * (radius / away);
    }
    return glm::dot(point - from, point - from) < glm::dot(point - to, point - to) ? from : to;
}

Box2 Edge::bounds() const {
    Box2 box{glm::min(from, to), glm::max(from, to)};
    if (is_arc()) {
        for (const Vec2 axis : {Vec2(1, 0), Vec2(0, 1), Vec2(-1, 0), Vec2(0, -1)}) {
            if (faces(*this, centre + axis)) {
                box.include(centre + axis * radius);
            }
        }
    }
    return box;
}

void add_arc(Edges& edges, Vec2 centre, Vec2 from, double sweep) {
    const int count = std::max(1, static_cast<int>(std::ceil(std::abs(sweep) / (pi / 2) - 1e-9)));
    for (int index = 0; index < count; ++index) {
        edges.push_back(Edge::arc(centre, from, sweep / count));
        from = edges.back().to;
    }
}

Vec2 nearest_point(std::span<const Edge> edges, Vec2 point) {
    Vec2 best{infinity};
    double least = infinity;
    for (const Edge& edge : edges) {
        const Vec2 candidate = edge.nearest(point);
        if (const double squared = glm::dot(candidate - point, candidate - point); squared < least) {
            least = squared;
            best = candidate;
        }
    }
    return best;
}

Box2 bounds_of(std::span<const Edge> edges) {
    Box2 box;
    for (const Edge& edge : edges) {
        box.include(edge.bounds());
    }
    return box;
}

Edges box_edges(const Box2& box) {
    const Vec2 near_right{box.max.x, box.min.y};
    const Vec2 far_left{box.min.x, box.max.y};
    return {Edge::line(box.min, near_right), Edge::line(near_right, box.max), Edge::line(box.max, far_left),
            Edge::line(far_left, box.min)};
}

Shape Shape::stroke(const Edge& core, double radius) {
    Shape shape;
    shape.core_ = core;
    shape.radius_ = radius;
    shape.bounds_ = core.bounds().grown(radius);
    if (radius == 0) {
        shape.rim_ = {core};
        return shape;
    }
    const Vec2 start = left_of(core.direction(core.from)) * radius;
    const Vec2 end = left_of(core.direction(core.to)) * radius;
    shape.rim_.reserve(4);
    for (const double side : {1.0, -1.0}) {
        const double side_radius = core.radius - side * std::copysign(radius, core.sweep);
        if (core.from != core.to && (!core.is_arc() || side_radius > 0)) {
            shape.rim_.push_back({core.from + start * side, core.to + end * side, core.centre,
                                  core.is_arc() ? side_radius : 0, core.sweep});
        }
    }
    shape.rim_.push_back({core.from + start, core.from - start, core.from, radius, pi});
    shape.rim_.push_back({core.to - end, core.to + end, core.to, radius, pi});
    return shape;
}

Shape Shape::inside(Edges contours) {
    Shape shape;
    shape.kind_ = Kind::inside;
    shape.bounds_ = bounds_of(contours);
    shape.rim_ = std::move(contours);
    return shape;
}

Shape Shape::outside(Edges contours) {
    Shape shape = inside(std::move(contours));
    shape.kind_ = Kind::outside;
    shape.bounds_ = {Vec2(-infinity), Vec2(infinity)};
    return shape;
}

double Shape::distance(Vec2 point) const {
    if (is_stroke()) {
        return core_.distance(point) - radius_;
    }
    bool within = kind_ == Kind::outside;
    for (const Edge& edge : rim_) {
        within = within != flips(edge, point);
    }
    const double away = glm::distance(point, nearest_point(rim_, point));
    return within ? -away : away;
}

void add_strokes(Shapes& shapes, std::span<const Edge> edges, double radius) {
    for (const Edge& edge : edges) {
        shapes.push_back(Shape::stroke(edge, radius));
    }
}

Shapes strokes_of(std::span<const Edge> edges, double radius) {
    Shapes shapes;
    add_strokes(shapes, edges, radius);
    return shapes;
}

}  // namespace stanok::lessons
