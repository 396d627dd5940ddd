// From the program's coordinates to the machine's: scaling and mirroring, rotation, then the offsets.
#pragma once

#include <array>

#include "interpreter/state.hpp"

namespace stanok::gcode {

class Placement {
public:
    Placement() = default;
    explicit Placement(const State& state);

    Position to_machine(const Position& point) const {
        return {origin_.xyz + (shift_only_ ? point.xyz : turned(point.xyz)), origin_.a_deg + point.a_deg};
    }
    Position to_program(const Position& point) const;

    /// Whether a circle in `plane` stays a circle in that plane.
    bool keeps(Plane plane) const;
    /// Whether it swaps left and right in a plane that it keeps.
    bool mirrors(Plane plane) const;
    double largest_scale() const;

private:
    Vec3 turned(const Vec3& v) const { return axes_[0] * v.x + axes_[1] * v.y + axes_[2] * v.z; }

    std::array<Vec3, 3> axes_{Vec3{1, 0, 0}, Vec3{0, 1, 0},
                              Vec3{0, 0, 1}};  ///< Where the program's axes point.
    Position origin_;
    bool shift_only_ = true;
};

}  // namespace stanok::gcode
