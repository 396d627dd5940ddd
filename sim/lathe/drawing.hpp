// Drawings of turned work, with Z to the right and the axis level.
#pragma once

#include <optional>

#include "base/figure.hpp"
#include "sim/lathe/turned_profile.hpp"
#include "sim/shop/setup.hpp"

namespace stanok::sim {

/// The part cut along its axis, with its length, the diameters of its longest cylinders and the Z of its
/// largest shoulders. Z is drawn from `zero_z`.
figure::Figure turned_drawing(const TurnedProfile& wood, double zero_z = 0);

/// The work in its chuck and the tool at `tip`, about the blank's axis and with X growing down the page, as
/// an operator sees it from above.
figure::Figure lathe_plan(const Setup& setup, const TurnedProfile& wood, const std::optional<Cutter>& cutter,
                          Vec3 tip);

}  // namespace stanok::sim
