// The solid that a cutter's end sweeps along a line, or along an arc about a vertical axis. It is taken
// to reach upward without end, so it is wholly described by the height of its underside.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "interpreter/move.hpp"
#include "sim/shop/cutter.hpp"

namespace stanok::sim {

/// The outline of a cutter's end. At most one of `corner_mm` and `slope` is above 0.
struct Tip {
    double radius_mm = 0;
    double corner_mm = 0;  ///< Equal to the radius for a ball.
    double slope = 0;      ///< A cone's rise for each millimetre of radius.

    bool flat() const { return corner_mm == 0 && slope == 0; }
    /// How far the surface is above the very tip at `distance` (at most the radius) from the axis.
    double rise_at(double distance) const;
    /// The radius at `rise` (0 or more) above the very tip.
    double radius_at(double rise) const;
    bool operator==(const Tip&) const = default;
};

Tip tip_of(const Cutter& cutter);

/// A stretch of a line, as distances from the line's origin.
struct Span {
    double from = 0;
    double to = 0;

    double length() const { return to - from; }
};

struct Sweep {
    Vec3 from{0};
    Vec3 to{0};
    Vec2 centre{0};  ///< Arcs only.
    int turn = 0;    ///< 0 for a line, 1 counterclockwise, -1 clockwise. An arc is at most a quarter turn.
    Tip tip;         ///< Flat wherever an arc changes its height.
    int line = 0;    ///< Of the program.
    std::uint32_t move = 0;  ///< Its index in the move stream.

    double lowest() const { return from.z < to.z ? from.z : to.z; }
    /// Holds the whole solid in plan.
    Box2 bounds() const;
    /// The tip's position at `fraction` of the way.
    Vec3 at(double fraction) const;
    Sweep portion(double begin, double end) const;
    /// The portion whose tip is at or below `z`.
    std::optional<Sweep> below(double z) const;
    /// The point of the tip's path that is nearest in plan.
    Vec2 nearest(Vec2 point) const;
    /// The Z of the underside; infinity where the cutter does not pass.
    double height_at(Vec2 point) const;
    /// Appends the stretches of a level line that lie inside. `direction` has length 1.
    void add_spans(Vec3 origin, Vec2 direction, std::vector<Span>& spans) const;
    /// Holds this solid however it is shifted sideways by `mm`; if negative, is held by every such shift.
    Sweep widened(double mm) const;
    /// With walls moved out and floors moved down by `mm`, or in and up if it is negative.
    Sweep grown(double mm) const;
};

/// Appends the sweeps of one motion. Upright arcs, and helices of cutters that are not flat, become
/// chords that stray by 0.0002 mm at most.
void add_sweeps(const gcode::Motion& motion, const Tip& tip, std::vector<Sweep>& sweeps, int line = 0,
                std::uint32_t move = 0);

}  // namespace stanok::sim
