// A turned part as the exact region that it fills in the half-plane of (radius, z): lines and arcs, with no
// grid. A copy costs nothing and is independent, and a const one may be read from many threads.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "interpreter/move.hpp"
#include "sim/lathe/convex.hpp"

namespace stanok::sim {

/// A closed run of (radius, z) with the wood on its left. Its first point is not repeated.
using ProfileLoop = std::vector<Vec2>;

class TurnedProfile {
public:
    /// No wood at all.
    TurnedProfile() = default;
    /// A cylinder, or a tube.
    TurnedProfile(double radius_mm, double low_z, double high_z, double bore_radius_mm = 0);
    /// Solid from the axis out to `side`, a run of (radius, z) that only rises or only falls.
    explicit TurnedProfile(std::span<const Vec2> side);

    /// Takes away all that `tool` covers while its origin goes from one (radius, z) to another. Beyond the
    /// axis it cuts as its mirror image. True if there was wood to take.
    bool cut(const Convex& tool, Vec2 from, Vec2 to);
    /// The same along a line or an arc whose X is a radius; see turning_path().
    bool cut(const Convex& tool, const gcode::Motion& motion);
    /// The bounds of the wood that cut() would take; empty if there is none.
    Box2 overlap(const Convex& tool, Vec2 from, Vec2 to) const;

    /// The (inner, outer) radii of each ring of wood at this level, from the axis outward. At a shoulder or
    /// a face it is the wood on either side that counts.
    std::vector<Vec2> rings_at(double z) const;
    /// Of the outermost wood; 0 where there is none.
    double radius_at(double z) const;
    /// The highest wood at this distance from the axis.
    std::optional<double> top_at(double radius_mm) const;
    Box2 bounds() const;
    double volume_mm3() const;
    /// One counterclockwise loop for each separate piece, and a clockwise one for each closed hollow. They
    /// stray by `tolerance_mm` at most, and have no more points than that needs.
    std::vector<ProfileLoop> outline(double tolerance_mm = 0.0002) const;

    /// True for copies of one another that have lost no wood since.
    bool same_as(const TurnedProfile& other) const { return root_ == other.root_; }

    struct Node;

private:
    std::shared_ptr<const Node> root_;
};

/// The (radius, z) points of a motion about an axis at X = `axis_x`, both ends included. The chords of an arc
/// stray by `tolerance_mm` at most.
std::vector<Vec2> turning_path(const gcode::Motion& motion, double axis_x = 0, double tolerance_mm = 0.0001);

/// Of the solid that a loop makes when it is turned about the axis; negative for a hollow.
double volume_mm3(const ProfileLoop& loop);

}  // namespace stanok::sim
