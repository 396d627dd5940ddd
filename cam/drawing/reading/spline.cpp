#include "cam/drawing/reading/spline.hpp"

#include <algorithm>
#include <array>

#include <glm/vec4.hpp>

namespace stanok::cam {
namespace {

constexpr std::size_t highest_degree = 25;

/// The first derivative at each point that makes the second one continuous. The equations are diagonally
/// dominant, so each round of relaxation at least halves the error, for a closed curve too.
std::vector<Vec3> tangents_at(const std::vector<Vec3>& points, bool closed, std::optional<Vec3> start,
                              std::optional<Vec3> end) {
    const std::size_t last = points.size() - 1;
    const auto length = [&](std::size_t chord) { return glm::distance(points[chord], points[chord + 1]); };
    const auto slope = [&](std::size_t chord) { return (points[chord + 1] - points[chord]) / length(chord); };
    std::vector<Vec3> tangents(points.size(), Vec3(0));
    const auto between = [&](std::size_t before, std::size_t after) {
        const double share = length(after) / (length(before) + length(after));
        return (share * (3.0 * slope(before) - tangents[before]) +
                (1 - share) * (3.0 * slope(after) - tangents[after + 1])) /
               2.0;
    };
    for (int round = 0; round < 40; ++round) {
        for (std::size_t index = 1; index < last; ++index) {
            tangents[index] = between(index - 1, index);
        }
        if (closed) {
            tangents[0] = tangents[last] = between(last - 1, 0);
        } else {
            tangents[0] = start ? glm::normalize(*start) : (3.0 * slope(0) - tangents[1]) / 2.0;
            tangents[last] = end ? glm::normalize(*end) : (3.0 * slope(last - 1) - tangents[last - 1]) / 2.0;
        }
    }
    return tangents;
}

}  // namespace

bool Spline::valid() const {
    return degree >= 1 && degree <= highest_degree && points.size() > degree &&
           knots.size() == points.size() + degree + 1 && std::ranges::is_sorted(knots) &&
           (weights.empty() || weights.size() == points.size());
}

Vec3 Spline::at(double parameter, std::size_t span) const {
    std::array<glm::dvec4, highest_degree + 1> blend;  // de Boor's algorithm, on weighted points
    const std::size_t first = span - degree;
    for (std::size_t index = 0; index <= degree; ++index) {
        blend[index] = glm::dvec4(points[first + index], 1) * (weights.empty() ? 1 : weights[first + index]);
    }
    for (std::size_t round = 1; round <= degree; ++round) {
        for (std::size_t index = degree; index >= round; --index) {
            const double low = knots[first + index];
            const double share = (parameter - low) / (knots[span + index + 1 - round] - low);
            blend[index] = blend[index - 1] * (1 - share) + blend[index] * share;
        }
    }
    return Vec3(blend[degree]) / blend[degree].w;
}

std::vector<double> clamped_knots(std::size_t points, std::size_t degree) {
    std::vector<double> knots;
    for (std::size_t index = 0; degree < points && index <= points + degree; ++index) {
        knots.push_back(static_cast<double>(std::clamp(index, degree, points)));
    }
    return knots;
}

Spline spline_through(std::vector<Vec3> points, bool closed, std::optional<Vec3> start_direction,
                      std::optional<Vec3> end_direction) {
    if (closed && !points.empty()) {
        points.push_back(points.front());
    }
    const auto repeats =
        std::ranges::unique(points, [](Vec3 a, Vec3 b) { return glm::distance(a, b) < 1e-9; });
    points.erase(repeats.begin(), repeats.end());
    if (points.size() < 2) {
        return {};
    }
    const std::vector<Vec3> tangents = tangents_at(points, closed, start_direction, end_direction);
    Spline spline{.knots = {0, 0, 0, 0}, .points = {points[0]}};
    for (std::size_t index = 1; index < points.size(); ++index) {
        const double chord = glm::distance(points[index - 1], points[index]);
        spline.points.push_back(points[index - 1] + tangents[index - 1] * (chord / 3));
        spline.points.push_back(points[index] - tangents[index] * (chord / 3));
        spline.points.push_back(points[index]);
        const double knot = spline.knots.back() + chord;
        spline.knots.insert(spline.knots.end(), index + 1 == points.size() ? 4 : 3, knot);
    }
    return spline;
}

}  // namespace stanok::cam
