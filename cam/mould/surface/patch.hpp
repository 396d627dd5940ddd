// A bilinear Coons patch between two sections: s runs along them, and t from one to the other.
#pragma once

#include <array>

#include "base/geometry.hpp"

namespace stanok::cam::mould {

/// (1-s)(1-t) V00 + s(1-t) V10 + (1-s)t V01 + st V11, with the corners in that order.
template <class Value>
inline Value blend(const std::array<Value, 4>& corners, Vec2 st) {
    return glm::mix(glm::mix(corners[0], corners[1], st.x), glm::mix(corners[2], corners[3], st.x), st.y);
}

struct Patch {
    std::array<Vec3, 4> corners{};
    std::array<double, 4> deviations_mm{};
    std::array<Vec3, 4> normals{};  ///< Of the whole surface, so neighbours agree on them.
    std::array<bool, 4> outer{};    ///< Which of the sides s=0, s=1, t=0 and t=1 bound the measured area.

    Vec3 at(Vec2 st) const { return blend(corners, st); }
    /// The patch's own normal; its length is the area that a unit of s and t covers there.
    Vec3 area_normal(Vec2 st) const;
    /// The (s,t) whose normal passes through the point, or else the nearest on a side.
    Vec2 nearest(Vec3 point) const;
    bool on_outer_side(Vec2 st) const;
    /// The most that the deviation changes in a millimetre along a side.
    double steepest_change() const;
};

}  // namespace stanok::cam::mould
