#include "cam/screw/profile.hpp"

#include <algorithm>
#include <cmath>

#include <clipper.hpp>

#include "cam/drawing/arc_fit.hpp"
#include "cam/drawing/contour.hpp"

namespace stanok::cam::screw {
namespace {

namespace clip = ClipperLib;

constexpr double steps_in_mm = 1e6;
constexpr double chord_mm = 1e-4;
constexpr double wall_step_mm = 0.2;  // the helix bends the offset of a straight wall

/// Every point at the distance, loops and all.
std::vector<Vec2> untrimmed_offset(const Profile& profile, double distance, const Helix& helix) {
    const std::vector<Vec2>& points = profile.points();
    std::vector<Vec2> centres;
    for (std::size_t index = 0; index + 1 < points.size(); ++index) {
        const Vec2 from = points[index];
        const Vec2 to = points[index + 1];
        const Vec2 normal = profile.normal(index);
        const double turn = profile.turn_rad(index);
        const double fan_step = std::sqrt(8 * chord_mm / distance) * std::cos(helix.lead_angle_rad(from.y));
        const int rays = turn < 0 ? static_cast<int>(std::ceil(-turn / fan_step)) : 0;
        for (int ray = rays - 1; ray > 0; --ray) {
            const double angle = std::atan2(normal.y, normal.x) - turn * ray / rays;
            centres.push_back(helix.ball_centre(from, direction_of(angle), distance));
        }
        const double drop = helix.is_ring() ? 0 : std::abs(to.y - from.y);
        const int pieces = 1 + static_cast<int>(drop / wall_step_mm);
        for (int piece = 0; piece <= pieces; ++piece) {
            centres.push_back(
                helix.ball_centre(glm::mix(from, to, static_cast<double>(piece) / pieces), normal, distance));
        }
    }
    return centres;
}

/// The line as seen from above. No point of it lies beyond the true offset, so that is what remains.
std::vector<Vec2> upper_edge(const std::vector<Vec2>& line) {
    clip::Path path;
    for (const Vec2 point : line) {
        path.emplace_back(std::llround(point.x * steps_in_mm), std::llround(point.y * steps_in_mm));
    }
    const clip::cInt left = path.front().X;
    const clip::cInt right = path.back().X;
    const auto base = static_cast<clip::cInt>(-steps_in_mm);
    path.emplace_back(right, base);
    path.emplace_back(left, base);
    clip::Paths loops;
    clip::SimplifyPolygon(path, loops, clip::pftNonZero);
    clip::Path outer = std::ranges::max(loops, {}, [](const clip::Path& loop) { return clip::Area(loop); });
    std::ranges::reverse(outer);
    std::ranges::rotate(outer, std::ranges::find(outer, clip::IntPoint(left, base)));
    std::vector<Vec2> edge;
    for (const clip::IntPoint& point : outer) {
        if (point.Y != base) {
            const Vec2 next = Vec2(point.X, point.Y) / steps_in_mm;
            edge.emplace_back(edge.empty() ? next.x : std::max(next.x, edge.back().x), next.y);
        }
    }
    return thinned(edge, chord_mm / 5);
}

}  // namespace

Profile::Profile(const std::vector<Vec2>& points) {
    for (const Vec2 point : points) {
        const double step = points_.empty() ? 0 : glm::distance(point, points_.back());
        if (points_.empty() || step > 1e-7) {
            stations_.push_back(points_.empty() ? 0 : stations_.back() + step);
            points_.push_back(point);
        }
    }
}

std::size_t Profile::point_after(double station) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(stations_, station) - stations_.begin());
}

Vec2 Profile::at(double station) const {
    const std::size_t end = std::clamp<std::size_t>(point_after(station), 1, points_.size() - 1);
    const double share = (station - stations_[end - 1]) / (stations_[end] - stations_[end - 1]);
    return glm::mix(points_[end - 1], points_[end], std::clamp(share, 0.0, 1.0));
}

Vec2 Profile::normal(std::size_t point) const {
    return left_of(glm::normalize(points_[point + 1] - points_[point]));
}

double Profile::turn_rad(std::size_t point) const {
    if (point == 0 || point + 1 == points_.size()) {
        return 0;
    }
    const auto slope = [&](std::size_t piece) { return std::atan2(-normal(piece).x, normal(piece).y); };
    return slope(point) - slope(point - 1);
}

double Profile::nearest_station(Vec2 point) const {
    double least = infinity;
    double found = 0;
    for (std::size_t end = 1; end < points_.size(); ++end) {
        const Vec2 piece = points_[end] - points_[end - 1];
        const Vec2 spoke = point - points_[end - 1];
        const double share = std::clamp(glm::dot(spoke, piece) / glm::dot(piece, piece), 0.0, 1.0);
        const Vec2 gap = spoke - piece * share;
        if (const double distance = glm::dot(gap, gap); distance < least) {
            least = distance;
            found = glm::mix(stations_[end - 1], stations_[end], share);
        }
    }
    return found;
}

double Profile::height_of(Vec2 point) const {
    const auto end = std::ranges::upper_bound(points_, point.x, {}, [](Vec2 each) { return each.x; });
    const bool below = end == points_.begin() || end == points_.end()
                           ? point.y < (end == points_.end() ? points_.back() : *end).y
                           : cross(*end - *(end - 1), point - *(end - 1)) < 0;
    return glm::distance(point, at(nearest_station(point))) * (below ? -1 : 1);
}

std::vector<Vec2> Profile::between(double from, double to) const {
    std::vector<Vec2> stretch{at(from)};
    for (std::size_t index = point_after(from); index < points_.size() && stations_[index] < to; ++index) {
        stretch.push_back(points_[index]);
    }
    stretch.push_back(at(to));
    return stretch;
}

Profile Profile::offset(double distance_mm, const Helix& helix, double margin_mm) const {
    std::vector<Vec2> line{points_.front() - Vec2(margin_mm, 0)};
    line.insert(line.end(), points_.begin(), points_.end());
    line.push_back(points_.back() + Vec2(margin_mm, 0));
    const Profile whole(line);
    return distance_mm > 0 ? Profile(upper_edge(untrimmed_offset(whole, distance_mm, helix))) : whole;
}

}  // namespace stanok::cam::screw
