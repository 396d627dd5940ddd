// The lesson's figure to play with: how a tooth meets the grain on its way round a slot.
#pragma once

#include <cstdint>

#include "base/figure.hpp"
#include "base/message.hpp"
#include "sim/cutting/model.hpp"

namespace stanok::cutting {

/// A tooth in a slot that runs along +X, with the spindle turning clockwise.
struct ZoneTrial {
    double grain_deg = 0;   ///< From +X.
    double tooth_deg = 30;  ///< From 0 where it enters, on the left of the travel, to 180 where it leaves.
};

enum class Zone : std::uint8_t { peripheral, central, with_the_grain };

/// From 0 to 180, under the plane of the cut; below 90 the tooth runs into the fibres.
double meeting_angle_deg(const ZoneTrial& trial);
Zone zone_of(const ZoneTrial& trial);
Message explanation_of(const ZoneTrial& trial);
/// The cutter has radius 1 and its centre at the origin.
figure::Figure zones_figure(const ZoneTrial& trial);

}  // namespace stanok::cutting
