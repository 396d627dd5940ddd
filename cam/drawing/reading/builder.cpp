#include "cam/drawing/reading/builder.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/segments.hpp"

namespace stanok::cam {
namespace {

constexpr std::size_t most_entities = 1'000'000;
constexpr std::size_t most_segments = 4'000'000;
constexpr double farthest_mm = 1e11;
constexpr double same_mm = 1e-7;
constexpr double chord_tolerance_mm = 1e-4;

std::string list_of(const std::map<std::string, int>& counts) {
    std::string list;
    for (const auto& [kind, count] : counts) {
        list += (list.empty() ? "" : ", ") + kind + " × " + std::to_string(count);
    }
    return list;
}

[[noreturn]] void refuse_size() {
    throw UserError(
        {.code = "drawing-too-large",
         .what = msg("The drawing has more than {0} entities or {1} segments.", most_entities, most_segments),
         .mend = msg("Save only the contours that are to be cut.")});
}

}  // namespace

void refuse_truncated(int line) {
    throw UserError({.code = "drawing-truncated",
                     .line = line,
                     .what = msg("The file is truncated: it ends in the middle of the drawing."),
                     .mend = msg("Copy it again, or save it again from the CAD program.")});
}

void refuse_damaged(Message what, int line) {
    throw UserError({.code = "drawing-damaged",
                     .line = line,
                     .what = std::move(what),
                     .mend = msg("Copy it again, or save it again from the CAD program.")});
}

void check_nesting(std::span<const std::string> open_blocks, const std::string& name, int line) {
    if (std::ranges::count(open_blocks, name) > 0) {
        throw UserError({.code = "block-contains-itself",
                         .line = line,
                         .what = msg("The block “{0}” contains itself, so it has no end.", name),
                         .mend = msg("Remove that insert in the CAD program.")});
    }
    if (open_blocks.size() >= deepest_nesting) {
        throw UserError("drawing-too-large", msg("Blocks are nested more than {0} deep.", deepest_nesting),
                        line);
    }
}

Placement DrawingBuilder::set_unit(std::optional<double> stated_mm) {
    drawing_.unit_stated = stated_mm.has_value();
    const double unit = drawing_.unit_mm = options_.unit_mm.value_or(stated_mm.value_or(1));
    return {{unit, 0, 0}, {0, unit, 0}, {0, 0, unit}};
}

void DrawingBuilder::count_entity() {
    if (++entities_ > most_entities) {
        refuse_size();
    }
    report(progress_, fraction_done_);
}

void DrawingBuilder::begin(const Placement& placement, std::string layer, int line) {
    end_curve();
    placement_ = placement;
    curve_.layer = std::move(layer);
    line_ = line;
}

void DrawingBuilder::end_curve() {
    if (!curve_.segments.empty()) {
        curve_.closed =
            curve_.segments.size() > 1 && glm::distance(curve_.start(), curve_.end()) < 10 * same_mm;
        if (curve_.closed) {
            curve_.segments.back().to = curve_.start();
        }
        drawing_.curves.push_back(std::move(curve_));
    }
    curve_ = {};
}

void DrawingBuilder::check_range(Vec3 placed) const {
    if (!(glm::length(placed) < farthest_mm)) {
        refuse_damaged(msg("An entity has coordinates that are out of range."), line_);
    }
}

void DrawingBuilder::add_segment(Vec3 placed_from, Vec3 placed_to, double bulge, double length_mm) {
    check_range(placed_from);
    check_range(placed_to);
    if (++segments_ > most_segments) {
        refuse_size();
    }
    drawing_.length_mm += length_mm;
    const Segment segment{curve_.segments.empty() ? Vec2(placed_from) : curve_.end(), Vec2(placed_to), bulge};
    const Box2 box = segment.bounds();
    drawing_.extents.include(Vec3(box.min, placed_from.z));
    drawing_.extents.include(Vec3(box.max, placed_to.z));
    if (glm::distance(segment.from, segment.to) > same_mm) {
        curve_.segments.push_back(segment);
    }
}

void DrawingBuilder::add_point(Vec3 point) {
    const Vec3 placed = placement_.point(point);
    check_range(placed);
    points_.include(placed);
    drawing_.curves.push_back({.segments = {{Vec2(placed), Vec2(placed)}}, .layer = curve_.layer});
}

void DrawingBuilder::add_line(Vec3 from, Vec3 to) {
    add_segment(placement_.point(from), placement_.point(to), 0, glm::length(placement_.vector(to - from)));
}

void DrawingBuilder::add_ellipse(Vec3 centre, Vec3 u, Vec3 v, double start_rad, double sweep_rad) {
    const auto point_at = [&](double angle) { return centre + u * std::cos(angle) + v * std::sin(angle); };
    const Vec3 major = placement_.vector(u);
    const Vec3 minor = placement_.vector(v);
    const double radius = glm::length(major);
    const double turn = cross(Vec2(major), Vec2(minor)) < 0 ? -1 : 1;
    const bool stays_round =
        glm::distance(minor, Vec3(left_of(Vec2(major)) * turn, 0)) + std::abs(major.z) <= chord_tolerance_mm;
    check_range(Vec3(start_rad, sweep_rad, radius));
    const double most_rad = stays_round ? pi : pi / 2;
    const int pieces = static_cast<int>(std::ceil(std::abs(sweep_rad) / most_rad - 1e-9));
    for (int piece = 0; piece < pieces; ++piece) {
        const double step = sweep_rad / pieces;
        const double from = start_rad + step * piece;
        if (stays_round) {
            add_segment(placement_.point(point_at(from)), placement_.point(point_at(from + step)),
                        std::tan(step / 4) * turn, radius * std::abs(step));
        } else {
            add_curve(point_at, from, from + step);
        }
    }
}

void DrawingBuilder::add_spline(const Spline& spline, double begin, double end) {
    if (!spline.valid()) {
        refuse_damaged(msg("A spline's degree, knots and points do not agree."), line_);
    }
    for (std::size_t span = spline.degree; span < spline.points.size(); ++span) {
        const double from = std::max(begin, spline.knots[span]);
        const double to = std::min(end, spline.knots[span + 1]);
        if (from < to && spline.degree == 1) {
            add_line(spline.at(from, span), spline.at(to, span));
        } else if (from < to) {
            add_curve([&](double parameter) { return spline.at(parameter, span); }, from, to);
        }
    }
}

void DrawingBuilder::add_curve(const std::function<Vec3(double)>& point_at, double begin, double end) {
    constexpr double shortest_share = 1.0 / 4096;
    const auto placed_at = [&](double parameter) { return placement_.point(point_at(parameter)); };
    Vec3 from = placed_at(begin);
    const double size =
        glm::distance(from, placed_at((begin + end) / 2)) + glm::distance(from, placed_at(end));
    const double tolerance = std::max(chord_tolerance_mm, size * 1e-6);
    std::vector<double> ends{end};
    for (double at = begin; !ends.empty();) {
        const double step = ends.back() - at;
        const Vec3 to = placed_at(ends.back());
        const auto strays = [&](double share) {
            return distance_to_segment(placed_at(at + step * share), from, to) > tolerance;
        };
        const double middle = at + step / 2;
        if (step / (end - begin) > shortest_share && middle != at && middle != ends.back() &&
            (strays(0.5) || strays(0.2) || strays(0.8))) {
            ends.push_back(middle);
            continue;
        }
        add_segment(from, to, 0, glm::distance(from, to));
        from = to;
        at = ends.back();
        ends.pop_back();
    }
}

Drawing DrawingBuilder::finish() {
    end_curve();
    // In DXF, points are mostly left-over aids to construction, far from the part.
    if (drawing_.format == "iges" || drawing_.extents.empty()) {
        drawing_.extents.include(points_);
    }
    const std::string passed = list_of(drawing_.passed_over);
    if (drawing_.extents.empty()) {
        throw UserError({.code = "drawing-empty",
                         .what = passed.empty()
                                     ? msg("The drawing has no lines, arcs or points.")
                                     : msg("The drawing has no lines, arcs or points, only: {0}.", passed),
                         .mend = msg("Draw in model space, and explode text and solids into curves.")});
    }
    if (!passed.empty()) {
        drawing_.findings.push_back(
            {.code = "entities-passed-over",
             .severity = Severity::note,
             .what = msg("Passed over, as they are not curves of the part: {0}.", passed)});
    }
    const auto hidden = std::ranges::count_if(
        drawing_.curves, [&](const Contour& curve) { return drawing_.hidden_layers.contains(curve.layer); });
    if (hidden > 0 && hidden < std::ssize(drawing_.curves)) {
        drawing_.findings.push_back(
            {.code = "hidden-layers",
             .severity = Severity::note,
             .what = msg_n("{0} curve lies on a layer that is switched off, and is not cut.",
                           "{0} curves lie on layers that are switched off, and are not cut.", hidden)});
    }
    if (drawing_.extents.size().z > 0.01) {
        drawing_.findings.push_back(
            {.code = "drawing-not-flat",
             .severity = Severity::note,
             .what = msg("The drawing spans {0} mm in Z; it is taken as seen from above.",
                         drawing_.extents.size().z)});
    }
    return std::move(drawing_);
}

}  // namespace stanok::cam
