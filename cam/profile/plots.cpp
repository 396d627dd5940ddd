#include "cam/profile/plots.hpp"

#include <algorithm>
#include <cmath>

#include "base/figure_sheet.hpp"
#include "sim/lathe/drive/polyline.hpp"
#include "sim/lathe/drive/tracking.hpp"

namespace stanok::cam {
namespace {

namespace drive = sim::drive;
using figure::Dash;
using figure::Figure;
using figure::Ink;
using figure::Path;

constexpr std::size_t most_marked_points = 200;
constexpr std::size_t most_plotted_points = 2400;
/// Before and after the moment shown, which leaves room to zoom out.
constexpr std::size_t states_about = 400;

figure::Axes lathe_axes() {
    return {tr("X, mm"), tr("Z, mm")};
}

/// The run of `points` that passes nearest to `centre`, until it is `reach_mm` away on either side.
std::vector<Vec2> part_near(std::span<const Vec2> points, Vec2 centre, double reach_mm) {
    std::size_t first = drive::Polyline(points).nearest(centre).segment;
    std::size_t last = first + 1;
    while (first > 0 && glm::distance(points[first], centre) < reach_mm) {
        --first;
    }
    while (last + 1 < points.size() && glm::distance(points[last], centre) < reach_mm) {
        ++last;
    }
    const std::span<const Vec2> part = points.subspan(first, last + 1 - first);
    return {part.begin(), part.end()};
}

std::span<const drive::State> states_near(const drive::Run& run, double time_s) {
    const std::size_t index = run.index_at(time_s);
    const std::size_t first = index - std::min(index, states_about);
    return std::span(run.states).subspan(first, std::min(run.states.size() - first, 2 * states_about));
}

/// One of the deviations along the profile. Of many samples, the least and the greatest of each few are kept.
std::vector<Vec2> trace_of(std::span<const drive::Stray> samples, double drive::Stray::* part) {
    const std::size_t stride = 1 + 2 * samples.size() / most_plotted_points;
    std::vector<Vec2> points;
    for (std::size_t first = 0; first < samples.size(); first += stride) {
        const auto few = samples.subspan(first, std::min(stride, samples.size() - first));
        const auto [least, most] = std::ranges::minmax_element(few, {}, part);
        for (const auto sample : {std::min(least, most), std::max(least, most)}) {
            points.emplace_back(sample->along_mm, (*sample).*part);
        }
    }
    return points;
}

Figure along_profile(const TrackingStudy& study) {
    return {.paths = {{.points = {{0, 0}, {study.deviation.samples.back().along_mm, 0}},
                       .ink = Ink::soft,
                       .width_px = 1}},
            .axes = figure::Axes{tr("Along the profile, mm"), tr("mm")},
            .equal_scales = false};
}

/// A square wave between two moments, a unit high over the level `zero`.
std::vector<Vec2> signal_of(const drive::Run& run, drive::Clutches drive::State::* clutches, std::size_t axis,
                            Vec2 span_s, double zero) {
    std::vector<Vec2> points;
    for (std::size_t index = run.index_at(span_s.x); index <= run.index_at(span_s.y); ++index) {
        const drive::State& state = run.states[index];
        const double level = zero + std::abs((state.*clutches)[axis]);
        if (points.empty()) {
            points.emplace_back(span_s.x, level);
        } else if (level != points.back().y) {
            points.emplace_back(state.time_s, points.back().y);
            points.emplace_back(state.time_s, level);
        }
    }
    points.emplace_back(span_s.y, points.back().y);
    return points;
}

/// Ticks for the time alone: a signal's height is no quantity.
void add_time_scale(Figure& figure, double from_s, double to_s) {
    for (const double tick : figure::ticks(from_s, to_s, 8)) {
        figure.paths.push_back({.points = {{tick, -0.1}, {tick, 2.7}}, .ink = Ink::faint, .width_px = 1});
        figure.labels.push_back({{tick, -0.4}, tr("{0} s", tick), Ink::soft, Vec2(0)});
    }
}

Figure over_sweep(Swept swept, std::string y_title, std::span<const SweepPoint> points) {
    const std::array titles{tr("Segments n"), tr("Feed, mm/min"), tr("Pause τ, s")};
    Figure figure{.axes = figure::Axes{titles.at(static_cast<std::size_t>(swept)), std::move(y_title)},
                  .equal_scales = false};
    if (!points.empty()) {
        figure.paths.push_back(
            {.points = {{0, 0}, {1.04 * points.back().value, 0}}, .ink = Ink::soft, .width_px = 1});
    }
    return figure;
}

void add_series(Figure& figure, std::span<const SweepPoint> points, double SweepPoint::* value, Path path) {
    for (const SweepPoint& point : points) {
        path.points.emplace_back(point.value, point.*value);
        if (path.dash == Dash::solid) {
            figure.markers.push_back({.at = path.points.back(), .ink = path.ink});
        }
    }
    figure.paths.push_back(std::move(path));
}

}  // namespace

Figure contour_figure(const Chain& contour, const Profile& profile) {
    const Box2 box = bounds_of(contour);
    const double size_mm = glm::length(box.size());
    Figure figure{.axes = lathe_axes()};
    if (box.min.x < size_mm) {
        figure.paths.push_back({.points = {{0, box.min.y}, {0, box.max.y}},
                                .ink = Ink::soft,
                                .dash = Dash::centre_line,
                                .width_px = 1});
    }
    figure.paths.push_back({.points = flatten(contour, size_mm * 1e-5), .legend = tr_in("lathe", "contour")});
    if (!profile.empty()) {
        figure.paths.push_back(
            {.points = profile, .ink = Ink::accent, .width_px = 1.2, .legend = tr("segments")});
    }
    for (const Vec2 point : profile.size() <= most_marked_points ? profile : Profile()) {
        figure.markers.push_back({.at = point, .mark = figure::Mark::ring, .ink = Ink::accent});
    }
    figure.markers.push_back({.at = contour.front().from,
                              .mark = figure::Mark::square,
                              .ink = Ink::good,
                              .legend = tr_in("lathe", "start")});
    return figure;
}

Figure staircase_figure(const TrackingStudy& study, double time_s) {
    const Vec2 tool = study.run.state_at(time_s).at;
    const double half_mm = std::max({4 * study.settings.step_mm(), 1.3 * study.deviation.max_total_mm, 0.1});
    Figure figure{.axes = lathe_axes(), .window = Box2{tool, tool}.grown(half_mm)};
    if (!study.contour_points.empty()) {
        figure.paths.push_back({.points = part_near(study.contour_points, tool, 20 * half_mm),
                                .legend = tr_in("lathe", "contour")});
    }
    const std::vector<Vec2> chords = part_near(study.profile, tool, 20 * half_mm);
    figure.paths.push_back({.points = chords,
                            .ink = Ink::warning,
                            .dash = Dash::dashed,
                            .width_px = 1.3,
                            .legend = tr("segments")});
    for (const Vec2 end : chords.size() <= most_marked_points ? chords : Profile()) {
        figure.markers.push_back({.at = end, .mark = figure::Mark::ring, .ink = Ink::warning});
    }
    Path done{.ink = Ink::accent, .width_px = 2.2, .legend = tr("tool's path")};
    Path to_come{.points = {tool}, .ink = Ink::accent, .width_px = 1};
    for (const drive::State& state : states_near(study.run, time_s)) {
        (state.time_s <= time_s ? done : to_come).points.push_back(state.at);
    }
    done.points.push_back(tool);
    figure.paths.push_back(std::move(to_come));
    figure.paths.push_back(std::move(done));
    figure.markers.push_back({.at = tool, .ink = Ink::bad});
    return figure;
}

Figure clutch_figure(const TrackingStudy& study, double time_s) {
    const drive::Settings& settings = study.settings;
    const double half_s = 8 * std::max({settings.tau_s, settings.engage_delay_s, settings.release_delay_s});
    const double from_s = time_s - half_s;
    const double to_s = time_s + half_s;
    Figure figure{.equal_scales = false,
                  .window = {{from_s - 0.14 * half_s, -0.6}, {to_s + 0.06 * half_s, 2.7}}};
    add_time_scale(figure, std::max(from_s, 0.0), to_s);
    const drive::Clutches told = study.run.state_at(time_s).commanded;
    for (const std::size_t axis : {0U, 1U}) {
        const double zero = axis == 0 ? 1.5 : 0;
        const Vec2 span_s(std::max(from_s, 0.0), to_s);
        std::vector<Vec2> engaged = signal_of(study.run, &drive::State::engaged, axis, span_s, zero);
        engaged.insert(engaged.end(), {{span_s.y, zero}, {span_s.x, zero}});
        figure.paths.push_back({.points = std::move(engaged),
                                .closed = true,
                                .width_px = 0,
                                .fill = Ink::cut_wood,
                                .legend = axis == 0 ? tr("clutch engaged") : ""});
        figure.paths.push_back({.points = signal_of(study.run, &drive::State::commanded, axis, span_s, zero),
                                .ink = Ink::accent,
                                .legend = axis == 0 ? tr("command") : ""});
        const std::string name = std::string(axis == 0 ? "X" : "Z") + (told[axis] > 0   ? "+"
                                                                       : told[axis] < 0 ? "−"
                                                                                        : "");
        figure.labels.push_back({{from_s - 0.08 * half_s, zero + 0.5}, name, Ink::strong, Vec2(0)});
    }
    figure.paths.push_back({.points = {{time_s, -0.1}, {time_s, 2.7}}, .ink = Ink::bad, .width_px = 1.2});
    return figure;
}

Figure sector_figure(Vec2 travel) {
    Figure figure{.window = Box2{Vec2(-1.4), Vec2(1.4)}};
    const int current = drive::case_of(travel);
    const auto angle_of = [](int number) { return to_radians((number - 1) * 22.5); };
    if (drive::is_pulsed(current)) {
        Path wedge{.points = figure::arc_points(Vec2(0), 1, angle_of(current - 1), pi / 4),
                   .closed = true,
                   .width_px = 0,
                   .fill = Ink::cut_wood};
        wedge.points.emplace_back(0);
        figure.paths.push_back(std::move(wedge));
    }
    figure.paths.push_back({.points = figure::arc_points(Vec2(0), 1), .ink = Ink::faint, .width_px = 1});
    for (int number = 1; number <= 16; ++number) {
        const Vec2 direction = direction_of(angle_of(number));
        if (!drive::is_pulsed(number)) {
            figure.paths.push_back({.points = {Vec2(0), direction}, .ink = Ink::soft, .width_px = 1});
        }
        figure.labels.push_back({direction * (drive::is_pulsed(number) ? 0.75 : 1.22),
                                 std::to_string((number - 1) % 8 + 1),
                                 number == current ? Ink::bad : Ink::soft, Vec2(0)});
    }
    figure.paths.push_back(
        {.points = {Vec2(0), glm::normalize(travel) * 0.58}, .ink = Ink::bad, .width_px = 2, .arrow = true});
    return figure;
}

Figure deviation_figure(const TrackingStudy& study) {
    const drive::Deviation& deviation = study.deviation;
    Figure figure = along_profile(study);
    figure.paths.push_back(
        {.points = trace_of(deviation.samples, &drive::Stray::total_mm), .ink = Ink::violet, .width_px = 1});
    const drive::Stray& worst = *std::ranges::max_element(
        deviation.samples, {}, [](const drive::Stray& stray) { return std::abs(stray.total_mm); });
    figure.markers.push_back({.at = {worst.along_mm, worst.total_mm}, .ink = Ink::bad});
    return figure;
}

Figure error_parts_figure(const TrackingStudy& study) {
    Figure figure = along_profile(study);
    const std::vector<drive::Stray>& samples = study.deviation.samples;
    figure.paths.push_back({.points = trace_of(samples, &drive::Stray::tracking_mm),
                            .ink = Ink::accent,
                            .width_px = 1,
                            .legend = tr("tracking error")});
    if (!study.contour.empty()) {
        figure.paths.push_back({.points = trace_of(samples, &drive::Stray::chord_mm),
                                .ink = Ink::warning,
                                .width_px = 2,
                                .legend = tr("chord error")});
    }
    const double bound_mm = drive::tracking_bound_mm(study.settings);
    for (const double level : {bound_mm, -bound_mm}) {
        figure.paths.push_back({.points = {{0, level}, {samples.back().along_mm, level}},
                                .dash = Dash::dashed,
                                .width_px = 1,
                                .legend = level > 0 ? tr("bound with no delay") : ""});
    }
    return figure;
}

Figure sweep_deviation_figure(std::span<const SweepPoint> points, Swept swept) {
    Figure figure = over_sweep(swept, tr("mm"), points);
    add_series(figure, points, &SweepPoint::max_deviation_mm,
               {.ink = Ink::accent, .legend = tr("one drive")});
    add_series(figure, points, &SweepPoint::chord_error_mm,
               {.ink = Ink::warning, .dash = Dash::dashed, .width_px = 2, .legend = tr("two drives")});
    Path bound{.dash = Dash::dotted, .legend = tr("bound with no delay")};
    for (const SweepPoint& point : points) {
        bound.points.emplace_back(point.value, point.chord_error_mm + point.bound_mm);
    }
    figure.paths.push_back(std::move(bound));
    return figure;
}

Figure sweep_time_figure(std::span<const SweepPoint> points, Swept swept) {
    Figure figure = over_sweep(swept, tr("s"), points);
    add_series(figure, points, &SweepPoint::time_s, {.ink = Ink::accent, .legend = tr("one drive")});
    add_series(figure, points, &SweepPoint::two_drive_time_s,
               {.ink = Ink::warning, .dash = Dash::dashed, .width_px = 2, .legend = tr("two drives")});
    double labelled = -infinity;
    for (const SweepPoint& point : points) {
        if (point.value - labelled > points.back().value / 10) {
            figure.labels.push_back(
                {{point.value, point.time_s}, std::to_string(point.switchings), Ink::accent});
            labelled = point.value;
        }
    }
    return figure;
}

}  // namespace stanok::cam
