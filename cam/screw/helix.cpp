// A point at the angle t from the upright half-plane and at the radius r lies at y = r sin t, z = r cos t,
// and its helix meets that half-plane rise * t further along. Each function finds the t that matters.
#include "cam/screw/helix.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::cam::screw {
namespace {

constexpr int newton_steps = 12;
constexpr double settled_rad = 1e-7;

double square(double value) {
    return value * value;
}

/// The t that minimises (along - rise t)² - 2 weight cos t, or with `twice` (along - rise t)² + weight sin²
/// t.
double nearest_turn(double along, double rise, double weight, bool twice) {
    const double times = twice ? 2 : 1;
    double turn = rise * along / (square(rise) + weight);
    for (int step = 0; step < newton_steps && rise > 0; ++step) {
        turn = std::clamp(turn, 0.0, pi / 2);
        const double slope = weight * std::sin(times * turn) / times - rise * (along - rise * turn);
        const double change = slope / (square(rise) + weight * std::max(0.2, std::cos(times * turn)));
        turn -= change;
        if (std::abs(change) < settled_rad) {
            break;
        }
    }
    return std::clamp(turn, 0.0, pi / 2);
}

double distance_at(double turn, double along, double radius, double rise, double centre) {
    return std::sqrt(square(along - rise * turn) + square(radius * std::sin(turn)) +
                     square(radius * std::cos(turn) - centre));
}

}  // namespace

double Helix::lead_angle_rad(double radius_mm) const {
    return std::atan2(rise_mm_, radius_mm);
}

Vec2 Helix::ball_centre(Vec2 point, Vec2 normal, double radius_mm) const {
    const Vec3 reach = radius_mm * glm::normalize(Vec3(normal.x, -normal.x * rise_mm_ / point.y, normal.y));
    const Vec2 across{point.y + reach.z, reach.y};
    return {point.x + reach.x - rise_mm_ * std::atan2(across.y, across.x), glm::length(across)};
}

double Helix::distance_to_centre(Vec2 point, Vec2 centre) const {
    const double along = std::abs(point.x - centre.x);
    return distance_at(nearest_turn(along, rise_mm_, point.y * centre.y, false), along, point.y, rise_mm_,
                       centre.y);
}

double Helix::distance_to_axis(Vec2 point, Vec2 centre) const {
    if (point.y > centre.y) {
        const double along = std::abs(point.x - centre.x);
        const double turn = nearest_turn(along, rise_mm_, square(point.y), true);
        if (const double height = point.y * std::cos(turn); height > centre.y) {
            return distance_at(turn, along, point.y, rise_mm_, height);
        }
    }
    return distance_to_centre(point, centre);
}

double Helix::cylinder_half_width(double radius_mm, double end_mm, double at_mm) const {
    if (at_mm < end_mm) {
        return 0;
    }
    const auto width = [&](double turn) {
        return std::sqrt(std::max(0.0, square(radius_mm) - square(at_mm * std::sin(turn)))) + rise_mm_ * turn;
    };
    // The width is greatest where sin² t solves a quadratic, unless the cylinder has ended before that.
    const double last = std::min(std::acos(end_mm / at_mm), std::asin(std::min(1.0, radius_mm / at_mm)));
    const double sum = square(at_mm) + square(rise_mm_);
    const double discriminant = square(sum) - square(2 * rise_mm_ * radius_mm);
    if (discriminant < 0) {
        return width(last);
    }
    const double sine = std::sqrt((sum - std::sqrt(discriminant)) / 2) / at_mm;
    return std::max(width(last), width(std::min(last, std::asin(std::min(1.0, sine)))));
}

double Helix::half_width(const sim::Cutter& cutter, double tip_mm, double at_mm) const {
    const double radius = cutter.radius_mm();
    double outside = cylinder_half_width(radius, tip_mm, at_mm);
    if (cutter.shape != sim::CutterShape::ball) {
        return outside;
    }
    double inside = 0;
    while (outside - inside > 1e-6) {
        const double middle = (inside + outside) / 2;
        (distance_to_axis({middle, at_mm}, {0, tip_mm + radius}) <= radius ? inside : outside) = middle;
    }
    return inside;
}

std::vector<Vec2> Helix::section(const sim::Cutter& cutter, Vec2 tip, double top_mm) const {
    constexpr int rows = 64;
    std::vector<Vec2> points(2 * (rows + std::size_t{1}));
    for (std::size_t row = 0; row <= rows; ++row) {
        // The width changes as the root of the height, so the rows crowd towards the tip.
        const double at = tip.y + std::max(0.0, top_mm - tip.y) * square(static_cast<double>(row) / rows);
        const double half = half_width(cutter, tip.y, at);
        points[rows - row] = {tip.x - half, at};
        points[rows + 1 + row] = {tip.x + half, at};
    }
    return points;
}

}  // namespace stanok::cam::screw
