// From the operator's touch and depth of cut to the passes that turn a pattern. A rough contour is the
// profile shifted along one axis; the shift is its stand-off, and the finishing pass has none.
#pragma once

#include <span>
#include <vector>

#include "base/finding.hpp"
#include "sim/lathe/convex.hpp"
#include "sim/lathe/drive/sector.hpp"

namespace stanok::sim::drive {

/// The blank and the tool for a contour. The paper gives neither, so both are assumed.
struct Tooling {
    /// Round boards glued into steps, from the axis at the top down to the faceplate. Empty if no one tool
    /// can reach all of the contour, which can then be followed only in the air.
    std::vector<Vec2> blank;
    Convex tool;  ///< A sharp wedge with its tip at the origin, as blunt as the contour allows.
    double board_mm = 0;
    double edge_mm = 0;
};

Tooling tooling_for(std::span<const Vec2> contour);

struct Infeed {
    Axis axis = Axis::z;
    double depth_mm = 10;
    double allowance_mm = 1;  ///< Left along the axis for the finishing pass.

    bool operator==(const Infeed&) const = default;
};

inline constexpr int most_passes = 200;

struct Roughing {
    Axis axis = Axis::z;
    std::vector<double> stand_offs_mm{0};  ///< Falling; the last is the finishing pass.
    /// The deepest that the first pass cuts along the axis. It exceeds the depth entered if the wood stands
    /// further from the profile somewhere than at the touch.
    double first_cut_mm = 0;
    Vec2 farthest_wood{0};  ///< Where that is.
    Findings findings;      ///< The warning "first-cut-too-deep".

    std::vector<Vec2> contour_of(std::size_t pass, std::span<const Vec2> profile) const;
};

/// `wood` is the outline of what is on the faceplate. Throws UserError "wrong-infeed-axis",
/// "touch-beside-profile", "touch-inside-profile" or "too-many-passes".
Roughing plan_roughing(std::span<const Vec2> profile, std::span<const Vec2> wood, Vec2 touch,
                       const Infeed& infeed);

}  // namespace stanok::sim::drive
