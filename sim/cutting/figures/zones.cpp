#include "sim/cutting/figures/zones.hpp"

#include <array>
#include <cmath>

#include "sim/cutting/figures/strokes.hpp"

namespace stanok::cutting {

using figure::Figure;
using figure::Ink;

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
