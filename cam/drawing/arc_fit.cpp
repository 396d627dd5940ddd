#include "cam/drawing/arc_fit.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::cam {
namespace {

using Points = std::span<const Vec2>;

constexpr double largest_radius_mm = 3000;  // flatter arcs gain nothing, and upset some controls
constexpr double smallest_radius_mm = 0.05;

std::optional<Circle> circle_through(Vec2 a, Vec2 b, Vec2 c) {
    const Vec2 u = b - a;
    const Vec2 v = c - a;
    const double turn = 2 * cross(u, v);
    const Vec2 offset = left_of(u * glm::dot(v, v) - v * glm::dot(u, u)) / turn;
    const double radius = glm::length(offset);
    return radius > smallest_radius_mm && radius < largest_radius_mm
               ? std::optional(Circle{a + offset, radius})
               : std::nullopt;
}

/// The angle that the points sweep, if they and their chords keep to the circle and never turn back.
std::optional<double> sweep_along(Points points, const Circle& circle, double tolerance_mm) {
    const auto strays = [&](Vec2 point) {
        return std::abs(glm::distance(point, circle.centre) - circle.radius_mm) > tolerance_mm;
    };
    double forward = 0;
    double backward = 0;
    for (std::size_t index = 1; index < points.size(); ++index) {
        const Segment chord{points[index - 1], points[index]};
        if (strays(chord.to) || strays(chord.at(chord.nearest_fraction(circle.centre)))) {
            return std::nullopt;
        }
        const double turn = angle_between(chord.from - circle.centre, chord.to - circle.centre);
        (turn > 0 ? forward : backward) += turn;
    }
    return std::min(forward, -backward) * circle.radius_mm < tolerance_mm ? std::optional(forward + backward)
                                                                          : std::nullopt;
}

std::optional<double> arc_bulge(Points points, double tolerance_mm) {
    const auto off_middle = [&](Vec2 point) {
        const Vec2 chord = points.back() - points.front();
        return std::abs(glm::dot(2.0 * point - points.front() - points.back(), chord));
    };
    const Vec2 middle = std::ranges::min(points.subspan(1, points.size() - 2), {}, off_middle);
    const std::optional<Circle> circle = circle_through(points.front(), middle, points.back());
    const std::optional<double> sweep = circle ? sweep_along(points, *circle, tolerance_mm) : std::nullopt;
    return sweep && std::abs(*sweep) < 1.2 * pi ? std::optional(std::tan(*sweep / 4)) : std::nullopt;
}

bool straight(Points points, double tolerance_mm) {
    const Segment chord{points.front(), points.back()};
    return std::ranges::all_of(points, [&](Vec2 point) { return chord.distance_to(point) <= tolerance_mm; });
}

/// The farthest index up to `limit` that fits, found by doubling and halving; `known` fits or is the least.
template <class Fits>
std::size_t farthest(std::size_t known, std::size_t limit, const Fits& fits) {
    std::size_t step = 1;
    for (; known + step <= limit && fits(known + step); step *= 2) {
        known += step;
    }
    for (step /= 2; step > 0; step /= 2) {
        known += known + step <= limit && fits(known + step) ? step : 0;
    }
    return known;
}

/// Chords blur the point where a line runs into an arc. The points inside the arc give its true centre,
/// and the foot of that centre on the line is the point that the draughtsman meant.
void restore_tangents(Points points, const std::vector<FittedSpan>& spans, Chain& loop, double tolerance_mm) {
    for (std::size_t index = 0; index < loop.size(); ++index) {
        const auto [first, last, bulge] = spans[index];
        if (bulge == 0 || last - first < 8) {
            continue;
        }
        const auto circle = circle_through(points[first + 2], points[(first + last) / 2], points[last - 2]);
        if (!circle || !sweep_along(points.subspan(first, last - first + 1), *circle, tolerance_mm)) {
            continue;
        }
        const auto foot_on = [&](const Segment& line, Vec2 end) {
            const Vec2 along = line.direction_at(0);
            const Vec2 foot = line.from + along * glm::dot(circle->centre - line.from, along);
            const bool tangent =
                std::abs(glm::distance(foot, circle->centre) - circle->radius_mm) < tolerance_mm / 2;
            const bool close =
                glm::distance(foot, end) < std::min({0.3, line.length() / 4, loop[index].length() / 8});
            return !line.is_arc() && tangent && close ? foot : end;
        };
        Segment& before = loop[(index + loop.size() - 1) % loop.size()];
        Segment& after = loop[(index + 1) % loop.size()];
        Segment arc{foot_on(before, loop[index].from), foot_on(after, loop[index].to)};
        const double sweep = angle_between(arc.from - circle->centre, arc.to - circle->centre);
        arc.bulge = std::tan((sweep * bulge < 0 ? sweep + std::copysign(2 * pi, bulge) : sweep) / 4);
        if (sweep_along(points.subspan(first, last - first + 1), {arc.centre(), arc.radius()},
                        tolerance_mm)) {
            before.to = arc.from;
            after.from = arc.to;
            loop[index] = arc;
        }
    }
}

Chain chain_of(Points points, const std::vector<FittedSpan>& spans) {
    Chain chain;
    for (const FittedSpan& span : spans) {
        chain.push_back({points[span.first], points[span.last], span.bulge});
    }
    return chain;
}

/// Where a loop is best cut open: at its sharpest corner, or else at the start of its longest side.
std::size_t seam_of(Points polygon) {
    std::size_t seam = 0;
    double best = 0;
    for (std::size_t index = 0; index < polygon.size(); ++index) {
        const Vec2 in = polygon[index] - polygon[(index + polygon.size() - 1) % polygon.size()];
        const Vec2 out = polygon[(index + 1) % polygon.size()] - polygon[index];
        const bool corner = glm::dot(in, out) < 0.9 * glm::length(in) * glm::length(out);
        const double merit = glm::length(out) + (corner ? 1e6 : 0);
        if (merit > best + 1e-3) {
            best = merit;
            seam = index;
        }
    }
    return seam;
}

}  // namespace

std::vector<Vec2> thinned(Points points, double tolerance_mm) {
    std::vector<Vec2> kept;
    for (std::size_t first = 0; first < points.size();) {
        kept.push_back(points[first]);
        first = farthest(first + 1, points.size() - 1, [&](std::size_t last) {
            return straight(points.subspan(first, last - first + 1), tolerance_mm);
        });
    }
    return kept;
}

std::vector<FittedSpan> fit_spans(Points points, double tolerance_mm,
                                  const std::function<bool(std::size_t, std::size_t)>& may_join) {
    std::vector<FittedSpan> spans;
    for (std::size_t first = 0; first + 1 < points.size(); first = spans.back().last) {
        const auto up_to = [&](std::size_t last) { return points.subspan(first, last - first + 1); };
        const auto allowed = [&](std::size_t last) { return !may_join || may_join(first, last); };
        std::size_t line_end = farthest(first + 1, points.size() - 1, [&](std::size_t last) {
            return straight(up_to(last), tolerance_mm) && allowed(last);
        });
        const std::size_t arc_end = farthest(line_end, points.size() - 1, [&](std::size_t last) {
            return arc_bulge(up_to(last), tolerance_mm) && allowed(last);
        });
        if (arc_end > line_end) {
            spans.push_back({first, arc_end, *arc_bulge(up_to(arc_end), tolerance_mm)});
            continue;
        }
        // A long side keeps its true direction rather than swallow the first chords of the next curve.
        const double side = glm::distance(points[first], points[first + 1]);
        if (side > 1 && side > 0.7 * glm::distance(points[first], points[line_end])) {
            line_end = first + 1;
        }
        spans.push_back({first, line_end});
    }
    return spans;
}

Chain fit_loop(std::vector<Vec2> polygon, double tolerance_mm) {
    const std::size_t count = polygon.size();
    std::rotate(polygon.data(), polygon.data() + seam_of(polygon), polygon.data() + count);
    polygon.push_back(polygon.front());
    const std::optional<Circle> circle =
        circle_through(polygon[0], polygon[count / 3], polygon[2 * count / 3]);
    if (const auto sweep = circle ? sweep_along(polygon, *circle, tolerance_mm) : std::nullopt;
        sweep && std::abs(*sweep) > pi) {
        Chain round;
        add_arc(round, circle->centre, circle->radius_mm, 0, std::copysign(2 * pi, *sweep));
        round.back().to = round.front().from;
        return round;
    }
    const std::vector<FittedSpan> spans = fit_spans(polygon, tolerance_mm);
    Chain loop = chain_of(polygon, spans);
    restore_tangents(polygon, spans, loop, tolerance_mm);
    return loop;
}

Chain fit_chain(const Chain& chain, double tolerance_mm) {
    Chain fitted;
    for (auto first = chain.begin(); first != chain.end();) {
        if (first->is_arc()) {
            fitted.push_back(*first++);
            continue;
        }
        std::vector<Vec2> points{first->from};
        for (; first != chain.end() && !first->is_arc(); ++first) {
            points.push_back(first->to);
        }
        const Chain run = chain_of(points, fit_spans(points, tolerance_mm));
        fitted.insert(fitted.end(), run.begin(), run.end());
    }
    return fitted;
}

}  // namespace stanok::cam
