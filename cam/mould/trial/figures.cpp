#include "cam/mould/trial/figures.hpp"

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "cam/mould/trial/contours.hpp"

namespace stanok::cam::mould {
namespace {

using figure::Dash;
using figure::Figure;
using figure::Ink;
using figure::Path;

std::string signed_mm(double value, int decimals = 2) {
    const std::string digits = format_fixed(value, decimals);
    return digits.starts_with('-') ? "−" + digits.substr(1) : "+" + digits;
}

Ink ink_for(double deviation_mm) {
    const auto band = static_cast<std::size_t>(std::ranges::upper_bound(band_limits_mm, deviation_mm) -
                                               band_limits_mm.begin());
    return band_inks.at(band) == Ink::faint ? Ink::good : band_inks.at(band);
}

/// Painted from the largest on, the lines of all levels cover each other rightly, hollows included.
void paint_bands(const Survey& survey, Figure& map) {
    const auto filled = [&](const LevelLine& line, std::size_t band) {
        Path path{.closed = true, .width_px = 0, .fill = band_inks.at(band)};
        for (const Vec2 point : line.points) {
            path.points.emplace_back(survey.place_of(point));
        }
        return path;
    };
    const LevelLine edge = level_lines(survey, -infinity).front();
    std::vector<std::pair<double, Path>> regions{{edge.area, filled(edge, 0)}};
    for (std::size_t limit = 0; limit < band_limits_mm.size(); ++limit) {
        for (const LevelLine& line : level_lines(survey, band_limits_mm.at(limit))) {
            if (line.area >= edge.area) {
                regions.clear();
            }
            regions.emplace_back(std::abs(line.area), filled(line, limit + (line.area > 0 ? 1 : 0)));
        }
    }
    std::ranges::stable_sort(regions, std::greater{}, &std::pair<double, Path>::first);
    for (auto& [area, path] : regions) {
        map.paths.push_back(std::move(path));
    }
    map.paths.push_back({.points = filled(edge, 0).points, .closed = true});
    for (std::size_t band = 0; band < band_inks.size(); ++band) {
        map.paths.push_back({.points = {map.paths.front().points.front()},
                             .width_px = 0,
                             .fill = band_inks.at(band),
                             .legend = band_name(band)});
    }
}

/// A section laid flat: its distance in plan from its first point towards its last, and its Z.
std::vector<Vec2> laid_flat(std::span<const MeasuredPoint> section) {
    const Vec2 chord(section.back().at - section.front().at);
    const Vec2 way =
        glm::length(chord) > 0 ? glm::normalize(chord) * (chord.x + chord.y < 0 ? -1.0 : 1.0) : Vec2(1, 0);
    std::vector<Vec2> points;
    for (const MeasuredPoint& point : section) {
        points.emplace_back(glm::dot(Vec2(point.at), way), point.at.z);
    }
    return points;
}

Figure plot_along(std::string x_title, std::string y_title) {
    return {.axes = figure::Axes{std::move(x_title), std::move(y_title)}, .equal_scales = false};
}

Figure with_room(Figure plot) {
    Box2 box;
    for (const Path& path : plot.paths) {
        std::ranges::for_each(path.points, [&](Vec2 point) { box.include(point); });
    }
    const Vec2 room = glm::max(box.size() * Vec2(0.015, 0.1), 0.005);
    plot.window = {box.min - room, box.max + room};
    return plot;
}

void add_tolerance_band(Figure& plot, double from, double to) {
    plot.paths.push_back(
        {.points = figure::box_points({{from, -panel_tolerance_mm}, {to, panel_tolerance_mm}}),
         .closed = true,
         .width_px = 0,
         .fill = Ink::faint,
         .legend = band_name(2)});
}

/// The ends of the blocks of the pass along Y0, by X.
std::vector<Vec2> middle_pass(std::string_view program) {
    std::vector<Vec2> points;
    gcode::interpret(program, {}, [&](const gcode::Move& move) {
        if (const gcode::Motion* motion = move.motion();
            motion != nullptr && motion->kind == gcode::MotionKind::feed && motion->to.xyz.y == 0) {
            points.emplace_back(motion->to.xyz.x, motion->to.xyz.z);
        }
    });
    std::ranges::sort(points, {}, [](Vec2 point) { return point.x; });
    return points;
}

}  // namespace

std::string band_name(std::size_t band) {
    if (band == 0) {
        return "< " + signed_mm(band_limits_mm.front(), 1);
    }
    if (band == band_limits_mm.size()) {
        return "> " + signed_mm(band_limits_mm.back(), 1);
    }
    return band_inks.at(band) == Ink::faint
               ? tr("Within ±{0} mm", panel_tolerance_mm)
               : signed_mm(band_limits_mm.at(band - 1)) + "…" + signed_mm(band_limits_mm.at(band));
}

Figure deviation_map(const Survey& survey, std::span<const Section> sections) {
    constexpr std::size_t most_marked = 40;
    Figure map{.axes = figure::Axes{tr("X, mm"), tr("Y, mm")}};
    paint_bands(survey, map);
    for (const Section& section : sections.size() <= most_marked ? sections : std::span<const Section>()) {
        Path line{.dash = Dash::dotted, .width_px = 1};
        for (const MeasuredPoint& point : section.points) {
            line.points.emplace_back(point.at);
        }
        map.paths.push_back(std::move(line));
    }
    const auto [lowest, highest] = std::ranges::minmax(survey.points, {}, &MeasuredPoint::deviation_mm);
    map.markers = {{Vec2(lowest.at), figure::Mark::square, Ink::strong,
                    tr("Lowest: {0}", signed_mm(lowest.deviation_mm, 3))},
                   {Vec2(highest.at), figure::Mark::ring, Ink::strong,
                    tr("Highest: {0}", signed_mm(highest.deviation_mm, 3))}};
    return map;
}

double magnification_for(double deviation_mm, double width_mm) {
    const double wanted = 0.22 * width_mm / std::max(deviation_mm, panel_tolerance_mm);
    const double decade = std::pow(10.0, std::floor(std::log10(std::max(wanted, 1.0))));
    return decade * (wanted >= 5 * decade ? 5 : wanted >= 2 * decade ? 2 : 1);
}

Figure deviation_diagram(std::span<const MeasuredPoint> section, double room_mm) {
    const std::vector<Vec2> model = laid_flat(section);
    Box2 box;
    std::ranges::for_each(model, [&](Vec2 point) { box.include(point); });
    const double factor = magnification_for(room_mm, glm::length(box.size()));
    const auto raised = [&](std::size_t index, double by_mm) {
        return model[index] + Vec2(0, factor * by_mm);
    };
    const Vec2 margin(0.04 * glm::length(box.size()), 1.25 * factor * std::max(room_mm, panel_tolerance_mm));
    Figure diagram{.axes = figure::Axes{tr("Along the section, mm"), tr("Z, mm")},
                   .equal_scales = false,
                   .window = {box.min - margin, box.max + margin}};
    Path band{.closed = true, .width_px = 0, .fill = Ink::faint, .legend = band_name(2)};
    Path part{.ink = Ink::accent, .legend = tr("The part, with deviations ×{0}", factor)};
    for (std::size_t index = 0; index < model.size(); ++index) {
        band.points.insert(band.points.begin(), raised(index, -panel_tolerance_mm));
        band.points.push_back(raised(index, panel_tolerance_mm));
        part.points.push_back(raised(index, section[index].deviation_mm));
    }
    diagram.paths.push_back(std::move(band));
    for (std::size_t index = 0; index < model.size(); index += 1 + model.size() / 100) {
        diagram.paths.push_back(
            {.points = {model[index], part.points[index]}, .ink = ink_for(section[index].deviation_mm)});
    }
    const auto worst = static_cast<std::size_t>(
        std::ranges::max_element(section, {},
                                 [](const MeasuredPoint& point) { return std::abs(point.deviation_mm); }) -
        section.begin());
    diagram.labels.push_back({.at = part.points[worst],
                              .text = signed_mm(section[worst].deviation_mm, 3),
                              .toward = {0, section[worst].deviation_mm < 0 ? -1 : 1}});
    diagram.paths.push_back({.points = model, .legend = tr_in("mould", "Model")});
    diagram.paths.push_back(std::move(part));
    return diagram;
}

Figure lengthwise_plot(const Trial& trial) {
    Figure plot = plot_along(tr("X, mm"), tr("Deviation, mm"));
    add_tolerance_band(plot, panel::nose_mm, panel::tail_mm);
    Path before{.ink = Ink::bad, .legend = tr("Before")};
    Path after{.ink = Ink::good, .width_px = 2.2, .legend = tr("After")};
    for (const double x : even_sections(141)) {
        before.points.emplace_back(x, trial.first.probe(panel::model_point(x, 0)).deviation_mm);
        after.points.emplace_back(x, trial.second.probe(panel::model_point(x, 0)).deviation_mm);
    }
    Path believed{.dash = Dash::dashed, .width_px = 1.2, .legend = tr("As the patches have it")};
    for (const Section& section : trial.net.sections()) {
        const Foot foot = trial.net.nearest(panel::model_point(section.points.front().at.x, 0));
        believed.points.emplace_back(section.points.front().at.x,
                                     blend(trial.net.patches()[foot.patch].deviations_mm, foot.st));
        plot.markers.push_back({believed.points.back(), figure::Mark::ring});
    }
    plot.paths.insert(plot.paths.end(), {before, believed, after});
    return with_room(plot);
}

Figure lengthwise_plot(const Survey& survey) {
    Figure plot = plot_along(tr("Across the sections, mm"), tr("Deviation, mm"));
    const std::vector<MeasuredPoint> row = survey.middle_row();
    Path line{.ink = Ink::bad, .legend = tr("As the patches have it")};
    double length = 0;
    for (std::size_t index = 0; index < row.size(); ++index) {
        length += index == 0 ? 0 : glm::distance(row[index - 1].at, row[index].at);
        line.points.emplace_back(length, row[index].deviation_mm);
    }
    add_tolerance_band(plot, 0, length);
    plot.paths.push_back(std::move(line));
    return with_room(plot);
}

Figure pass_plot(const Trial& trial) {
    Figure plot = plot_along(tr("X, mm"), tr("Shift, mm"));
    const std::vector<Vec2> old = middle_pass(panel::finishing_program());
    Path shift{.ink = Ink::accent, .legend = tr("Corrected pass")};
    for (const Vec2 point : middle_pass(trial.corrected_program)) {
        const auto after = std::ranges::upper_bound(old.begin() + 1, old.end() - 1, point.x, {},
                                                    [](Vec2 each) { return each.x; });
        const Vec2 before = *(after - 1);
        shift.points.emplace_back(
            point.x, point.y - std::lerp(before.y, after->y, (point.x - before.x) / (after->x - before.x)));
        if (point.x != before.x && point.x != after->x) {
            plot.markers.push_back({shift.points.back(), figure::Mark::dot, Ink::violet,
                                    plot.markers.empty() ? tr("Added points") : ""});
        }
    }
    const auto level = [&](double z) { return std::vector<Vec2>{{old.front().x, z}, {old.back().x, z}}; };
    plot.paths.push_back({.points = level(0), .legend = tr("Old pass")});
    plot.paths.push_back({.points = level(-trial.correction.sink_mm),
                          .ink = Ink::soft,
                          .dash = Dash::dashed,
                          .legend = tr_in("mould", "Sink")});
    plot.paths.push_back(std::move(shift));
    return with_room(plot);
}

}  // namespace stanok::cam::mould
