// The four strategies. Each steers the pilot, and adds its findings to the pilot's toolpath.
#pragma once

#include <span>

#include "cam/milling/strategies/pilot.hpp"

namespace stanok::cam {

void cut_pocket(std::span<const Contour> contours, Pilot& pilot);
void cut_outline(std::span<const Contour> contours, Pilot& pilot);
void cut_engraving(std::span<const Contour> contours, Pilot& pilot);
void cut_holes(std::span<const Contour> contours, Pilot& pilot);

/// Takes all of `region` that the cutter fits in down to the full depth, and gives where its axis went.
Region clear_region(const Region& region, Pilot& pilot);

/// The depth of a drill's tip, with its point added if the operation asks for that.
double drilling_depth_mm(const Operation& operation);

}  // namespace stanok::cam
