#include "cam/profile/study.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "sim/lathe/drive/tracking.hpp"

namespace stanok::cam {
namespace {

namespace drive = sim::drive;

constexpr double contour_tolerance_mm = 2e-5;

std::string row_of(std::initializer_list<double> numbers) {
    std::string row;
    for (const double number : numbers) {
        row += (row.empty() ? "" : ",") + format_number(number, 6);
    }
    return row + '\n';
}

SweepPoint vary(const TrackingStudy& study, Swept swept, double value, Progress* progress) {
    drive::Settings settings = study.settings;
    Chain contour = study.contour;
    Profile profile = study.profile;
    if (swept == Swept::segments) {
        contour = contour.empty() ? chain_through(profile) : contour;
        profile = divide_contour(contour, static_cast<int>(value));
    } else {
        (swept == Swept::feed ? settings.feed_mm_min : settings.tau_s) = value;
    }
    SweepPoint point = summary_of(study_tracking(std::move(contour), std::move(profile), settings, progress));
    point.value = value;
    return point;
}

}  // namespace

Vec2 TrackingStudy::travel_of(int segment) const {
    const auto first = static_cast<std::size_t>(segment);
    return profile[first + 1] - profile[first];
}

TrackingStudy study_tracking(Chain contour, Profile profile, const drive::Settings& settings,
                             Progress* progress, double stop_at_s) {
    TrackingStudy study{.contour = std::move(contour), .profile = std::move(profile), .settings = settings};
    study.contour_points = flatten(study.contour, contour_tolerance_mm);
    const auto repeats = std::ranges::unique(study.contour_points);
    study.contour_points.erase(repeats.begin(), repeats.end());
    study.run = drive::track(study.profile, settings, {.stop_at_s = stop_at_s}, progress);
    study.deviation = drive::measure_deviation(study.run, study.profile, study.contour_points, progress);
    study.findings = drive::judge_settings(study.profile, settings);
    return study;
}

SweepPoint summary_of(const TrackingStudy& study) {
    return {.max_deviation_mm = study.deviation.max_total_mm,
            .tracking_error_mm = study.deviation.max_tracking_mm,
            .chord_error_mm = study.deviation.max_chord_mm,
            .bound_mm = drive::tracking_bound_mm(study.settings),
            .switchings = study.run.switchings,
            .time_s = study.run.time_s(),
            .two_drive_time_s = drive::two_drive_time_s(study.profile, study.settings)};
}

std::vector<SweepPoint> sweep_tracking(const TrackingStudy& study, Swept swept, Progress* progress) {
    const std::array<double, 3> own{static_cast<double>(study.segments()), study.settings.feed_mm_min,
                                    study.settings.tau_s};
    std::vector<SweepPoint> points;
    for (const double factor : {0.25, 0.375, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0}) {
        double value = own.at(static_cast<std::size_t>(swept)) * factor;
        value = swept == Swept::segments ? std::round(value) : value;
        if (!points.empty() && points.back().value == value) {
            continue;
        }
        try {
            points.push_back(vary(study, swept, value, progress));
        } catch (const UserError&) {
            continue;  // beyond a limit of the file or of the drive
        }
    }
    return points;
}

std::string path_csv(const TrackingStudy& study) {
    std::string text = "time_s,x_mm,z_mm,segment,sector,x_commanded,z_commanded,x_engaged,z_engaged\n";
    for (const drive::State& state : study.run.states) {
        const auto real = [](int whole) { return static_cast<double>(whole); };
        text += row_of({state.time_s, state.at.x, state.at.y, real(state.segment + 1),
                        real(drive::sector_of(study.travel_of(state.segment))), real(state.commanded[0]),
                        real(state.commanded[1]), real(state.engaged[0]), real(state.engaged[1])});
    }
    return text;
}

std::string deviation_csv(const TrackingStudy& study) {
    std::string text = "along_mm,time_s,chord_error_mm,tracking_error_mm,deviation_mm\n";
    for (const drive::Stray& stray : study.deviation.samples) {
        text += row_of({stray.along_mm, stray.time_s, stray.chord_mm, stray.tracking_mm, stray.total_mm});
    }
    return text;
}

std::string sweep_csv(std::span<const SweepPoint> points, Swept swept) {
    constexpr std::array<const char*, 3> headings{"segments", "feed_mm_min", "tau_s"};
    std::string text = headings.at(static_cast<std::size_t>(swept));
    text +=
        ",max_deviation_mm,tracking_error_mm,chord_error_mm,bound_mm,switchings,time_s,two_drive_time_s\n";
    for (const SweepPoint& point : points) {
        text += row_of({point.value, point.max_deviation_mm, point.tracking_error_mm, point.chord_error_mm,
                        point.bound_mm, static_cast<double>(point.switchings), point.time_s,
                        point.two_drive_time_s});
    }
    return text;
}

}  // namespace stanok::cam
