#include "lessons/play/interpolator.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::lessons {
namespace {

using figure::Ink;

constexpr int field_x_mm = 13;
constexpr int field_y_mm = 7;

GridPoint end_of(const Interpolation& path) {
    const std::int64_t scale = path.steps_per_mm;
    return path.arc ? GridPoint{0, path.radius_mm * scale}
                    : GridPoint{path.end_x_mm * scale, path.end_y_mm * scale};
}

Vec2 in_mm(const Interpolation& path, const GridPoint& point) {
    return Vec2(point.x, point.y) / static_cast<double>(path.steps_per_mm);
}

void draw_grid(const Interpolation& path, figure::Figure& figure) {
    constexpr int finest_grid = 5;
    const int lines_per_mm = path.steps_per_mm <= finest_grid ? path.steps_per_mm : 1;
    for (int line = 0; line <= field_x_mm * lines_per_mm; ++line) {
        const double at = static_cast<double>(line) / lines_per_mm;
        figure.paths.push_back({.points = {{at, 0}, {at, field_y_mm}}, .ink = Ink::faint, .width_px = 1});
        if (at <= field_y_mm) {
            figure.paths.push_back({.points = {{0, at}, {field_x_mm, at}}, .ink = Ink::faint, .width_px = 1});
        }
    }
}

}  // namespace

std::vector<GridPoint> steps_of(const Interpolation& path) {
    const GridPoint end = end_of(path);
    GridPoint at{path.arc ? end.y : 0, 0};
    std::vector<GridPoint> points{at};
    while (at.x != end.x || at.y != end.y) {
        // F changes by additions alone, which is why early controls could work this way.
        if (at.x != end.x && (at.evaluation >= 0 || at.y == end.y)) {
            at.evaluation += path.arc ? 1 - 2 * at.x : -end.y;
            at.x += path.arc ? -1 : 1;
        } else {
            at.evaluation += path.arc ? 2 * at.y + 1 : end.x;
            ++at.y;
        }
        points.push_back(at);
    }
    return points;
}

double greatest_error_mm(const Interpolation& path) {
    const Vec2 end = in_mm(path, end_of(path));
    double greatest = 0;
    for (const GridPoint& point : steps_of(path)) {
        if (point.evaluation != 0) {
            const Vec2 at = in_mm(path, point);
            const double error = path.arc ? glm::length(at) - path.radius_mm : cross(glm::normalize(end), at);
            greatest = std::max(greatest, std::abs(error));
        }
    }
    return greatest;
}

Interpolation reaching(Interpolation path, Vec2 point_mm) {
    const auto whole = [](double mm, int least, int most) {
        return static_cast<int>(std::lround(std::clamp<double>(mm, least, most)));
    };
    if (path.arc) {
        path.radius_mm = whole(glm::length(point_mm), 2, field_y_mm);
    } else {
        path.end_x_mm = whole(point_mm.x, 1, field_x_mm);
        path.end_y_mm = whole(point_mm.y, 0, field_y_mm);
    }
    return path;
}

figure::Figure figure_of(const Interpolation& path, std::size_t steps_done) {
    figure::Figure figure{.axes = figure::Axes{tr("X, mm"), tr("Y, mm")},
                          .window = Box2{{0, 0}, {field_x_mm, field_y_mm}}.grown(0.5)};
    draw_grid(path, figure);
    const std::vector<GridPoint> points = steps_of(path);
    const Vec2 end = in_mm(path, points.back());
    figure.paths.push_back({.points = path.arc ? figure::arc_points({0, 0}, path.radius_mm, 0, pi / 2)
                                               : std::vector{Vec2(0), end},
                            .ink = Ink::strong,
                            .width_px = 1.4});
    figure::Path stairs{.ink = Ink::accent, .width_px = 3};
    for (std::size_t index = 0; index <= steps_done && index < points.size(); ++index) {
        stairs.points.push_back(in_mm(path, points[index]));
    }
    const Vec2 tool = stairs.points.back();
    figure.paths.push_back(std::move(stairs));
    figure.markers.push_back({end, figure::Mark::ring});
    figure.markers.push_back({tool, figure::Mark::dot, Ink::accent});
    if (steps_done + 1 < points.size()) {
        const Vec2 next = in_mm(path, points[steps_done + 1]);
        figure.paths.push_back({.points = {tool, next}, .ink = Ink::warning, .width_px = 2, .arrow = true});
        figure.labels.push_back({tool, "F = " + std::to_string(points[steps_done].evaluation), Ink::accent});
    }
    const Vec2 middle = path.arc ? Vec2(path.radius_mm / std::sqrt(2.0)) : end / 2.0;
    const Vec2 positive = 1.6 * glm::normalize(path.arc ? middle : left_of(end));
    figure.labels.push_back({middle + positive, "F > 0", Ink::soft, {0, 0}});
    figure.labels.push_back({middle - positive, "F < 0", Ink::soft, {0, 0}});
    return figure;
}

std::string evaluation_of(const Interpolation& path, std::size_t steps_done) {
    const GridPoint at = steps_of(path).at(steps_done);
    const GridPoint end = end_of(path);
    const auto text = [](std::int64_t number) { return std::to_string(number); };
    const std::string sum =
        path.arc ? "x² + y² − R² = " + text(at.x) + "² + " + text(at.y) + "² − " + text(end.y) + "²"
                 : "y·" + text(end.x) + " − x·" + text(end.y) + " = " + text(at.y) + "·" + text(end.x) +
                       " − " + text(at.x) + "·" + text(end.y);
    return "F = " + sum + " = " + text(at.evaluation);
}

Message decision_of(const Interpolation& path, std::size_t steps_done) {
    const std::vector<GridPoint> points = steps_of(path);
    if (steps_done + 1 >= points.size()) {
        return msg(
            "The end is reached. The tool was never more than {0} mm off the path. Compare another size of "
            "step.",
            greatest_error_mm(path));
    }
    const GridPoint& at = points[steps_done];
    const char* along_x = path.arc ? "−X" : "+X";
    const char* step = points[steps_done + 1].x == at.x ? "+Y" : along_x;
    if (at.evaluation == 0) {
        return msg("F is zero: the tool is right on the path. The next step is along {0}.", step);
    }
    if (path.arc) {
        return at.evaluation > 0
                   ? msg("F is positive: the tool is outside the circle. The next step is along {0}.", step)
                   : msg("F is negative: the tool is inside the circle. The next step is along {0}.", step);
    }
    return at.evaluation > 0
               ? msg("F is positive: the tool is above the line. The next step is along {0}.", step)
               : msg("F is negative: the tool is below the line. The next step is along {0}.", step);
}

}  // namespace stanok::lessons
