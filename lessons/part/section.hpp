// Where a horizontal plane meets what a cutter has swept.
#pragma once

#include <cstdint>
#include <vector>

#include "lessons/part/plane.hpp"
#include "sim/stock/sweep.hpp"

namespace stanok::lessons {

/// Forgiven on top of every tolerance, since programs round their numbers. It is no round figure, so that no
/// two passes of a program meet edge to edge by it.
inline constexpr double slack_mm = 0.00137;

/// A stroke, not yet made into a Shape.
struct Swath {
    Edge core;
    double radius = 0;
    std::size_t sweep = 0;  ///< For the caller's use.
};

/// A ball or a cone that ramps has a tapering section, which is given in steps: all inside it, or all round
/// it.
enum class Lean : std::uint8_t { inward, outward };

/// The path of the tip in plan.
Edge core_of(const sim::Sweep& sweep);

/// Appends the section at height `z`, which is exact for flat cutters, level moves and plunges.
void add_section(const sim::Sweep& sweep, double z, Lean lean, std::vector<Swath>& swaths);

/// Leaves the widest of those that have the same core, as passes at several depths do. Keeps their order.
void drop_repeats(std::vector<Swath>& swaths);

/// The radius of a cutter's end at `rise` above its tip, once its surface is moved out by `offset_mm`, or in
/// if that is negative. The result is negative where there is none.
double offset_radius(const sim::Tip& tip, double rise, double offset_mm);

/// Heights from `low` to `high`, at most level_step_mm apart; just `low` if `high` is no higher.
std::vector<double> levels_between(double low, double high);

}  // namespace stanok::lessons
