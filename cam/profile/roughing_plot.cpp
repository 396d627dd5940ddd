#include "cam/profile/roughing_plot.hpp"

namespace stanok::cam {

figure::Figure section_figure(const sim::drive::PatternLathe& lathe, const Profile& profile,
                              const std::optional<sim::drive::Roughing>& roughing) {
    using figure::Ink;
    const sim::drive::Tooling& tooling = lathe.tooling();
    figure::Figure figure{.axes = figure::Axes{tr("X, mm"), tr("Z, mm")}, .window = lathe.travel_limits()};
    for (sim::ProfileLoop& loop : lathe.wood().outline(tooling.edge_mm / 300)) {
        figure.paths.push_back({.points = std::move(loop),
                                .closed = true,
                                .ink = Ink::warning,
                                .width_px = 1,
                                .fill = Ink::wood});
    }
    for (std::size_t pass = 0; roughing && pass + 1 < roughing->stand_offs_mm.size(); ++pass) {
        figure.paths.push_back(
            {.points = roughing->contour_of(pass, profile), .ink = Ink::soft, .width_px = 0.5});
    }
    figure.paths.push_back({.points = profile, .ink = Ink::accent});
    figure::Path tool{.points = tooling.tool.core, .closed = true, .width_px = 1, .fill = Ink::faint};
    for (Vec2& corner : tool.points) {
        corner += lathe.state().at;
    }
    figure.paths.push_back(std::move(tool));
    if (lathe.touch_point()) {
        figure.markers.push_back({.at = *lathe.touch_point(), .mark = figure::Mark::cross, .ink = Ink::bad});
    }
    return figure;
}

}  // namespace stanok::cam
