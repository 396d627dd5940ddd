// The geometry of one Motion. An arc whose end lies a little off the circle through its start is a
// spiral: its radius changes evenly with the angle, so it meets both ends exactly.
#pragma once

#include <vector>

#include "interpreter/move.hpp"

namespace stanok::gcode {

/// Indices into a Vec3. Turning from `first` to `second` is counterclockwise seen from +`normal`,
/// so the XZ plane has first = Z and second = X.
struct PlaneAxes {
    int first = 0;
    int second = 1;
    int normal = 2;

    Vec2 project(const Vec3& point) const { return {point[first], point[second]}; }
    Vec3 lift(Vec2 point, double height) const {
        Vec3 lifted{0};
        lifted[first] = point.x;
        lifted[second] = point.y;
        lifted[normal] = height;
        return lifted;
    }
};

constexpr PlaneAxes axes_of(Plane plane) {
    if (plane == Plane::xy) {
        return {0, 1, 2};
    }
    return plane == Plane::xz ? PlaneAxes{2, 0, 1} : PlaneAxes{1, 2, 0};
}

/// An arc in the coordinates of its plane. Angles are radians.
struct ArcShape {
    PlaneAxes axes;
    Vec2 centre{0};
    double start_radius = 0;
    double end_radius = 0;
    double start_angle = 0;
    double sweep = 0;  ///< Positive counterclockwise; all turns included.
};

ArcShape arc_shape(const Motion& arc);
/// The turn from `from` to `to` about `centre`, in (0, 2 pi], negated if clockwise. Equal ends give a full
/// turn.
double sweep_between(Vec2 from, Vec2 to, Vec2 centre, bool clockwise);
/// Radians, positive counterclockwise; 0 for a line.
double sweep_angle(const Motion& motion);

/// Of the tip's path through X, Y and Z; a turn of A adds nothing.
double length_mm(const Motion& motion);
/// `fraction` runs from 0 at the start to 1 at the end, both of which are exact.
Position point_at(const Motion& motion, double fraction);
/// The unit direction of travel; zero when only A moves.
Vec3 tangent_at(const Motion& motion, double fraction);
Box3 bounds(const Motion& motion);
/// The piece between two fractions. An inverse-time feed is scaled so that the speed stays the same.
Motion part_of(const Motion& motion, double from_fraction, double to_fraction);

/// How many equal chords keep within `tolerance_mm` of the path; 1 for a line.
int chord_count(const Motion& motion, double tolerance_mm);
/// Appends the ends of those chords: `motion.to` is the last, and `motion.from` is left out.
void flatten(const Motion& motion, double tolerance_mm, std::vector<Position>& points);

/// The spindle's speed with the tool `radius_mm` from the axis, which matters only under G96.
double spindle_rpm(const Spindle& spindle, double radius_mm);
/// At the programmed feed, with no acceleration. A feed per revolution takes no time if the spindle has no
/// speed.
double nominal_seconds(const Motion& motion, double rapid_mm_min, const Spindle& spindle = {});

}  // namespace stanok::gcode
