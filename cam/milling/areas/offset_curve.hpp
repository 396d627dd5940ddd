// The raw curve beside a loop, which still crosses itself. What it winds round positively is the offset area.
#pragma once

#include "cam/milling/areas/region.hpp"

namespace stanok::cam {

/// Makes shallow the notches that a disc of this radius cannot enter, which leaves that offset as it is.
/// The disc rolls on the loop's right if `distance_mm` is positive.
Polygon with_notches_filled(const Polygon& loop, double distance_mm);
/// To the loop's right if positive, with round corners. Empty where the loop shrinks to nothing.
Polygon offset_curve(Polygon loop, double distance_mm, double tolerance_mm);

}  // namespace stanok::cam
