#include "cam/screw/figures.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::cam::screw {
namespace {

using figure::Dash;
using figure::Figure;
using figure::Ink;
using figure::Mark;

constexpr std::size_t most_outlines = 300;

/// What the drawings show of the section: the groove, with some of its lands and some air.
Box2 frame_of(const Job& job) {
    const Groove& groove = job.groove;
    const double side = 0.1 * groove.width_mm() + job.allowance_mm;
    const double below = std::min(groove.root_mm(), 0.2 * groove.depth_mm() + 0.03 * groove.width_mm());
    return {{groove.from_mm() - side, groove.root_mm() - below},
            {groove.to_mm() + side, groove.surface_mm() + 0.3 * groove.depth_mm()}};
}

/// The line's points within the frame's width; it is level at both sides of the frame.
std::vector<Vec2> framed(const Profile& line, const Box2& frame) {
    std::vector<Vec2> points{{frame.min.x, line.points().front().y}};
    std::ranges::copy_if(line.points(), std::back_inserter(points),
                         [&](Vec2 point) { return point.x > frame.min.x && point.x < frame.max.x; });
    points.emplace_back(frame.max.x, line.points().back().y);
    return points;
}

Figure groove_figure(const Job& job) {
    const Box2 frame = frame_of(job);
    const std::vector<Vec2> edge = job.groove.repeated(job.pitch_mm(), 2).points();
    std::vector<Vec2> body = edge;
    body.insert(body.end(), {{edge.back().x, 0}, {edge.front().x, 0}});
    return {.paths = {{.points = body, .closed = true, .width_px = 0, .fill = Ink::wood}, {.points = edge}},
            .axes = figure::Axes{tr("Along the axis, mm"), tr("Radius, mm")},
            .window = frame};
}

void add_outline(Figure& figure, const Job& job, const sim::Cutter& cutter, Vec2 tip, Ink ink,
                 double width_px) {
    const double top = std::max(frame_of(job).max.y, tip.y + cutter.radius_mm());
    figure.paths.push_back(
        {.points = job.helix().section(cutter, tip, top), .ink = ink, .width_px = width_px});
}

/// With the cutter itself inside it, where the two differ.
void add_cutter(Figure& figure, const Job& job, const sim::Cutter& cutter, Vec2 tip, Ink ink) {
    add_outline(figure, job, cutter, tip, ink, 2.2);
    figure.paths.back().legend = job.method == Method::paper ? tr("The cutter") : tr("What it sweeps");
    if (job.method == Method::corrected) {
        figure.paths.push_back({.points = Helix().section(cutter, tip, figure.paths.back().points.front().y),
                                .ink = ink,
                                .dash = Dash::dotted,
                                .width_px = 1.2,
                                .legend = tr("The cutter")});
    }
}

std::size_t tried_count(const Stage& stage) {
    return static_cast<std::size_t>(std::ranges::count_if(
        stage.trials, [](const Trial& trial) { return trial.verdict != Verdict::not_needed; }));
}

void show_trial(Slide& slide, const Job& job, const Trial& trial) {
    const bool chosen = trial.verdict == Verdict::chosen;
    add_cutter(slide.figure, job, trial.tool.cutter, trial.tip, chosen ? Ink::good : Ink::bad);
    for (const Vec2 crossing : trial.crossings) {
        slide.figure.markers.push_back({crossing, Mark::cross, Ink::strong});
    }
    if (!trial.crossings.empty()) {
        slide.figure.markers.back().legend = tr("Crossings: {0}", trial.crossings.size());
    }
    slide.caption = chosen ? msg("Chosen: {0}. {1}", sim::describe(trial.tool.cutter), trial.why)
                           : msg("Rejected: {0}. {1}", sim::describe(trial.tool.cutter), trial.why);
}

void add_level(Figure& figure, const Level& level, bool current) {
    const Ink ink = current ? Ink::accent : Ink::soft;
    figure.paths.push_back({.points = {level.a, level.b}, .ink = ink, .width_px = current ? 2.2 : 1});
    if (current) {
        figure.markers.insert(figure.markers.end(), {{level.a, Mark::dot, ink}, {level.b, Mark::dot, ink}});
        figure.labels.insert(figure.labels.end(),
                             {{level.a, "A", ink, {-1, -1}}, {level.b, "B", ink, {1, -1}}});
    }
}

void show_passes(Slide& slide, const Plan& plan, std::size_t last_level) {
    const Roughing& roughing = plan.roughing;
    const sim::Cutter& cutter = roughing.tool->cutter;
    for (std::size_t index = 0; index <= last_level; ++index) {
        const Level& level = roughing.levels[index];
        for (const double x : level.passes) {
            slide.figure.markers.push_back(
                {{x, level.a.y}, Mark::dot, index == last_level ? Ink::accent : Ink::soft});
            if (index == last_level) {
                add_outline(slide.figure, plan.job, cutter, {x, level.a.y}, Ink::accent, 1.6);
            }
        }
    }
    const Level& level = roughing.levels[last_level];
    slide.caption =
        level.passes.empty()
            ? msg("Level {0} is too narrow for this cutter, and is left to the ball.", last_level + 1)
        : level.passes.size() > 2
            ? msg("Level {0} takes {1} passes: one along each wall, and the rest evenly between, at most a "
                  "diameter apart.",
                  last_level + 1, level.passes.size())
            : msg("Level {0} needs no passes but those along its walls.", last_level + 1);
}

Slide roughing_slide(const Plan& plan, std::size_t index) {
    const Roughing& roughing = plan.roughing;
    const std::size_t levels = roughing.levels.size();
    Slide slide{.caption = msg("Roughing stays {0} mm clear of the groove: this allowance is for the ball.",
                               plan.job.allowance_mm),
                .figure = groove_figure(plan.job)};
    slide.figure.paths.push_back({.points = framed(roughing.allowance, frame_of(plan.job)),
                                  .ink = Ink::violet,
                                  .dash = Dash::dashed,
                                  .width_px = 1.2,
                                  .legend = tr("Allowance")});
    const std::size_t current = index <= levels       ? index - 1
                                : index == levels + 1 ? roughing.narrowest
                                                      : levels;
    for (std::size_t level = 0; level < std::min(index, levels); ++level) {
        add_level(slide.figure, roughing.levels[level], level == current);
    }
    if (index == 0) {
        return slide;
    }
    if (index <= levels) {
        const Level& level = roughing.levels[current];
        slide.caption = level.decides
                            ? msg("Level {0}: step down by {1:.2f} mm. Between the walls AB is {2:.2f} mm.",
                                  index, roughing.step_mm, level.width_mm())
                            : msg("Level {0} is the groove's narrow bottom, so it does not decide the "
                                  "cutter. AB is {1:.2f} mm.",
                                  index, level.width_mm());
    } else if (index == levels + 1) {
        slide.caption = msg("The narrowest level has AB = {0:.2f} mm, and admits a cutter of up to Ø{1:.2f}.",
                            roughing.levels[current].width_mm(), roughing.largest_cutter_mm);
    } else if (const std::size_t trial = index - levels - 2; trial < tried_count(roughing)) {
        show_trial(slide, plan.job, roughing.trials[trial]);
    } else {
        show_passes(slide, plan, trial - tried_count(roughing));
    }
    return slide;
}

/// Where a centre may be for the ball to pass through the cusp; for the paper a circle about it.
std::vector<Vec2> centres_through(const Job& job, Vec2 cusp, double radius) {
    std::vector<Vec2> points;
    for (int degrees = 0; degrees <= 360; degrees += 3) {
        points.push_back(job.helix().ball_centre(cusp, direction_of(to_radians(degrees)), radius));
    }
    return points;
}

/// The same lines about a place, stretched so that heights of a few cusps fill the picture.
Figure enlarged(const Plan& plan, const Figure& whole, Vec2 place, double half_width) {
    const Profile& groove = plan.job.groove.profile;
    const double middle = groove.nearest_station(place);
    const double cusp = plan.job.cusp_mm;
    Figure detail{.axes = figure::Axes{tr("Along the profile, mm"), tr("Height, mm")},
                  .equal_scales = false,
                  .window = {{middle - half_width, -0.5 * cusp}, {middle + half_width, 2.5 * cusp}}};
    const Box2 under{detail.window.min, {detail.window.max.x, 0}};
    detail.paths = {{.points = figure::box_points(under), .closed = true, .width_px = 0, .fill = Ink::wood},
                    {.points = {{under.min.x, 0}, under.max}},
                    {.points = {{under.min.x, cusp}, {under.max.x, cusp}},
                     .ink = Ink::violet,
                     .dash = Dash::dashed,
                     .width_px = 1.2}};
    for (const figure::Path& path : whole.paths) {
        figure::Path unrolled{.ink = path.ink, .width_px = path.width_px};
        for (const Vec2 point : path.points) {
            if (glm::distance(point, place) < 1.5 * half_width) {
                unrolled.points.emplace_back(groove.nearest_station(point), groove.height_of(point));
            }
        }
        detail.paths.push_back(std::move(unrolled));
    }
    detail.markers.push_back({{middle, cusp}, Mark::cross, Ink::strong});
    return detail;
}

/// The ball's edge near where it touches the groove, finely enough for an enlargement.
figure::Path fine_edge(const Job& job, Vec2 centre, double radius, Ink ink) {
    figure::Path path{.ink = ink, .width_px = 2};
    for (int step = 0; step <= 540; ++step) {
        path.points.push_back(job.helix().ball_centre(centre, direction_of(to_radians(step / 3.0)), -radius));
    }
    return path;
}

void show_step(Slide& slide, const Plan& plan, std::size_t index) {
    const Job& job = plan.job;
    const std::vector<BallStep>& steps = plan.finishing.steps;
    const sim::Cutter& cutter = plan.finishing.tool->cutter;
    const Vec2 down{0, cutter.radius_mm()};
    const BallStep& step = steps[index];
    for (std::size_t done = 0; done <= index; done += 1 + steps.size() / most_outlines) {
        slide.figure.markers.push_back({steps[done].centre, Mark::dot, Ink::soft});
    }
    slide.figure.markers.push_back({step.centre, Mark::dot, Ink::accent});
    if (index > 0) {
        add_outline(slide.figure, job, cutter, steps[index - 1].centre - down, Ink::soft, 1);
    }
    add_cutter(slide.figure, job, cutter, step.centre - down, Ink::accent);
    if (index == 0) {
        slide.caption =
            msg("The ball's centre keeps to the line of centres. The first pass touches the groove's edge.");
        return;
    }
    const Vec2 before = steps[index - 1].centre;
    const double stride = glm::distance(before, step.centre);
    Figure edges{.paths = {fine_edge(job, before, down.y, Ink::soft),
                           fine_edge(job, step.centre, down.y, Ink::accent)}};
    if (!step.cusp) {
        slide.caption =
            msg("Pass {0} stands where the line of centres bends or ends, so its step is only {1:.3f} mm.",
                index + 1, stride);
        return;
    }
    slide.figure.paths.push_back({.points = centres_through(job, *step.cusp, down.y),
                                  .ink = Ink::warning,
                                  .dash = Dash::dashed,
                                  .width_px = 1});
    slide.figure.markers.push_back({*step.cusp, Mark::cross, Ink::strong, tr("Cusp")});
    slide.detail = enlarged(plan, edges, *step.cusp, 2.2 * std::sqrt(8 * down.y * job.cusp_mm));
    slide.caption =
        msg("Pass {0}: the pass before meets the cusp line at a cusp. The new centre is one radius from "
            "that cusp, {1:.3f} mm further on.",
            index + 1, stride);
}

Slide finishing_slide(const Plan& plan, std::size_t index) {
    const Finishing& finishing = plan.finishing;
    Slide slide{
        .caption = msg("The cusp line lies {0} mm above the groove. A ball that fits crosses it only twice.",
                       plan.job.cusp_mm),
        .figure = groove_figure(plan.job)};
    const Box2 frame = frame_of(plan.job);
    slide.figure.paths.push_back({.points = framed(finishing.cusp_line, frame),
                                  .ink = Ink::violet,
                                  .dash = Dash::dashed,
                                  .width_px = 1.2,
                                  .legend = tr("Cusp line")});
    if (index > tried_count(finishing)) {
        const std::vector<Vec2> centres = framed(finishing.centre_line, frame);
        slide.figure.window.include(centres.front() + Vec2(0, 0.1 * frame.size().y));
        slide.figure.paths.push_back({.points = centres,
                                      .ink = Ink::soft,
                                      .dash = Dash::centre_line,
                                      .width_px = 1,
                                      .legend = tr("Line of centres")});
        show_step(slide, plan, index - tried_count(finishing) - 1);
    } else if (index > 0) {
        show_trial(slide, plan.job, finishing.trials[index - 1]);
    }
    return slide;
}

Ink ink_of(Method method) {
    return method == Method::paper ? Ink::bad : Ink::accent;
}

}  // namespace

std::size_t slide_count(const Plan& plan, Construction construction) {
    if (construction == Construction::finishing) {
        return 1 + tried_count(plan.finishing) + plan.finishing.steps.size();
    }
    const std::size_t levels = plan.roughing.levels.size();
    return levels == 0 ? 1 : 2 + levels + tried_count(plan.roughing) + (plan.roughing.tool ? levels : 0);
}

Slide slide_of(const Plan& plan, Construction construction, std::size_t index) {
    index = std::min(index, slide_count(plan, construction) - 1);
    return construction == Construction::roughing ? roughing_slide(plan, index)
                                                  : finishing_slide(plan, index);
}

Figure section_figure(const Job& job, std::span<const Measured> screws) {
    Figure figure = groove_figure(job);
    figure.window.max.y = job.groove.surface_mm() + 0.1 * job.groove.depth_mm();
    figure.paths.back().legend = tr("As drawn");
    for (const auto& [method, inspection] : screws) {
        figure.paths.push_back(
            {.points = inspection.section,
             .ink = ink_of(method),
             .dash = method == Method::paper ? Dash::dashed : Dash::solid,
             .width_px = 1.3,
             .legend = method == Method::paper ? tr("The paper's method") : tr("Corrected")});
    }
    return figure;
}

Figure deviation_figure(const Job& job, std::span<const Measured> screws) {
    const double length = job.groove.profile.length();
    Figure figure{.paths = {{.points = {{0, 0}, {length, 0}}, .width_px = 1}},
                  .axes = figure::Axes{tr("Along the profile, mm"), tr("Height, mm")},
                  .equal_scales = false};
    for (const auto& [method, inspection] : screws) {
        figure::Path path{.ink = ink_of(method),
                          .dash = method == Method::paper ? Dash::dashed : Dash::solid,
                          .width_px = 1.2,
                          .legend = method == Method::paper
                                        ? tr("The paper's: gouge {0:.3f} mm", inspection.gouge_mm)
                                        : tr("Corrected: gouge {0:.3f} mm, cusps {1:.3f} mm",
                                             inspection.gouge_mm, inspection.cusp_mm)};
        std::ranges::copy_if(inspection.deviations, std::back_inserter(path.points),
                             [&](Vec2 point) { return point.x > -0.05 * length && point.x < 1.05 * length; });
        figure.paths.push_back(std::move(path));
    }
    return figure;
}

}  // namespace stanok::cam::screw
