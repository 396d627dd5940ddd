// The exact geometry of a turned section. Points are (radius, z). Wood is held in bands, each between two
// levels of Z and two edges that are lines or arcs, and a tool's sweep is taken out of one band at a time.
#pragma once

#include <compare>
#include <vector>

#include "sim/lathe/convex.hpp"

namespace stanok::sim {

/// A radius for each Z: a line through (radius, z), or half of a circle about that point.
struct BandEdge {
    double radius = 0;
    double z = 0;
    double slope = 0;  ///< Of a line: the radius gained for each millimetre of Z.
    double bulge = 0;  ///< The radius of an arc, negative for the half nearer the axis; 0 for a line.

    double at(double level) const;
    /// The least and the greatest radius between two levels.
    Vec2 range(double low, double high) const;
    /// What it encloses between two levels when it is turned about the axis.
    double volume_mm3(double low, double high) const;
    auto operator<=>(const BandEdge&) const = default;
};

struct Band {
    double low = 0;
    double high = 0;
    BandEdge inner;
    BandEdge outer;

    Box2 bounds() const;
};

/// From the axis out to a line whose ends lie at different levels.
Band band_under(Vec2 from, Vec2 to);

/// All that a convex shape covers on its way along a line.
class SweptConvex {
public:
    /// `mirrored` gives what it covers beyond the axis, as the wood meets it half a turn later.
    SweptConvex(const Convex& shape, Vec2 from, Vec2 to, bool mirrored = false);

    bool crosses_axis() const { return inner_.reach < 0; }
    /// False only if it keeps clear of the box.
    bool may_touch(const Box2& box) const;
    /// Appends what is left of `band`, and gives the bounds of what is taken.
    Box2 cut(const Band& band, std::vector<Band>& remains) const;

private:
    struct Piece {
        double high = 0;
        BandEdge edge;
    };
    struct Side {
        std::vector<Piece> pieces;  ///< Upward.
        double reach = 0;           ///< Its farthest radius,
        double reach_z = 0;         ///< and where that is.

        const Piece& piece_above(double z) const;
        double farthest(double low, double high) const;
    };

    static Side side_of(const std::vector<Vec2>& points, double round_mm, double sign);

    Side inner_;
    Side outer_;
    double low_ = 0;
    double high_ = 0;
};

/// Joins the bands that continue one another.
void merge(std::vector<Band>& bands);

}  // namespace stanok::sim
