#include "sim/lathe/drive/roughing.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/error.hpp"
#include "sim/lathe/drive/deviation.hpp"

namespace stanok::sim::drive {
namespace {

constexpr double sharpest_tool_deg = 25;
/// A first cut may exceed the depth entered by this share with no warning.
constexpr double tolerated_excess = 0.5;

Box2 bounds_of(std::span<const Vec2> points) {
    Box2 box;
    for (const Vec2 point : points) {
        box.include(point);
    }
    return box;
}

/// The greatest coordinate along `axis` at which the line through `points` passes `across` on the other axis.
std::optional<double> farthest_crossing(std::span<const Vec2> points, Axis axis, double across) {
    const int along = index_of(axis);
    const int other = 1 - along;
    std::optional<double> farthest;
    for (std::size_t end = 1; end < points.size(); ++end) {
        const Vec2 from = points[end - 1];
        const Vec2 to = points[end];
        if (across >= std::min(from[other], to[other]) && across <= std::max(from[other], to[other])) {
            const double level = from[other] == to[other]
                                     ? std::max(from[along], to[along])
                                     : glm::mix(from, to, (across - from[other]) / (to - from)[other])[along];
            farthest = std::max(farthest.value_or(level), level);
        }
    }
    return farthest;
}

/// A round thickness that gives a dozen boards or more.
double board_for(double size_mm) {
    const double most_mm = std::max(size_mm / 12, 1.0);
    const double decade = std::pow(10.0, std::floor(std::log10(most_mm)));
    return decade * (most_mm >= 4 * decade ? 4 : most_mm >= 2 * decade ? 2 : 1);
}

std::vector<Vec2> glued_blank(std::span<const Vec2> contour, double board_mm) {
    const double spare_mm = board_mm / 4;
    const int boards = static_cast<int>(std::ceil((bounds_of(contour).max.y + spare_mm) / board_mm));
    std::vector<Vec2> side{{0, boards * board_mm}};
    for (int board = boards - 1; board >= 0; --board) {
        const double low_z = board * board_mm;
        double widest_mm = farthest_crossing(contour, Axis::x, low_z - spare_mm).value_or(0);
        for (const Vec2 point : contour) {
            widest_mm = point.y >= low_z - spare_mm ? std::max(widest_mm, point.x) : widest_mm;
        }
        const double radius_mm = std::ceil(widest_mm + spare_mm - resolution_mm);
        if (radius_mm > side.back().x) {
            side.emplace_back(radius_mm, low_z + board_mm);
            side.emplace_back(radius_mm, low_z);
        } else {
            side.back().y = low_z;
        }
    }
    return side;
}

/// The least and the greatest angle from +X at which the surface faces the air.
Vec2 facing_rad(std::span<const Vec2> contour) {
    const double side = side_of_air(contour);
    Vec2 range(0, pi / 2);  // the blank's own faces, which the tip must be able to touch
    for (std::size_t end = 1; end < contour.size(); ++end) {
        const Vec2 normal = side * left_of(contour[end] - contour[end - 1]);
        const double angle = pi / 4 + std::atan2(normal.y - normal.x, normal.y + normal.x);
        range = {std::min(range.x, angle), std::max(range.y, angle)};
    }
    return range;
}

/// Shifted along an axis that it partly faces away from, a contour would run into the pattern.
void check_axis(std::span<const Vec2> profile, Axis axis) {
    const double side = side_of_air(profile);
    for (std::size_t end = 1; end < profile.size(); ++end) {
        if (side * left_of(profile[end] - profile[end - 1])[index_of(axis)] < -2 * resolution_mm) {
            throw UserError(
                {.code = "wrong-infeed-axis",
                 .what = msg("Shifted along {0}, the contour would cut into the pattern at segment {1}.",
                             axis == Axis::x ? 'X' : 'Z', end),
                 .mend = msg("Enter the depth along the other axis.")});
        }
    }
}

/// Both lines are straight between their points, so the greatest gap is at a point of one of them.
double greatest_stand_off(std::span<const Vec2> profile, std::span<const Vec2> wood, Axis axis, Vec2& place) {
    const int along = index_of(axis);
    double greatest_mm = -infinity;
    for (const std::span<const Vec2> points : {profile, wood}) {
        for (Vec2 point : points) {
            const std::optional<double> surface = farthest_crossing(wood, axis, point[1 - along]);
            const std::optional<double> nominal = farthest_crossing(profile, axis, point[1 - along]);
            if (surface && nominal && *surface - *nominal > greatest_mm) {
                greatest_mm = *surface - *nominal;
                point[along] = *surface;
                place = point;
            }
        }
    }
    return greatest_mm;
}

double stand_off_of(Vec2 touch, std::span<const Vec2> profile, Axis axis) {
    const int along = index_of(axis);
    const std::optional<double> nominal = farthest_crossing(profile, axis, touch[1 - along]);
    if (!nominal) {
        const Box2 box = bounds_of(profile);
        throw UserError({.code = "touch-beside-profile",
                         .what = msg("No shift along {0} takes the contour through the touch point.",
                                     axis == Axis::x ? 'X' : 'Z'),
                         .mend = msg("Touch the blank where {0} is from {1} to {2}.",
                                     axis == Axis::x ? 'Z' : 'X', box.min[1 - along], box.max[1 - along])});
    }
    if (touch[along] < *nominal - 1) {
        throw UserError("touch-inside-profile", msg("The touch point lies inside the pattern."));
    }
    return touch[along] - *nominal;
}

}  // namespace

Tooling tooling_for(std::span<const Vec2> contour) {
    const Box2 box = bounds_of(contour);
    const double board_mm = board_for(std::max(box.max.x, box.max.y));
    const Vec2 facing = facing_rad(contour);
    const double widest_rad = pi - (facing.y - facing.x);
    const bool reachable =
        widest_rad >= to_radians(sharpest_tool_deg) && std::min(box.min.x, box.min.y) > -0.001;
    const double middle_rad = reachable ? (facing.x + facing.y) / 2 : pi / 4;
    const double half_rad = reachable ? widest_rad / 2 : pi / 4;
    Tooling tooling{.board_mm = board_mm, .edge_mm = 1.5 * board_mm};
    const auto edge = [&](double angle) { return tooling.edge_mm * Vec2(std::cos(angle), std::sin(angle)); };
    const Vec2 lower = edge(middle_rad - half_rad);
    const Vec2 upper = edge(middle_rad + half_rad);
    tooling.tool.core = {Vec2(0), lower, lower + upper, upper};
    if (reachable) {
        tooling.blank = glued_blank(contour, board_mm);
    }
    return tooling;
}

std::vector<Vec2> Roughing::contour_of(std::size_t pass, std::span<const Vec2> profile) const {
    std::vector<Vec2> contour(profile.begin(), profile.end());
    for (Vec2& point : contour) {
        point[index_of(axis)] += stand_offs_mm[pass];
    }
    return contour;
}

Roughing plan_roughing(std::span<const Vec2> profile, std::span<const Vec2> wood, Vec2 touch,
                       const Infeed& infeed) {
    check_axis(profile, infeed.axis);
    const double touched_mm = stand_off_of(touch, profile, infeed.axis);
    const double rough_passes = std::ceil((touched_mm - infeed.allowance_mm) / infeed.depth_mm - 1e-6);
    if (!(infeed.depth_mm > 0 && rough_passes < most_passes)) {
        throw UserError({.code = "too-many-passes",
                         .what = msg("This depth of cut would take more than {0} passes.", most_passes),
                         .mend = msg("Enter a greater one.")});
    }
    Roughing roughing{.axis = infeed.axis, .stand_offs_mm = {}};
    for (int pass = 1; pass <= static_cast<int>(rough_passes); ++pass) {
        roughing.stand_offs_mm.push_back(std::max(touched_mm - pass * infeed.depth_mm, infeed.allowance_mm));
    }
    if (roughing.stand_offs_mm.empty() || roughing.stand_offs_mm.back() > resolution_mm) {
        roughing.stand_offs_mm.push_back(0);
    }
    roughing.first_cut_mm =
        std::max(0.0, greatest_stand_off(profile, wood, infeed.axis, roughing.farthest_wood) -
                          roughing.stand_offs_mm[0]);
    if (roughing.first_cut_mm > infeed.depth_mm * (1 + tolerated_excess)) {
        roughing.findings.push_back(
            {.code = "first-cut-too-deep",
             .severity = Severity::warning,
             .what = msg("At X{0:.1f} Z{1:.1f} the first pass would cut {2:.1f} mm deep, not {3}.",
                         roughing.farthest_wood.x, roughing.farthest_wood.y, roughing.first_cut_mm,
                         infeed.depth_mm),
             .mend = msg("Touch the blank where it stands furthest from the contour.")});
    }
    return roughing;
}

}  // namespace stanok::sim::drive
