// A lathe's axial contour, and its division into the segments that the 1525's control follows.
// The drawing's X and Y are the lathe's X and Z.
#pragma once

#include <span>
#include <vector>

#include "base/finding.hpp"
#include "cam/drawing/contour.hpp"

namespace stanok::cam {

/// What the profile file's fields can hold.
inline constexpr int most_profile_segments = 9999;
inline constexpr double farthest_profile_mm = 9999.9999;
/// Ten times the control's anticipation.
inline constexpr double shortest_profile_segment_mm = 0.01;

/// The n + 1 ends of the segments, in the order of travel, to four decimals.
using Profile = std::vector<Vec2>;

struct AxialContour {
    Chain chain;
    bool from_points = false;  ///< Bare points or a table with no arcs, which make a profile as they are.
    Findings findings;         ///< Notes and warnings.
};

/// The longest of a drawing's joined contours; if it has only points, the line through them.
/// Throws UserError "no-contour", "profile-too-large" or "profile-out-of-range".
AxialContour axial_contour_of(std::span<const Contour> contours);
/// Refuses what no profile file can hold, as above, and warns of "beyond-axis" and "below-faceplate".
AxialContour axial_contour_along(Chain chain, bool from_points);

/// Into pieces of equal length along the contour, as CAD's "divide" does.
/// Throws UserError "bad-segment-count" or "segment-too-short".
Profile divide_contour(const Chain& chain, int segments);
/// One segment for each of the chain's own. Throws as divide_contour() does.
Profile corners_of(const Chain& chain);

}  // namespace stanok::cam
