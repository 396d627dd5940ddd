// Rational B-splines, as both DXF and IGES store them.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "base/geometry.hpp"

namespace stanok::cam {

struct Spline {
    std::size_t degree = 3;
    std::vector<double> knots;
    std::vector<Vec3> points;
    std::vector<double> weights;  ///< Empty if all are 1.

    bool valid() const;
    /// `parameter` lies between knots[span] and knots[span + 1], which differ.
    Vec3 at(double parameter, std::size_t span) const;
};

/// Knots at equal steps that make the curve begin and end at its first and last points.
std::vector<double> clamped_knots(std::size_t points, std::size_t degree);

/// The cubic spline through `points`, spaced by chord length, as CAD programs draw a spline that has only
/// fit points. An end with no direction is left unbent.
Spline spline_through(std::vector<Vec3> points, bool closed, std::optional<Vec3> start_direction,
                      std::optional<Vec3> end_direction);

}  // namespace stanok::cam
