// One experiment on the single drive, and the same experiment over a range of one input.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "cam/profile/profile.hpp"
#include "sim/lathe/drive/deviation.hpp"

namespace stanok::cam {

struct TrackingStudy {
    Chain contour;  ///< Empty if only the profile is known.
    std::vector<Vec2> contour_points;
    Profile profile;
    sim::drive::Settings settings;
    sim::drive::Run run;
    sim::drive::Deviation deviation;
    Findings findings;

    int segments() const { return static_cast<int>(profile.size()) - 1; }
    Vec2 travel_of(int segment) const;
};

/// Throws as sim::drive::track() does.
TrackingStudy study_tracking(Chain contour, Profile profile, const sim::drive::Settings& settings,
                             Progress* progress = nullptr, double stop_at_s = infinity);

enum class Swept : std::uint8_t { segments, feed, tau };
inline constexpr std::array<std::string_view, 3> swept_names{"segments", "feed", "tau"};

struct SweepPoint {
    double value = 0;
    double max_deviation_mm = 0;
    double tracking_error_mm = 0;
    double chord_error_mm = 0;  ///< Which is all the deviation of the two-drive lathe.
    double bound_mm = 0;        ///< Of the tracking error, were there no clutch delay.
    int switchings = 0;
    double time_s = 0;
    double two_drive_time_s = 0;
};

/// The study's own figures; `value` is 0.
SweepPoint summary_of(const TrackingStudy& study);
/// From a quarter to four times the study's own value, leaving out what is beyond a limit.
std::vector<SweepPoint> sweep_tracking(const TrackingStudy& study, Swept swept, Progress* progress = nullptr);

/// A row for each state of the drive.
std::string path_csv(const TrackingStudy& study);
std::string deviation_csv(const TrackingStudy& study);
std::string sweep_csv(std::span<const SweepPoint> points, Swept swept);

}  // namespace stanok::cam
