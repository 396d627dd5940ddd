#include "cam/profile/profile.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "base/error.hpp"

namespace stanok::cam {
namespace {

/// A point of division this near a corner moves onto it, so that a straight leg keeps its exact slope.
constexpr double corner_snap_mm = 0.001;

Vec2 rounded(Vec2 point) {
    return glm::round(point * 1e4) / 1e4;
}

/// As points of division lie: no step is half as long again as another.
bool is_evenly_spaced(std::span<const Vec2> points) {
    const Chain steps = chain_through(points);
    const auto [least, most] = std::ranges::minmax(steps, {}, &Segment::length);
    return most.length() < 1.5 * least.length();
}

/// Grows a string from the first point, each time by the point that is nearest to either of its ends.
std::vector<Vec2> strung_by_nearness(std::vector<Vec2> loose) {
    std::deque<Vec2> string{loose.front()};
    loose.erase(loose.begin());
    while (!loose.empty()) {
        const auto to_front = [&](Vec2 point) { return glm::distance(point, string.front()); };
        const auto to_back = [&](Vec2 point) { return glm::distance(point, string.back()); };
        const auto next = std::ranges::min_element(
            loose, {}, [&](Vec2 point) { return std::min(to_front(point), to_back(point)); });
        string.insert(to_front(*next) < to_back(*next) ? string.begin() : string.end(), *next);
        loose.erase(next);
    }
    return {string.begin(), string.end()};
}

AxialContour through_points(std::vector<Vec2> points) {
    const auto repeats = std::ranges::unique(points, {}, rounded);
    points.erase(repeats.begin(), repeats.end());
    if (std::ssize(points) > most_profile_segments + 1) {
        throw UserError("profile-too-large",
                        msg("A contour may be given by {0} points at most.", most_profile_segments + 1));
    }
    // CAD's "divide" marks no ends, so people add those last.
    if (points.size() > 3 && !is_evenly_spaced(points)) {
        if (const std::vector<Vec2> strung = strung_by_nearness(points); is_evenly_spaced(strung)) {
            AxialContour contour = axial_contour_along(chain_through(strung), true);
            contour.findings.push_back(
                {.code = "points-reordered",
                 .severity = Severity::note,
                 .what = msg("The points are not saved in order, so each is joined to its nearest.")});
            return contour;
        }
    }
    return axial_contour_along(points.size() < 2 ? Chain() : chain_through(points), true);
}

void check_count(std::ptrdiff_t segments) {
    if (segments < 1 || segments > most_profile_segments) {
        throw UserError("bad-segment-count", msg("A profile has from 1 to {0} segments, not {1}.",
                                                 most_profile_segments, segments));
    }
}

Profile finished(Profile profile) {
    std::ranges::transform(profile, profile.begin(), rounded);
    for (std::size_t end = 1; end < profile.size(); ++end) {
        if (glm::distance(profile[end - 1], profile[end]) < shortest_profile_segment_mm - 1e-9) {
            throw UserError(
                {.code = "segment-too-short",
                 .what = msg("Segment {0} would be shorter than {1} mm.", end, shortest_profile_segment_mm),
                 .mend = msg("Choose another number of segments, and check the drawing's units.")});
        }
    }
    return profile;
}

}  // namespace

AxialContour axial_contour_of(std::span<const Contour> contours) {
    std::vector<Vec2> points;
    std::vector<const Chain*> curves;
    for (const Contour& contour : contours) {
        if (contour.is_point()) {
            points.push_back(contour.start());
        } else {
            curves.push_back(&contour.segments);
        }
    }
    if (curves.empty()) {
        return through_points(std::move(points));
    }
    const Chain& longest =
        *std::ranges::max(curves, {}, [](const Chain* chain) { return length_of(*chain); });
    AxialContour contour = axial_contour_along(longest, false);
    if (curves.size() > 1) {
        contour.findings.push_back(
            {.code = "several-contours",
             .severity = Severity::warning,
             .what = msg(
                 "Separate contours in the drawing: {0}. The longest is taken, from X{1} Z{2} to X{3} Z{4}.",
                 curves.size(), longest.front().from.x, longest.front().from.y, longest.back().to.x,
                 longest.back().to.y),
             .mend = msg("If that is not the whole profile, close its gaps or save it alone.")});
    }
    return contour;
}

AxialContour axial_contour_along(Chain chain, bool from_points) {
    if (chain.empty()) {
        throw UserError("no-contour",
                        msg("A contour needs a line, an arc or at least two different points."));
    }
    const Box2 box = bounds_of(chain);
    const Vec2 reach = glm::max(-box.min, box.max);
    if (!(std::max(reach.x, reach.y) <= farthest_profile_mm)) {
        throw UserError({.code = "profile-out-of-range",
                         .what = msg("The contour reaches {0} mm from the origin, and a profile file holds "
                                     "less than 10000.",
                                     std::max(reach.x, reach.y)),
                         .mend = msg("Put the origin at the faceplate's centre, and check the units.")});
    }
    AxialContour contour{std::move(chain), from_points, {}};
    if (box.min.x < -corner_snap_mm) {
        contour.findings.push_back(
            {.code = "beyond-axis",
             .severity = Severity::warning,
             .what = msg("The contour goes past the faceplate's axis, to X{0}.", box.min.x),
             .mend = msg("X is a radius: draw only the right half of the section.")});
    }
    if (box.min.y < -corner_snap_mm) {
        contour.findings.push_back({.code = "below-faceplate",
                                    .severity = Severity::warning,
                                    .what = msg("The contour goes below the faceplate, to Z{0}.", box.min.y),
                                    .mend = msg("Z counts up from the faceplate.")});
    }
    return contour;
}

Profile divide_contour(const Chain& chain, int segments) {
    check_count(segments);
    const double piece_mm = length_of(chain) / segments;
    Profile profile{chain.front().from};
    double passed_mm = 0;
    for (const Segment& part : chain) {
        const double length_mm = part.length();
        const bool may_snap = length_mm > piece_mm / 2;  // not to the fine chords of a spline
        while (std::ssize(profile) < segments) {
            const double into_mm = piece_mm * static_cast<double>(profile.size()) - passed_mm;
            if (may_snap && std::abs(into_mm - length_mm) <= corner_snap_mm) {
                profile.push_back(part.to);
            } else if (into_mm < length_mm) {
                profile.push_back(part.at(into_mm / length_mm));
            } else {
                break;
            }
        }
        passed_mm += length_mm;
    }
    profile.push_back(chain.back().to);
    return finished(std::move(profile));
}

Profile corners_of(const Chain& chain) {
    check_count(std::ssize(chain));
    Profile profile{chain.front().from};
    for (const Segment& part : chain) {
        profile.push_back(part.to);
    }
    return finished(std::move(profile));
}

}  // namespace stanok::cam
