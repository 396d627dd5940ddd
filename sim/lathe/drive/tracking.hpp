// The control's program: it follows a profile, segment by segment, by working the drive's two clutches.
// docs/laboratories/lathe-1525.md gives the loop, and derives the bound.
#pragma once

#include <optional>
#include <span>

#include "base/finding.hpp"
#include "base/progress.hpp"
#include "sim/lathe/drive/drive.hpp"

namespace stanok::sim::drive {

/// Each target counts as reached this much early.
inline constexpr double anticipation_mm = 0.001;
inline constexpr int most_pulses = 250'000;

/// For a run that does not go from end to end.
struct Stretch {
    std::optional<Vec2> start;  ///< Where the tool stands; by default, on the first segment's start.
    int first_segment = 0;
    double stop_at_s = infinity;  ///< When the operator presses Stop.
};

/// `profile` holds the n + 1 ends of the segments. Throws UserError "bad-setting" or "too-many-pulses".
Run track(std::span<const Vec2> profile, const Settings& settings, const Stretch& stretch = {},
          Progress* progress = nullptr);

/// With no clutch delay, and pulses that may be held, the tool is never further than this from the profile.
double tracking_bound_mm(const Settings& settings);

/// Warnings of settings with which the loop cannot work as meant: "pulse-lost", "pause-lost",
/// "slope-too-steep".
Findings judge_settings(std::span<const Vec2> profile, const Settings& settings);

}  // namespace stanok::sim::drive
