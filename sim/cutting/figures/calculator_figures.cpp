#include "sim/cutting/figures/calculator_figures.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/numbers.hpp"
#include "sim/cutting/figures/strokes.hpp"

namespace stanok::cutting {

using figure::Dash;
using figure::Figure;
using figure::Ink;

Figure limits_figure(std::span<const LimitLine> limits, double feed_m_min, double machine_m_min) {
    constexpr double top = 1.4;
    double first_crossing = infinity;
    for (const LimitLine& limit : limits) {
        first_crossing = std::min(first_crossing, (1 - limit.at_rest) / limit.per_m_min);
    }
    const double right = 1.4 * std::max(first_crossing, machine_m_min);
    Figure figure{.axes = figure::Axes{tr("Feed, m/min"), tr("% of the limit")},
                  .equal_scales = false,
                  .window = {{0, 0}, {right, 100 * top}}};
    figure.paths.push_back({.points = {{0, 100}, {right, 100}}, .ink = Ink::bad, .width_px = 1});
    constexpr std::array inks{Ink::accent, Ink::violet, Ink::good};
    constexpr std::array dashes{Dash::solid, Dash::dashed, Dash::dotted};
    for (std::size_t index = 0; index < limits.size(); ++index) {
        const LimitLine& limit = limits[index];
        const double end = std::clamp((top - limit.at_rest) / limit.per_m_min, 0.0, right);
        const auto at = [&](double feed) {
            return Vec2(feed, 100 * std::min(top, limit.at_rest + limit.per_m_min * feed));
        };
        figure.paths.push_back({.points = {at(0), at(end > 0 ? end : right)},
                                .ink = inks.at(index),
                                .dash = dashes.at(index),
                                .width_px = 2,
                                .legend = limit.name.text()});
    }
    figure.paths.push_back({.points = {{machine_m_min, 0}, {machine_m_min, 100 * top}},
                            .ink = Ink::warning,
                            .dash = Dash::centre_line,
                            .width_px = 2,
                            .legend = tr_in("limit", "machine")});
    if (feed_m_min > 0) {
        figure.markers.push_back({.at = {feed_m_min, 100}});
        figure.labels.push_back({.at = {feed_m_min, 100}, .text = format_number(feed_m_min, 2)});
    }
    return figure;
}

Figure chip_figure(const SideCut& cut, double feed_per_tooth_mm, bool climb, bool end_grain) {
    const double radius = cut.diameter_mm / 2;
    const double arc = exit_angle_rad(cut.diameter_mm, cut.depth_mm);
    const Vec2 centre(0, -radius);
    const Vec2 step(feed_per_tooth_mm, 0);
    const Box2 kept{{-1.2 * radius, 0}, {1.5 * radius + step.x, 0.4 * radius}};
    const std::vector<Vec2> before = figure::arc_points(centre, radius, pi / 2, -arc);
    std::vector<Vec2> wood = before;
    append(wood, {{kept.max.x, -cut.depth_mm}, kept.max, {kept.min.x, kept.max.y}, kept.min});
    std::vector<Vec2> chip = before;
    append(chip, figure::arc_points(centre + step, radius, pi / 2 - arc, arc));

    Figure figure{.paths = {filled(wood, Ink::wood), filled(chip, Ink::warning)}};
    add_fibres(figure, kept, end_grain ? 90 : 0, radius / 7);
    figure.paths.push_back({.points = figure::arc_points(centre, radius), .closed = true});
    const double flip = climb ? -1 : 1;  // wood on the right of the travel
    for (figure::Path& path : figure.paths) {
        for (Vec2& point : path.points) {
            point.y *= flip;
        }
    }
    add_rotation_and_feed(figure, centre * flip, radius);
    const Vec2 middle = centre + radius * bearing(to_degrees(arc / 2)) + step / 2.0;
    const double chip_mm = feed_per_tooth_mm * chip_per_feed(cut.diameter_mm, cut.depth_mm, arc);
    figure.labels.push_back({.at = {middle.x, flip * middle.y},
                             .text = "a = " + format_number(chip_mm),
                             .toward = {-1, -flip},
                             .leader = true});
    figure.dimensions = {{{kept.max.x, 0},
                          {kept.max.x, -flip * cut.depth_mm},
                          figure::Side::right,
                          "t = " + format_number(cut.depth_mm)}};
    if (step.x > 0) {
        figure.dimensions.push_back({Vec2(0), step, climb ? figure::Side::below : figure::Side::above,
                                     "Sz = " + format_number(step.x)});
    }
    return figure;
}

Figure cusp_figure(double radius_mm, double stepover_mm, double cusp_mm) {
    const double half = std::asin(std::min(1.0, stepover_mm / 2 / radius_mm));
    const double edge = 1.5 * stepover_mm;
    std::vector<Vec2> wood{{edge, -radius_mm / 3}, {-edge, -radius_mm / 3}};
    for (const double pass : {-1.0, 0.0, 1.0}) {
        append(wood,
               figure::arc_points({pass * stepover_mm, radius_mm}, radius_mm, -pi / 2 - half, 2 * half));
    }
    return {
        .paths = {filled(wood, Ink::wood),
                  {.points = figure::arc_points({0, radius_mm}, radius_mm, 0, -pi), .ink = Ink::accent},
                  {.points = figure::arc_points({stepover_mm, radius_mm}, radius_mm, 0, -pi),
                   .ink = Ink::accent,
                   .dash = Dash::dashed}},
        .dimensions = {{{0, 0}, {stepover_mm, 0}, figure::Side::below, "s = " + format_number(stepover_mm)},
                       {{edge, 0}, {edge, cusp_mm}, figure::Side::right, "h = " + format_number(cusp_mm)}}};
}

Figure drill_figure(double diameter_mm, double depth_mm, double point_mm, int pecks, double peck_mm) {
    const double radius = diameter_mm / 2;
    const double tip = -depth_mm - point_mm;
    const double edge = radius + std::max(diameter_mm, depth_mm / 3);
    Figure figure{
        .paths = {filled({{-edge, 0},
                          {-radius, 0},
                          {-radius, -depth_mm},
                          {0, tip},
                          {radius, -depth_mm},
                          {radius, 0},
                          {edge, 0},
                          {edge, tip - radius},
                          {-edge, tip - radius}},
                         Ink::wood)},
        .dimensions = {
            {{-radius, 0}, {-radius, -depth_mm}, figure::Side::left, "L = " + format_number(depth_mm)},
            {{radius, 0}, {0, tip}, figure::Side::right, "H = " + format_number(-tip)},
            {{-radius, 0}, {radius, 0}, figure::Side::above, "Ø" + format_number(diameter_mm)}}};
    for (int peck = 1; peck < pecks; ++peck) {
        figure.paths.push_back({.points = {{-radius, -peck * peck_mm}, {radius, -peck * peck_mm}},
                                .ink = Ink::accent,
                                .dash = Dash::dashed});
    }
    return figure;
}

Figure arc_figure(Vec2 from, Vec2 to, Vec2 centre, double sweep_rad) {
    const Vec2 arm = from - centre;
    const Vec2 corner(centre.x, from.y);
    return {.paths = {{.points = {from, corner, centre}, .ink = Ink::violet, .dash = Dash::dashed},
                      {.points =
                           figure::arc_points(centre, glm::length(arm), std::atan2(arm.y, arm.x), sweep_rad),
                       .ink = Ink::accent,
                       .width_px = 2.4,
                       .arrow = true}},
            .markers = {{.at = from},
                        {.at = to, .mark = figure::Mark::ring},
                        {.at = centre, .mark = figure::Mark::cross}},
            .labels = {{(from + corner) / 2.0, "I" + format_number(-arm.x), Ink::violet, {0, -1}},
                       {(centre + corner) / 2.0, "J" + format_number(-arm.y), Ink::violet, {1, 0}}},
            .axes = figure::Axes{"X", "Y"}};
}

}  // namespace stanok::cutting
