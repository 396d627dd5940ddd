// How far the tool strays from the drawn contour, and how much of that the chords cause and how much the
// drive.
#pragma once

#include <span>
#include <vector>

#include "base/progress.hpp"
#include "sim/lathe/drive/drive.hpp"

namespace stanok::sim::drive {

/// Each is a shortest distance: positive where wood is left on the pattern, negative where too much is cut.
struct Stray {
    double along_mm = 0;  ///< From the profile's start.
    double time_s = 0;
    double chord_mm = 0;     ///< From the profile to the contour.
    double tracking_mm = 0;  ///< From the tool to the profile.
    double total_mm = 0;     ///< From the tool to the contour.
};

struct Deviation {
    std::vector<Stray> samples;  ///< At every turn of the tool, and at least 32 to a segment.
    double max_chord_mm = 0;
    double max_tracking_mm = 0;
    double max_total_mm = 0;
    double worst_time_s = 0;  ///< When the total is greatest.
};

/// 1 if the air is on the left of the travel, else −1. The wood is on the side of the faceplate's centre.
double side_of_air(std::span<const Vec2> profile);

/// `contour` is the drawn one, as fine chords. Where it is not known, the profile stands for it.
Deviation measure_deviation(const Run& run, std::span<const Vec2> profile, std::span<const Vec2> contour,
                            Progress* progress = nullptr);

/// A lathe with a motor for each axis follows every chord exactly, at the feed along its path.
double two_drive_time_s(std::span<const Vec2> profile, const Settings& settings);

}  // namespace stanok::sim::drive
