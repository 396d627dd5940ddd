#include "sim/lathe/drive/deviation.hpp"

#include <algorithm>
#include <cmath>

#include "sim/lathe/drive/polyline.hpp"

namespace stanok::sim::drive {
namespace {

constexpr int samples_per_segment = 32;

std::vector<double> stations_of(std::span<const Vec2> profile) {
    std::vector<double> stations{0};
    for (std::size_t end = 1; end < profile.size(); ++end) {
        stations.push_back(stations.back() + glm::distance(profile[end - 1], profile[end]));
    }
    return stations;
}

/// The best of some even samples, and then of ever closer ones about it: a cut corner makes a sharp peak.
double greatest_gap(Vec2 from, Vec2 to, const Polyline& contour, std::size_t& guess) {
    double best_mm = -1;
    double best_share = 0;
    const auto try_share = [&](double share) {
        const Polyline::Foot foot = contour.nearest(glm::mix(from, to, std::clamp(share, 0.0, 1.0)), guess);
        guess = foot.segment;
        if (std::abs(foot.offset_mm) > best_mm) {
            best_mm = std::abs(foot.offset_mm);
            best_share = share;
        }
    };
    double step = 1.0 / samples_per_segment;
    for (int sample = 0; sample <= samples_per_segment; ++sample) {
        try_share(sample * step);
    }
    while (step * glm::distance(from, to) > resolution_mm) {
        step /= 2;
        const double middle = best_share;
        try_share(middle - step);
        try_share(middle + step);
    }
    return best_mm;
}

class Gauge {
public:
    Gauge(std::span<const Vec2> profile, std::span<const Vec2> contour)
        : profile_(profile),
          chords_(profile),
          contour_(contour),
          stations_(stations_of(profile)),
          side_(side_of_air(profile)),
          contour_side_(side_of_air(contour)) {}

    /// From one state up to, but not at, the next.
    void sample_move(const State& from, const State& to) {
        const auto segment = static_cast<std::size_t>(from.segment);
        const double share = glm::distance(from.at, to.at) / (stations_[segment + 1] - stations_[segment]);
        const int count = static_cast<int>(std::clamp(std::ceil(share * samples_per_segment), 1.0, 64.0));
        for (int index = 0; index < count; ++index) {
            const double part = static_cast<double>(index) / count;
            sample(glm::mix(from.at, to.at, part), std::lerp(from.time_s, to.time_s, part), segment);
        }
    }

    Deviation finish() {
        for (std::size_t end = 1; end < profile_.size(); ++end) {
            result_.max_chord_mm = std::max(result_.max_chord_mm,
                                            greatest_gap(profile_[end - 1], profile_[end], contour_, guess_));
        }
        return std::move(result_);
    }

private:
    void sample(Vec2 tool, double time_s, std::size_t segment) {
        const Polyline::Foot on_chords = chords_.nearest(tool, segment);
        const Polyline::Foot on_contour = contour_.nearest(tool, guess_);
        guess_ = on_contour.segment;
        const Stray stray{.along_mm = stations_[segment] +
                                      glm::distance(profile_[segment], chords_.foot_on(segment, tool).at),
                          .time_s = time_s,
                          .chord_mm = contour_side_ * contour_.nearest(on_chords.at, guess_).offset_mm,
                          .tracking_mm = side_ * on_chords.offset_mm,
                          .total_mm = contour_side_ * on_contour.offset_mm};
        result_.samples.push_back(stray);
        result_.max_tracking_mm = std::max(result_.max_tracking_mm, std::abs(stray.tracking_mm));
        if (std::abs(stray.total_mm) > result_.max_total_mm) {
            result_.max_total_mm = std::abs(stray.total_mm);
            result_.worst_time_s = time_s;
        }
    }

    std::span<const Vec2> profile_;
    Polyline chords_;
    Polyline contour_;
    std::vector<double> stations_;
    double side_;
    double contour_side_;  ///< The profile may run the other way.
    std::size_t guess_ = 0;
    Deviation result_;
};

}  // namespace

double side_of_air(std::span<const Vec2> profile) {
    double area = 0;
    for (std::size_t end = 1; end < profile.size(); ++end) {
        area += cross(profile[end - 1] + Vec2(0, 1), profile[end] + Vec2(0, 1));
    }
    return area < 0 ? 1 : -1;
}

Deviation measure_deviation(const Run& run, std::span<const Vec2> profile, std::span<const Vec2> contour,
                            Progress* progress) {
    Gauge gauge(profile, contour.empty() ? profile : contour);
    const std::size_t count = run.states.size();
    for (std::size_t index = 0; index < count; ++index) {
        report(progress, static_cast<double>(index) / static_cast<double>(count));
        gauge.sample_move(run.states[index], run.states[std::min(index + 1, count - 1)]);
    }
    return gauge.finish();
}

double two_drive_time_s(std::span<const Vec2> profile, const Settings& settings) {
    return stations_of(profile).back() / settings.feed_mm_s();
}

}  // namespace stanok::sim::drive
