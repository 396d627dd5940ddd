// Turns runs of short chords back into few lines and arcs.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "cam/drawing/contour.hpp"

namespace stanok::cam {

/// Drops the points that lie within `tolerance_mm` of the chords between those kept. The ends stay.
std::vector<Vec2> thinned(std::span<const Vec2> points, double tolerance_mm);

/// One segment in place of the points from `first` to `last`.
struct FittedSpan {
    std::size_t first = 0;
    std::size_t last = 0;
    double bulge = 0;
};

/// `may_join`, if given, can forbid a span for reasons of its own, such as a change of depth.
std::vector<FittedSpan> fit_spans(std::span<const Vec2> points, double tolerance_mm,
                                  const std::function<bool(std::size_t, std::size_t)>& may_join = nullptr);

/// A closed chain within `tolerance_mm` of the polygon, whose first point is not repeated at its end.
Chain fit_loop(std::vector<Vec2> polygon, double tolerance_mm);
/// Keeps the arcs of `chain`, and fits its runs of lines.
Chain fit_chain(const Chain& chain, double tolerance_mm);

}  // namespace stanok::cam
