#include "sim/scenery/measuring/readings.hpp"

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "sim/stock/measure.hpp"

namespace stanok::scenery {
namespace {

constexpr double hair_mm = 0.0002;
constexpr double roundness_limit_mm = 0.05;

Vec2 heading(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

/// A point that was picked on a wall is moved off it, into the cut.
Vec2 off_the_wall(const sim::Part& part, Vec3 point) {
    constexpr double step_mm = 0.002;
    for (const Vec2 way : {Vec2(1, 0), Vec2(-1, 0), Vec2(0, 1), Vec2(0, -1)}) {
        const Vec2 beside = Vec2(point) + way * step_mm;
        if (part.blank().outline().contains(beside) && part.height_at(beside) < point.z - 10 * step_mm) {
            return beside;
        }
    }
    return point;
}

/// Where the jaws go: at the height of a wall that was picked, on a level floor, at the mouth of a cut
/// whose floor curves or slopes, and just under the top of uncut wood.
Vec3 jaws_at(const sim::Part& part, Vec3 point) {
    const Vec2 place = off_the_wall(part, point);
    const sim::Surface surface = part.surface_at(place);
    if (place != Vec2(point)) {
        return {place, point.z};
    }
    const bool level = surface.sweep && part.sweep(*surface.sweep).tip.flat();
    const double top = part.blank().top() - hair_mm;
    return {place, level ? std::min(surface.z + hair_mm, top) : top};
}

/// The direction, in radians from 0 to pi, of the nearest wall or side.
double square_to_nearest_wall(const sim::Part& part, Vec3 jaws) {
    const auto distance = [&](double angle) {
        const auto gap = sim::caliper(part, jaws, heading(angle));
        return gap ? std::min(glm::distance(gap->from, jaws), glm::distance(gap->to, jaws)) : infinity;
    };
    constexpr int directions = 24;
    double best = 0;
    double least = infinity;
    const auto try_angle = [&](double angle) {
        if (const double found = distance(angle); found < least * (1 - 1e-10)) {
            least = found;
            best = angle;
        }
    };
    for (int index = 0; index < directions; ++index) {
        try_angle(pi * index / directions);
    }
    for (int halving = 1; halving <= 12; ++halving) {
        const double middle = best;
        try_angle(middle - std::ldexp(pi / directions, -halving));
        try_angle(middle + std::ldexp(pi / directions, -halving));
    }
    return best < 0 ? best + pi : best;
}

/// A hand that points into a round hole means its centre, and elsewhere a round coordinate.
Vec2 meant_by(const sim::Part& part, Vec2 point, Vec2 work_zero) {
    const auto hole = sim::measure_hole(part, jaws_at(part, {point, part.height_at(point)}));
    if (hole && hole->roundness_mm < roundness_limit_mm) {
        return hole->centre;
    }
    const double step_mm = glm::length(part.blank().outline().size()) > 50 ? 0.5 : 0.1;
    return work_zero + glm::round((point - work_zero) / step_mm) * step_mm;
}

Message describe(const sim::Caliper& gap, double angle) {
    const double degrees = std::fmod(to_degrees(angle), 180);
    const Message way = std::abs(degrees - 90) < 0.05        ? msg("along Y")
                        : std::abs(degrees - 90) > 90 - 0.05 ? msg("along X")
                                                             : msg("at {0:.1f}° to X", degrees);
    if (gap.in_wood) {
        return msg("Wood {0}: {1:.3f} mm", way, gap.length());
    }
    return gap.open ? msg("To the blank's edge {0}: {1:.3f} mm", way, gap.length())
                    : msg("Wall to wall {0}: {1:.3f} mm", way, gap.length());
}

/// Sizes for the floors of a profile that lie between two walls, and the Z of each different floor.
void add_sizes(figure::Figure& figure, const std::vector<Vec2>& profile, double top, double bottom) {
    constexpr std::size_t most = 7;
    const auto is_wall = [&](std::size_t end) {
        return end > 0 && end < profile.size() && profile[end].x - profile[end - 1].x < 0.001 &&
               std::abs(profile[end].y - profile[end - 1].y) > 0.02;
    };
    std::vector<double> floors;
    for (std::size_t end = 1; end < profile.size(); ++end) {
        const Vec2 from = profile[end - 1];
        const Vec2 to = profile[end];
        if (from.y != to.y || to.x - from.x < 0.2 || from.y >= top) {
            continue;
        }
        if (is_wall(end - 1) && is_wall(end + 1) && figure.dimensions.size() < most) {
            figure.dimensions.push_back({{from.x, top}, {to.x, top}, figure::Side::above});
        }
        if (from.y > bottom && floors.size() < most && std::ranges::count(floors, from.y) == 0) {
            floors.push_back(from.y);
            figure.labels.push_back(
                {.at = (from + to) / 2.0, .text = "Z" + format_number(from.y), .toward = {0, -1}});
        }
    }
    const Vec2 deepest = std::ranges::min(profile, {}, [](Vec2 point) { return point.y; });
    if (floors.empty() && deepest.y < top && deepest.y > bottom) {
        figure.labels.push_back(
            {.at = deepest, .text = "Z" + format_number(deepest.y, 2), .toward = {0, -1}});
    }
}

figure::Figure section_figure(const std::vector<Vec2>& profile, double top, double bottom) {
    figure::Figure figure;
    std::vector<Vec2> piece;
    const auto close_piece = [&] {
        if (std::ranges::any_of(piece, [&](Vec2 point) { return point.y > bottom; })) {
            piece.insert(piece.end(), {{piece.back().x, bottom}, {piece.front().x, bottom}});
            figure.paths.push_back(
                {.points = piece, .closed = true, .width_px = 1.2, .fill = figure::Ink::wood});
        }
        piece.clear();
    };
    for (const Vec2 point : profile) {
        if (!piece.empty() && piece.back().y <= bottom && point.y <= bottom) {
            close_piece();
        }
        piece.push_back(point);
    }
    close_piece();
    add_sizes(figure, profile, top, bottom);
    figure.dimensions.push_back({{profile.back().x, bottom}, {profile.back().x, top}, figure::Side::right});
    return figure;
}

}  // namespace

std::optional<Vec3> point_on(const sim::Part& part, const Ray& ray) {
    if (const auto point = sim::pick(part, ray.origin, ray.direction)) {
        return point;
    }
    if (ray.direction.z >= 0 || part.blank().is_round()) {
        return std::nullopt;
    }
    const Vec3 under = ray.at((part.blank().bottom() - ray.origin.z) / ray.direction.z);
    return part.blank().outline().contains(under) ? std::optional(under) : std::nullopt;
}

Reading read_depth(const sim::Part& part, Vec3 point, Vec3 work_zero) {
    const Vec2 place = off_the_wall(part, point);
    const sim::Surface surface = part.surface_at(place);
    const double depth = part.blank().top() - surface.z;
    const Vec3 shown = Vec3(place, surface.z) - work_zero;
    Reading reading{.point = Vec3(place, surface.z)};
    reading.lines = {!surface.sweep                       ? msg("Not cut here")
                     : surface.z <= part.blank().bottom() ? msg("Cut through: {0:.3f} mm", depth)
                                                          : msg("Depth: {0:.3f} mm", depth),
                     verbatim("X" + format_fixed(shown.x, 3) + "  Y" + format_fixed(shown.y, 3) + "  Z" +
                              format_fixed(shown.z, 3))};
    if (surface.sweep) {
        reading.sizes.push_back({*reading.point, {place, part.blank().top()}, format_number(depth)});
        if (const int line = part.sweep(*surface.sweep).line; line > 0) {
            reading.lines.push_back(msg("Cut by line {0}", line));
        }
    }
    return reading;
}

Reading read_caliper(const sim::Part& part, Vec3 point) {
    Vec3 jaws = jaws_at(part, point);
    const double square = square_to_nearest_wall(part, jaws);
    Reading reading;
    for (const double angle : {square, square + pi / 2}) {
        if (const auto gap = sim::caliper(part, jaws, heading(angle))) {
            reading.lines.push_back(describe(*gap, angle));
            reading.sizes.push_back({gap->from, gap->to, format_number(gap->length())});
            jaws = (gap->from + gap->to) / 2.0;
        }
    }
    return reading;
}

Reading read_hole(const sim::Part& part, Vec3 point, Vec3 work_zero) {
    const Vec3 jaws = jaws_at(part, point);
    const auto hole = sim::measure_hole(part, jaws);
    if (!hole) {
        return {.lines = {msg("There is no hole here. Click inside one.")}, .point = point};
    }
    if (hole->roundness_mm > 0.1 * hole->diameter_mm) {
        return {.lines = {msg("This cut is not round. Measure it with the calipers.")}, .point = point};
    }
    const Vec2 centre = hole->centre - Vec2(work_zero);
    const Vec3 middle(hole->centre, jaws.z);
    const Vec3 radius(hole->diameter_mm / 2, 0, 0);
    Reading reading{.lines = {msg("Diameter: {0:.3f} mm", hole->diameter_mm),
                              msg("Centre: X{0} Y{1}", format_fixed(centre.x, 3), format_fixed(centre.y, 3))},
                    .sizes = {{middle - radius, middle + radius, "Ø" + format_number(hole->diameter_mm)}},
                    .point = middle};
    if (hole->roundness_mm > roundness_limit_mm) {
        reading.lines.push_back(msg("Out of round by {0:.3f} mm", hole->roundness_mm));
    }
    for (const Vec2 on_wall : figure::arc_points(hole->centre, radius.x)) {
        reading.outline.emplace_back(on_wall, jaws.z);
    }
    return reading;
}

Reading read_section(const sim::Part& part, Vec2 from, Vec2 to, Vec3 work_zero) {
    constexpr double snap = 0.12;  // a line drawn by hand within 7 degrees of an axis means the axis
    Vec2 way = from == to ? Vec2(1, 0) : glm::normalize(to - from);
    way = std::abs(way.y) < snap ? Vec2(1, 0) : std::abs(way.x) < snap ? Vec2(0, 1) : way;
    from = meant_by(part, from, work_zero);
    const sim::Blank& blank = part.blank();
    const double reach = glm::length(blank.outline().size()) + glm::distance(from, blank.outline().centre());
    Reading reading{.outline = sim::section(part, from - way * reach, from + way * reach)};
    if (reading.outline.size() < 2) {
        return {.lines = {msg("This line misses the blank. Drag across the part.")}};
    }
    const Vec2 shown = from - Vec2(work_zero);
    reading.lines = {way.y == 0 ? msg("Section along X at Y{0}", format_fixed(shown.y, 3))
                     : way.x == 0
                         ? msg("Section along Y at X{0}", format_fixed(shown.x, 3))
                         : msg("Section through X{0} Y{1} at {2:.1f}° to X", format_fixed(shown.x, 3),
                               format_fixed(shown.y, 3), to_degrees(std::atan2(way.y, way.x)))};
    std::vector<Vec2> profile;
    for (const Vec3& point : reading.outline) {
        profile.emplace_back(glm::dot(Vec2(point - work_zero), way), point.z - work_zero.z);
    }
    reading.section = section_figure(profile, blank.top() - work_zero.z, blank.bottom() - work_zero.z);
    return reading;
}

}  // namespace stanok::scenery
