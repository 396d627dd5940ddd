// The plots of the shaft's laboratory.
#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "lessons/laboratories/shaft.hpp"

namespace stanok::lab {
namespace {

using figure::Dash;
using figure::Figure;
using figure::Ink;

constexpr int samples = 120;

template <class Function>
std::vector<Vec2> along(const ShaftState& state, Function value_at) {
    std::vector<Vec2> points;
    for (int index = 0; index <= samples; ++index) {
        const double z = state.length_mm * index / samples;
        points.emplace_back(z, value_at(z));
    }
    return points;
}

std::vector<Vec2> diameters(const ShaftState& state, const sim::TurnedProfile& journal) {
    return along(state, [&](double z) { return 2 * journal.radius_at(z); });
}

Figure plot_of(std::string y_title) {
    return {.axes = figure::Axes{tr("z, mm"), std::move(y_title)}, .equal_scales = false};
}

/// Room above and below, and never so little height that a micron fills the plot.
void set_window(Figure& plot, const ShaftState& state, double least_height_mm) {
    Box2 box;
    for (const figure::Path& path : plot.paths) {
        std::ranges::for_each(path.points, [&](Vec2 point) { box.include(point); });
    }
    std::ranges::for_each(plot.markers, [&](const figure::Marker& marker) { box.include(marker.at); });
    const double middle = box.empty() ? 2 * state.target_radius_mm : box.centre().y;
    const double half = 0.7 * std::max(box.empty() ? 0 : box.size().y, least_height_mm);
    plot.window = {{-0.03 * state.length_mm, middle - half}, {1.03 * state.length_mm, middle + half}};
}

}  // namespace

Figure first_pass_plot(const ShaftState& state) {
    Figure plot = plot_of(tr("Diameter, mm"));
    if (state.lathe_known && state.repair && state.repair->after_first) {
        plot.paths.push_back({.points = diameters(state, *state.repair->after_first),
                              .ink = Ink::soft,
                              .dash = Dash::dashed,
                              .legend = tr("True surface")});
    }
    if (const std::optional<cam::ShaftFit>& fit = state.fit) {
        plot.paths.push_back({.points = along(state, [&](double z) { return 2 * fit->radius_at(z); }),
                              .ink = Ink::accent,
                              .legend = tr("Curve through the readings")});
        if (const std::optional<double> waist = fit->waist_z_mm()) {
            plot.markers.push_back(
                {{*waist, 2 * fit->radius_at(*waist)}, figure::Mark::cross, Ink::violet, tr("Waist")});
        }
    }
    for (const auto& [z, radius] : state.readings) {
        const bool first = &z == &state.readings.front().z_mm;
        plot.markers.push_back(
            {{z, 2 * radius}, figure::Mark::ring, Ink::strong, first ? tr("Readings") : ""});
        if (state.readings.size() <= 9) {
            plot.labels.push_back(
                {.at = {z, 2 * radius}, .text = format_number(2 * radius, 4), .toward = {0, 1}});
        }
    }
    set_window(plot, state, cam::shaft_tolerance_mm);
    return plot;
}

Figure correction_plot(const ShaftState& state) {
    Figure plot = plot_of(tr("Correction, mm"));
    plot.paths.push_back(
        {.points =
             along(state, [&](double z) { return state.fit->correction_at(z, state.target_radius_mm); }),
         .ink = Ink::violet});
    set_window(plot, state, cam::shaft_tolerance_mm / 2);
    return plot;
}

Figure second_pass_plot(const ShaftState& state) {
    Figure plot = plot_of(tr("Diameter, mm"));
    const sim::TurnedProfile& journal = *state.repair->after_second;
    const double least = sim::diameter_range_mm(journal).x;
    for (const double limit : {least, least + cam::shaft_tolerance_mm}) {
        plot.paths.push_back(
            {.points = {{0, limit}, {state.length_mm, limit}},
             .ink = Ink::good,
             .dash = Dash::dashed,
             .width_px = 1,
             .legend = limit > least ? tr("A band of {0} mm", cam::shaft_tolerance_mm) : ""});
    }
    plot.paths.push_back(
        {.points = diameters(state, journal), .ink = Ink::accent, .legend = tr("True surface")});
    set_window(plot, state, cam::shaft_tolerance_mm);
    return plot;
}

Figure drift_plot(const ShaftState& state) {
    const auto end_of = [](double drift, double angle_deg) {
        return drift * Vec2(std::cos(to_radians(angle_deg)), std::sin(to_radians(angle_deg)));
    };
    const cam::ShaftFit& fit = *state.fit;
    const Vec2 found = end_of(fit.drift_mm(), fit.angle_deg());
    const double reach =
        1.3 * std::max({fit.drift_mm(), state.lathe_known && state.repair ? state.repair->lathe.drift_mm : 0,
                        0.01});
    const double half_arc = std::min(reach / fit.start_radius_mm, 1.0);
    Figure plot{.axes = figure::Axes{tr("Along the outward radius, mm"), tr("Across it, mm")},
                .window = {{-reach, -0.2 * reach}, {reach, reach}}};
    plot.paths.push_back({.points = figure::arc_points({-fit.start_radius_mm, 0}, fit.start_radius_mm,
                                                       -0.2 * half_arc, 1.2 * half_arc),
                          .ink = Ink::soft,
                          .legend = tr("The journal at the start")});
    if (state.lathe_known && state.repair) {
        plot.paths.push_back(
            {.points = {{0, 0}, end_of(state.repair->lathe.drift_mm, state.repair->lathe.angle_deg)},
             .ink = Ink::good,
             .dash = Dash::dashed,
             .arrow = true,
             .legend = tr("True drift")});
    }
    plot.paths.push_back({.points = {{0, 0}, found},
                          .ink = Ink::accent,
                          .width_px = 2.2,
                          .arrow = true,
                          .legend = tr("Drift found")});
    plot.paths.push_back(
        {.points = figure::arc_points({0, 0}, reach / 5, 0, to_radians(fit.angle_deg())), .width_px = 1});
    plot.labels.push_back({.at = end_of(reach / 5, fit.angle_deg() / 2),
                           .text = "φ = " + format_number(fit.angle_deg(), 1) + "°"});
    plot.labels.push_back(
        {.at = found, .text = "Δ = " + format_number(fit.drift_mm(), 2), .ink = Ink::accent});
    plot.markers.push_back({.at = {0, 0}});
    return plot;
}

}  // namespace stanok::lab
