#include "sim/cutting/figures.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/numbers.hpp"

namespace stanok::cutting {
namespace {

using figure::Dash;
using figure::Figure;
using figure::Ink;

/// Clockwise from +Y.
Vec2 bearing(double angle_deg) {
    return {std::sin(to_radians(angle_deg)), std::cos(to_radians(angle_deg))};
}

void append(std::vector<Vec2>& points, const std::vector<Vec2>& more) {
    points.insert(points.end(), more.begin(), more.end());
}

figure::Path filled(std::vector<Vec2> points, Ink fill) {
    return {.points = std::move(points), .closed = true, .ink = Ink::soft, .width_px = 1, .fill = fill};
}

void add_rotation_and_feed(Figure& figure, Vec2 centre, double radius) {
    figure.paths.push_back({.points = figure::arc_points(centre, 0.55 * radius, 1.35 * pi, -0.7 * pi),
                            .ink = Ink::soft,
                            .arrow = true});
    figure.paths.push_back(
        {.points = {centre, centre + Vec2(0.55 * radius, 0)}, .ink = Ink::accent, .arrow = true});
}

/// Parallel fibres that fill a box.
void add_fibres(Figure& figure, const Box2& box, double grain_deg, double spacing) {
    const Vec2 along = bearing(90 - grain_deg);
    const double reach = glm::length(box.size()) / 2;
    const int count = static_cast<int>(reach / spacing);
    for (int index = -count; index <= count; ++index) {
        const Vec2 origin = box.centre() + index * spacing * Vec2(-along.y, along.x);
        double from = -reach;
        double to = reach;
        for (const int axis : {0, 1}) {
            const double pace = std::abs(along[axis]) < 1e-9 ? 1e-9 : along[axis];
            const double one = (box.min[axis] - origin[axis]) / pace;
            const double other = (box.max[axis] - origin[axis]) / pace;
            from = std::max(from, std::min(one, other));
            to = std::min(to, std::max(one, other));
        }
        if (from < to) {
            figure.paths.push_back(
                {.points = {origin + from * along, origin + to * along}, .ink = Ink::soft, .width_px = 0.6});
        }
    }
}

double value_of(const LoadSample& sample, Quantity quantity) {
    const std::array values{100 * sample.load(), sample.strain.force_n, sample.strain.power_w,
                            sample.strain.stress_mpa, sample.chip_mm};
    return values.at(static_cast<std::size_t>(quantity));
}

}  // namespace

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

std::vector<double> peaks_over_time(const Loads& loads, Quantity quantity, double duration_s,
                                    std::size_t count) {
    std::vector<double> peaks(count);
    const auto slice = [&](double time_s) {
        return static_cast<std::size_t>(std::max(0.0, time_s) / std::max(duration_s, 1e-9) *
                                        static_cast<double>(count));
    };
    for (const LoadSample& sample : loads.samples) {
        for (std::size_t index = slice(sample.from_s); index <= slice(sample.to_s) && index < count;
             ++index) {
            peaks[index] = std::max(peaks[index], value_of(sample, quantity));
        }
    }
    return peaks;
}

Message title_of(Quantity quantity) {
    constexpr std::array titles{N_("Load, %"), N_("Force, N"), N_("Power, W"), N_("Stress, MPa"),
                                N_("Chip, mm")};
    return msg(titles.at(static_cast<std::size_t>(quantity)));
}

Figure load_figure(const Loads& loads, Quantity quantity, double duration_s) {
    constexpr std::size_t slices = 600;
    const std::vector<double> peaks = peaks_over_time(loads, quantity, duration_s, slices);
    figure::Path curve{.points = {Vec2(0)}, .ink = Ink::accent, .fill = Ink::faint};
    for (std::size_t index = 0; index < slices; ++index) {
        const double from_s = duration_s * static_cast<double>(index) / slices;
        append(curve.points, {{from_s, peaks[index]}, {from_s + duration_s / slices, peaks[index]}});
    }
    curve.points.emplace_back(duration_s, 0);
    const double mark = quantity == Quantity::load ? 100 : quantity == Quantity::chip ? thin_chip_mm : 0;
    const double top = 1.1 * std::max({std::ranges::max(peaks), mark, 0.01});
    Figure figure{.paths = {curve},
                  .axes = figure::Axes{tr("Time, s"), title_of(quantity).text()},
                  .equal_scales = false,
                  .window = {{0, 0}, {std::max(duration_s, 0.1), top}}};
    if (mark > 0) {
        figure.paths.push_back(
            {.points = {{0, mark}, {duration_s, mark}}, .ink = Ink::bad, .dash = Dash::dashed});
    }
    return figure;
}

double meeting_angle_deg(const ZoneTrial& trial) {
    return std::fmod(trial.tooth_deg + trial.grain_deg + 360, 180);
}

Zone zone_of(const ZoneTrial& trial) {
    const double angle = meeting_angle_deg(trial);
    if (angle < Edge().cutting_angle_deg) {
        return Zone::peripheral;
    }
    return angle <= 90 ? Zone::central : Zone::with_the_grain;
}

Message explanation_of(const ZoneTrial& trial) {
    constexpr std::array zones{
        N_("The tooth's face lifts the fibres before its edge cuts them, and a crack can run ahead into the "
           "part."),
        N_("The edge cuts the fibres first, but nearly square across: the force is greatest here."),
        N_("The tooth presses the fibres down onto those behind them, and no crack runs ahead.")};
    const Message zone = msg(zones.at(static_cast<std::size_t>(zone_of(trial))));
    return trial.tooth_deg <= 90 ? msg("Conventional side: the chip grows. {0}", zone)
                                 : msg("Climbing side: the chip thins. {0}", zone);
}

Figure zones_figure(const ZoneTrial& trial) {
    const Box2 board{{-1.6, -1.45}, {2.7, 1.45}};
    Figure figure{.paths = {filled(figure::box_points(board), Ink::wood)}, .window = board};
    add_fibres(figure, board, trial.grain_deg, 0.16);
    std::vector<Vec2> slot = figure::arc_points(Vec2(0), 1, pi / 2, -pi);
    append(slot, {{board.min.x, -1}, {board.min.x, 1}});
    figure.paths.push_back(filled(slot, Ink::paper));
    figure.paths.push_back({.points = figure::arc_points(Vec2(0), 1), .closed = true, .ink = Ink::soft});

    constexpr std::array names{N_("peripheral zone"), N_("central zone"), N_("with the grain")};
    constexpr std::array inks{Ink::bad, Ink::warning, Ink::good};
    const auto zone_at = [&](int degree) {
        return static_cast<std::size_t>(zone_of({trial.grain_deg, degree + 0.5}));
    };
    for (int from = 0, to = 0; from < 180; from = to) {
        const std::size_t zone = zone_at(from);
        while (to < 180 && zone_at(to) == zone) {
            ++to;
        }
        figure.paths.push_back(
            {.points = figure::arc_points(Vec2(0), 1.04, to_radians(90 - from), to_radians(from - to)),
             .ink = inks.at(zone),
             .width_px = 7});
        figure.labels.push_back(
            {1.12 * bearing((from + to) / 2.0), tr(names.at(zone)), Ink::strong, bearing((from + to) / 2.0)});
    }
    add_rotation_and_feed(figure, Vec2(0), 1);
    const Vec2 edge = bearing(trial.tooth_deg);
    const Vec2 ahead = bearing(trial.tooth_deg + 90);
    const double cutting_angle = to_radians(Edge().cutting_angle_deg);
    figure.paths.push_back(
        filled({edge, edge - 0.34 * (ahead * std::cos(cutting_angle) + edge * std::sin(cutting_angle)),
                0.87 * edge - 0.38 * ahead},
               Ink::strong));
    figure.paths.push_back(
        {.points = {edge, edge + 0.5 * ahead}, .ink = Ink::violet, .width_px = 2.4, .arrow = true});
    figure.markers.push_back({.at = edge, .mark = figure::Mark::ring, .ink = Ink::violet});
    return figure;
}

}  // namespace stanok::cutting
