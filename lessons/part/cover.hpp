// What a union of shapes leaves uncovered. If anything is left, however small, its boundary is made of
// pieces of the shapes' rims; so the rims are clipped against each other, and no grid or sample is involved.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lessons/part/plane.hpp"

namespace stanok::lessons {

/// Throws UserError "too-complex".
[[noreturn]] void refuse_as_too_complex();

/// Bounds the work of one comparison, so that no hand-in can hold up a class.
class Effort {
public:
    /// Throws UserError "too-complex" once the whole is spent.
    void spend(std::int64_t units);

private:
    std::int64_t spent_ = 0;
};

class Cover {
public:
    explicit Cover(Shapes shapes);

    /// The boundary of what is left of `wanted`; empty if all of it is covered. Where wanted shapes overlap,
    /// pieces of their rims inside that region are given too.
    Edges uncovered(std::span<const Shape> wanted, Effort& effort) const;
    /// The boundary of the union.
    Edges boundary(Effort& effort) const;

private:
    class Remainder;
    void subtract(Remainder& remainder, std::size_t begin_near, Effort& effort) const;

    Shapes shapes_;
    std::vector<Box2> group_bounds_;  ///< Neighbours in a path are neighbours in space.
};

}  // namespace stanok::lessons
