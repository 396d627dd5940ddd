// Lines and arcs in the XY plane, in millimetres: what a drawing is made of, and a cutter's path too.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/geometry.hpp"

namespace stanok::cam {

Vec2 direction_of(double angle_rad);
/// Positive if `to` lies counterclockwise of `from`; at most half a turn either way.
double angle_between(Vec2 from, Vec2 to);

struct Segment {
    Vec2 from{0};
    Vec2 to{0};
    double bulge =
        0;  ///< The tangent of a quarter of an arc's sweep, positive counterclockwise; 0 for a line.

    bool is_arc() const { return bulge != 0 && from != to; }
    double sweep_rad() const;
    Vec2 centre() const;    ///< Arcs only.
    double radius() const;  ///< Arcs only.
    double length() const;
    Box2 bounds() const;
    Vec2 at(double fraction) const;
    /// Has length 1.
    Vec2 direction_at(double fraction) const;
    double nearest_fraction(Vec2 point) const;
    double distance_to(Vec2 point) const { return glm::distance(point, at(nearest_fraction(point))); }
    Segment portion(double begin, double end) const;
    Segment reversed() const { return {to, from, -bulge}; }
    bool operator==(const Segment&) const = default;
};

/// Segments, each beginning where the one before it ends.
using Chain = std::vector<Segment>;

/// Appends arcs of at most half a turn each. A positive sweep is counterclockwise.
void add_arc(Chain& chain, Vec2 centre, double radius, double start_rad, double sweep_rad);
Chain chain_through(std::span<const Vec2> points, bool closed = false);
double length_of(const Chain& chain);
Box2 bounds_of(const Chain& chain);
/// Of a closed chain; positive if it runs counterclockwise.
double area_of(const Chain& chain);
Chain reversed(Chain chain);
/// The stretch between two distances from the chain's start.
Chain stretch_of(const Chain& chain, double begin_mm, double end_mm);
Vec2 point_along(const Chain& chain, double distance_mm);
/// Points whose chords stray from the chain by `tolerance_mm` at most; both ends are included.
std::vector<Vec2> flatten(const Chain& chain, double tolerance_mm);

struct Circle {
    Vec2 centre{0};
    double radius_mm = 0;
};

struct Contour {
    Chain segments;  ///< Never empty. A lone point is one segment of no length.
    bool closed = false;
    std::string layer;

    Vec2 start() const { return segments.front().from; }
    Vec2 end() const { return segments.back().to; }
    bool is_point() const { return segments.size() == 1 && start() == end(); }
    /// Set if it is round to 0.02 mm, whatever it is made of.
    std::optional<Circle> circle() const;
    bool operator==(const Contour&) const = default;
};

Box2 bounds_of(std::span<const Contour> contours);
/// Scales about the origin, then shifts.
void move_contour(Contour& contour, Vec2 shift, double scale = 1);

}  // namespace stanok::cam
