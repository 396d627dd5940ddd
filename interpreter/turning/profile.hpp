// A turned profile, seen so that every case is the same one: the cut runs towards +x, and the stock lies
// above the profile, towards +y.
#pragma once

#include <span>
#include <vector>

#include "interpreter/running/curve.hpp"

namespace stanok::gcode {

using Profile = std::vector<Curve>;

/// Between that view and the lathe's (Z, X).
struct ProfileView {
    bool facing = false;  ///< The cut runs along X.
    Vec2 signs{1, 1};

    /// The view in which `profile` runs forward with `start` above its first point.
    static ProfileView of(const Profile& profile, Vec2 start, bool facing);

    Vec2 to_view(Vec2 zx) const { return (facing ? Vec2{zx.y, zx.x} : zx) * signs; }
    Vec2 to_lathe(Vec2 point) const {
        return facing ? Vec2{point.y * signs.y, point.x * signs.x} : point * signs;
    }
    int sense(int other) const { return (signs.x * signs.y < 0) != facing ? -other : other; }
    Profile to_view(const Profile& profile) const;
};

/// The recorded moves after the first, which only leads to the profile's start.
Profile profile_of(std::span<const Motion> motions);
bool runs_forward(const Profile& profile);
/// Moved `distance` to its left, with rounded outer corners and without the pieces that this swallows.
Profile offset_profile(const Profile& profile, double distance);
Profile shifted_profile(Profile profile, Vec2 shift);

}  // namespace stanok::gcode
