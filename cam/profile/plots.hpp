// The pictures of an experiment on the single drive.
#pragma once

#include "base/figure.hpp"
#include "cam/profile/study.hpp"

namespace stanok::cam {

/// The contour with its points of division and the direction of travel.
figure::Figure contour_figure(const Chain& contour, const Profile& profile);
/// The tool's path about this moment, magnified, against the chord and the contour.
figure::Figure staircase_figure(const TrackingStudy& study, double time_s);
/// What each clutch is told and what it does, about this moment.
figure::Figure clutch_figure(const TrackingStudy& study, double time_s);
/// The sixteen cases, numbered by sector, with that of `travel` picked out.
figure::Figure sector_figure(Vec2 travel);

/// Along the profile: the whole deviation, or its two parts beside the bound.
figure::Figure deviation_figure(const TrackingStudy& study);
figure::Figure error_parts_figure(const TrackingStudy& study);

/// Both beside the two-drive lathe. The second also gives the switchings.
figure::Figure sweep_deviation_figure(std::span<const SweepPoint> points, Swept swept);
figure::Figure sweep_time_figure(std::span<const SweepPoint> points, Swept swept);

}  // namespace stanok::cam
