#include "lessons/play/arc_trial.hpp"

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "interpreter/path.hpp"
#include "interpreter/program.hpp"

namespace stanok::lessons {
namespace {

using figure::Dash;
using figure::Ink;

const Box2 field{{0, 0}, {110, 60}};

double to_microns(double mm) {
    return std::round(mm * 1000) / 1000;
}

std::string motion_word(const ArcTrial& trial) {
    return trial.clockwise ? "G02" : "G03";
}

/// Sets both R and I J for the centre nearest to `wish` that is equally far from the two ends.
void centre_on(ArcTrial& trial, Vec2 wish) {
    const Vec2 chord = trial.end - trial.start;
    Vec2 centre = wish;
    if (chord != Vec2(0)) {
        const Vec2 middle = trial.start + chord / 2.0;
        centre -= chord * glm::dot(wish - middle, chord) / glm::dot(chord, chord);
    }
    const Vec2 offset = centre - trial.start;
    trial.offset = {to_microns(offset.x), to_microns(offset.y)};
    const bool long_way = cross(chord, offset) * (trial.clockwise ? 1 : -1) > 1e-9;
    // Upward, so that a half circle's R still reaches.
    trial.radius_mm = std::ceil(glm::length(offset) * 1000 - 1e-6) / 1000 * (long_way ? -1 : 1);
}

std::vector<Vec2> points_of(const ArcTrial& trial, const ArcOutcome& arc) {
    const Vec2 ray = trial.start - arc.centre;
    return figure::arc_points(arc.centre, arc.radius_mm, std::atan2(ray.y, ray.x), arc.sweep_rad);
}

void draw_arcs_by_radius(const ArcTrial& trial, figure::Figure& figure) {
    for (const bool clockwise : {true, false}) {
        for (const double radius_mm : {trial.radius_mm, -trial.radius_mm}) {
            ArcTrial other = trial;
            other.clockwise = clockwise;
            other.radius_mm = radius_mm;
            const ArcOutcome arc = outcome_of(other);
            const bool chosen = clockwise == trial.clockwise && radius_mm == trial.radius_mm;
            const std::vector<Vec2> points = points_of(other, arc);
            const Vec2 crown = points[points.size() / 2];
            figure.paths.push_back({.points = points, .ink = Ink::soft, .dash = Dash::dashed, .width_px = 1});
            figure.labels.push_back({.at = crown,
                                     .text = motion_word(other) + " R" + format_number(radius_mm),
                                     .ink = chosen ? Ink::accent : Ink::soft,
                                     .toward = crown - arc.centre});
        }
    }
}

void draw_offset(const ArcTrial& trial, figure::Figure& figure) {
    const auto arrow = [&](Vec2 from, Vec2 along, const std::string& word, Ink ink, Vec2 side) {
        if (along != Vec2(0)) {
            figure.paths.push_back(
                {.points = {from, from + along}, .ink = ink, .width_px = 2, .arrow = true});
            figure.labels.push_back({from + along / 2.0, word + format_number(along.x + along.y), ink, side});
        }
    };
    const Vec2 along_x(trial.offset.x, 0);
    arrow(trial.start, along_x, "I", Ink::good, {0, trial.offset.y < 0 ? 1 : -1});
    arrow(trial.start + along_x, {0, trial.offset.y}, "J", Ink::violet, {trial.offset.x < 0 ? -1 : 1, 0});
}

void draw_handle(Vec2 at, const std::string& name, Ink ink, Vec2 side, figure::Figure& figure) {
    figure.paths.push_back({.points = figure::arc_points(at, 1.4),
                            .closed = true,
                            .ink = ink,
                            .width_px = 2,
                            .fill = Ink::paper});
    figure.markers.push_back({at, figure::Mark::dot, ink});
    figure.labels.push_back({at + side * 1.2, name, ink, side});
}

std::optional<Vec2> centre_of(const ArcTrial& trial) {
    if (trial.form == ArcForm::centre) {
        return trial.start + trial.offset;
    }
    const ArcOutcome arc = outcome_of(trial);
    return arc.fault ? std::nullopt : std::optional(arc.centre);
}

}  // namespace

std::string block_of(const ArcTrial& trial) {
    return motion_word(trial) + " X" + format_number(trial.end.x) + " Y" + format_number(trial.end.y) +
           (trial.form == ArcForm::radius
                ? " R" + format_number(trial.radius_mm)
                : " I" + format_number(trial.offset.x) + " J" + format_number(trial.offset.y));
}

ArcOutcome outcome_of(const ArcTrial& trial) {
    gcode::Options options{.dialect = gcode::Dialect::iso};
    options.start.position.xyz = Vec3(trial.start, 0);
    const gcode::Program program = gcode::interpret("G21 G90 F100\n" + block_of(trial) + "\nM30\n", options);
    const auto error = std::ranges::find(program.findings, Severity::error, &Finding::severity);
    if (error != program.findings.end()) {
        return {.fault = *error};
    }
    for (const gcode::Move& move : program.moves) {
        if (move.motion() != nullptr && move.motion()->is_arc()) {
            const gcode::ArcShape shape = gcode::arc_shape(*move.motion());
            return {.centre = shape.centre, .radius_mm = shape.start_radius, .sweep_rad = shape.sweep};
        }
    }
    return {.fault = Finding{.code = "no-arc", .what = msg("This block makes no arc.")}};
}

ArcTrial in_form(ArcTrial trial, ArcForm form) {
    if (form != trial.form) {
        centre_on(trial, centre_of(trial).value_or((trial.start + trial.end) / 2.0));
        trial.form = form;
    }
    return trial;
}

std::optional<ArcHandle> handle_near(const ArcTrial& trial, Vec2 point, double reach_mm) {
    std::optional<ArcHandle> nearest;
    const auto consider = [&](ArcHandle handle, std::optional<Vec2> at) {
        if (at && glm::distance(*at, point) < reach_mm) {
            reach_mm = glm::distance(*at, point);
            nearest = handle;
        }
    };
    consider(ArcHandle::end, trial.end);
    consider(ArcHandle::start, trial.start);
    consider(ArcHandle::centre, centre_of(trial));
    return nearest;
}

ArcTrial dragged(ArcTrial trial, ArcHandle handle, Vec2 to) {
    to = glm::round(glm::clamp(to, field.min, field.max));
    const Vec2 centre = handle == ArcHandle::centre ? to : trial.start + trial.offset;
    if (handle != ArcHandle::centre) {
        (handle == ArcHandle::start ? trial.start : trial.end) = to;
    }
    if (handle == ArcHandle::centre || trial.form == ArcForm::centre) {
        centre_on(trial, centre);
    }
    return trial;
}

figure::Figure figure_of(const ArcTrial& trial) {
    figure::Figure figure{.axes = figure::Axes{tr("X, mm"), tr("Y, mm")}, .window = field};
    const ArcOutcome arc = outcome_of(trial);
    if (arc.fault) {
        figure.paths.push_back({.points = {trial.start, trial.end}, .ink = Ink::bad, .dash = Dash::dashed});
    } else {
        if (trial.form == ArcForm::radius) {
            draw_arcs_by_radius(trial, figure);
        }
        std::vector<Vec2> points = points_of(trial, arc);
        figure.paths.push_back({.points = points, .ink = Ink::accent, .width_px = 3});
        points.resize(std::max<std::size_t>(2, points.size() * 3 / 4));
        figure.paths.push_back({.points = points, .ink = Ink::accent, .width_px = 3, .arrow = true});
    }
    if (trial.form == ArcForm::centre) {
        draw_offset(trial, figure);
    }
    const double outward = trial.start.x <= trial.end.x ? 1 : -1;
    draw_handle(trial.start, tr_in("arc", "start"), Ink::strong, {-outward, 0}, figure);
    draw_handle(trial.end, tr_in("arc", "end"), Ink::strong, {outward, 0}, figure);
    if (const auto centre = centre_of(trial)) {
        draw_handle(*centre, tr_in("arc", "centre"), Ink::warning, {0, -1}, figure);
    }
    return figure;
}

std::string explanation_of(const ArcTrial& trial) {
    const ArcOutcome arc = outcome_of(trial);
    if (arc.fault) {
        return arc.fault->text();
    }
    const double turn_deg = std::round(to_degrees(std::abs(arc.sweep_rad)));
    if (trial.form == ArcForm::centre) {
        return tr(
            "I and J lead from the start to the centre, X{0} Y{1}. The radius is {2} mm, and the arc turns "
            "through {3}°.",
            arc.centre.x, arc.centre.y, arc.radius_mm, turn_deg);
    }
    return trial.radius_mm > 0
               ? tr("R is positive, so the tool takes the short way: the arc turns through {0}°.", turn_deg)
               : tr("R is negative, so the tool takes the long way: the arc turns through {0}°.", turn_deg);
}

}  // namespace stanok::lessons
