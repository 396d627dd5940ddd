// The pattern in section while it is turned.
#pragma once

#include <optional>

#include "base/figure.hpp"
#include "cam/profile/profile.hpp"
#include "sim/lathe/drive/pattern_lathe.hpp"

namespace stanok::cam {

/// The wood, the profile, the tool and the touch point; with `roughing`, its rough contours too.
figure::Figure section_figure(const sim::drive::PatternLathe& lathe, const Profile& profile,
                              const std::optional<sim::drive::Roughing>& roughing);

}  // namespace stanok::cam
