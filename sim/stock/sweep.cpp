#include "sim/stock/sweep.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "interpreter/path.hpp"

namespace stanok::sim {
namespace {

constexpr double chord_tolerance_mm = 0.0002;
constexpr double negligible_mm = 1e-7;
constexpr int halvings = 44;

double square(double value) {
    return value * value;
}

double leg(double hypotenuse, double other_leg) {
    return std::sqrt(std::max(0.0, square(hypotenuse) - square(other_leg)));
}

double angle_between(Vec2 from, Vec2 to) {
    return std::atan2(cross(from, to), glm::dot(from, to));
}

/// How far past a point the axis is when a descending cutter reaches lowest over it. `aside` is the point's
/// distance from the path, and `reach` half the chord of the cutter that passes over it.
double deepest_lead(const Tip& tip, double descent, double aside, double reach) {
    if (tip.flat()) {
        return reach;
    }
    if (tip.slope > 0) {
        return descent < tip.slope ? std::min(reach, aside * descent / leg(tip.slope, descent)) : reach;
    }
    if (tip.corner_mm >= tip.radius_mm) {
        return reach * descent / std::sqrt(1 + square(descent));
    }
    double low = 0;
    double high = reach;
    for (int step = 0; step < halvings; ++step) {  // to where the corner rises as fast as the path falls
        const double lead = (low + high) / 2;
        const double distance = std::sqrt(square(lead) + square(aside));
        const double into_corner = std::max(0.0, distance - (tip.radius_mm - tip.corner_mm));
        (into_corner * lead <= descent * distance * leg(tip.corner_mm, into_corner) ? low : high) = lead;
    }
    return low;
}

double ramp_height(const Sweep& sweep, Vec2 point) {
    const bool falls = sweep.to.z < sweep.from.z;
    const Vec3& top = falls ? sweep.from : sweep.to;
    const Vec3& foot = falls ? sweep.to : sweep.from;
    const Vec2 run = Vec2(foot) - Vec2(top);
    const double length = glm::length(run);
    const double along = glm::dot(point - Vec2(top), run) / length;
    const double aside = std::abs(cross(run, point - Vec2(top))) / length;
    const double reach = leg(sweep.tip.radius_mm, aside);
    if (aside > sweep.tip.radius_mm || along + reach < 0 || along - reach > length) {
        return infinity;
    }
    const double descent = (top.z - foot.z) / length;
    const double at = std::clamp(along + deepest_lead(sweep.tip, descent, aside, reach), 0.0, length);
    return top.z - descent * at + sweep.tip.rise_at(std::sqrt(square(at - along) + square(aside)));
}

/// A flat end is lowest over a point when it last covers it on the way down.
double helix_height(const Sweep& sweep, Vec2 point) {
    const bool falls = sweep.to.z < sweep.from.z;
    const Vec3& top = falls ? sweep.from : sweep.to;
    const Vec3& foot = falls ? sweep.to : sweep.from;
    const double radius = sweep.tip.radius_mm;
    if (glm::distance(point, Vec2(foot)) <= radius) {
        return foot.z;
    }
    if (glm::distance(point, sweep.nearest(point)) > radius) {
        return infinity;
    }
    const Vec2 arm = Vec2(foot) - sweep.centre;
    const Vec2 offset = point - sweep.centre;
    const double arm_length = glm::length(arm);
    const double distance = glm::length(offset);
    const double half_sine = leg(radius, distance - arm_length) / (2 * std::sqrt(distance * arm_length));
    const double whole = angle_between(arm, Vec2(top) - sweep.centre);
    double back = angle_between(arm, offset) * (whole < 0 ? -1 : 1);
    back += back < 0 ? 2 * pi : 0;
    const double share = (back - 2 * std::asin(std::min(1.0, half_sine))) / std::abs(whole);
    return std::lerp(foot.z, top.z, std::clamp(share, 0.0, 1.0));
}

/// The spans within `radius` of the path in plan: found between the line's crossings of every circle and
/// side that the outline is made of.
void add_outline_spans(const Sweep& path, double radius, Vec2 origin, Vec2 direction,
                       std::vector<Span>& spans) {
    std::array<double, 8> crossings{};
    std::size_t count = 0;
    const auto cross_circle = [&](Vec2 centre, double circle_radius) {
        const double aside = std::abs(cross(direction, centre - origin));
        if (aside < circle_radius) {
            const double middle = glm::dot(direction, centre - origin);
            const double half = leg(circle_radius, aside);
            crossings[count++] = middle - half;
            crossings[count++] = middle + half;
        }
    };
    cross_circle(path.from, radius);
    cross_circle(path.to, radius);
    const Vec2 run = Vec2(path.to) - Vec2(path.from);
    if (path.turn != 0) {
        const double arm = glm::distance(Vec2(path.from), path.centre);
        cross_circle(path.centre, arm + radius);
        cross_circle(path.centre, arm - radius);
    } else if (const double closing = cross(run, direction); std::abs(closing) > 1e-12) {
        const double aside = cross(run, origin - Vec2(path.from));
        crossings[count++] = (radius * glm::length(run) - aside) / closing;
        crossings[count++] = (-radius * glm::length(run) - aside) / closing;
    }
    std::fill(crossings.begin() + static_cast<std::ptrdiff_t>(count), crossings.end(), infinity);
    std::ranges::sort(crossings);
    bool joins = false;
    for (std::size_t index = 1; index < count; ++index) {
        const Span span{crossings[index - 1], crossings[index]};
        const Vec2 middle = origin + direction * ((span.from + span.to) / 2);
        const bool inside = glm::distance(middle, path.nearest(middle)) <= radius + 1e-10;
        if (inside && joins) {
            spans.back().to = span.to;
        } else if (inside) {
            spans.push_back(span);
        }
        joins = inside;
    }
}

/// A shaped end on a ramp sweeps a convex solid: find one point inside, and halve outward from it.
void add_ramp_span(const Sweep& ramp, Vec3 origin, Vec2 direction, std::vector<Span>& spans) {
    const auto overlap = [&](double fraction) {
        const Vec3 tip = ramp.at(fraction);
        return ramp.tip.radius_at(std::max(0.0, origin.z - tip.z)) -
               std::abs(cross(direction, Vec2(tip) - Vec2(origin)));
    };
    double low = 0;
    double high = 1;
    for (int step = 0; step < halvings; ++step) {
        const double middle = (low + high) / 2;
        const double nudge = (high - low) / 16;
        if (overlap(middle - nudge) < overlap(middle + nudge)) {
            low = middle - nudge;
        } else {
            high = middle + nudge;
        }
    }
    if (overlap(low) <= 0) {
        return;
    }
    const double start = glm::dot(direction, Vec2(ramp.at(low)) - Vec2(origin));
    const double farthest = glm::distance(Vec2(ramp.from), Vec2(ramp.to)) + 2 * ramp.tip.radius_mm;
    const auto end = [&](double outside) {
        double inside = start;
        for (int step = 0; step < halvings; ++step) {
            const double middle = (inside + outside) / 2;
            (ramp.height_at(Vec2(origin) + direction * middle) <= origin.z ? inside : outside) = middle;
        }
        return inside;
    };
    spans.push_back({end(start - farthest), end(start + farthest)});
}

/// Makes `piece` the arc through its ends and `middle`, or leaves it a line if that is as good.
void bend_through(Sweep& piece, Vec2 middle) {
    const Vec2 first = middle - Vec2(piece.from);
    const Vec2 whole = Vec2(piece.to) - Vec2(piece.from);
    const double area = cross(first, whole);
    if (std::abs(area) <= 0.1 * chord_tolerance_mm * glm::length(whole)) {
        return;
    }
    const Vec2 turned = (whole * glm::dot(first, first) - first * glm::dot(whole, whole)) / (2 * area);
    piece.centre = Vec2(piece.from) + Vec2(turned.y, -turned.x);
    piece.turn = area > 0 ? 1 : -1;
}

}  // namespace

double Tip::rise_at(double distance) const {
    if (corner_mm > 0) {
        return corner_mm - leg(corner_mm, std::max(0.0, distance - (radius_mm - corner_mm)));
    }
    return slope * distance;
}

double Tip::radius_at(double rise) const {
    if (slope > 0) {
        return std::min(radius_mm, rise / slope);
    }
    return rise >= corner_mm ? radius_mm : radius_mm - corner_mm + leg(corner_mm, corner_mm - rise);
}

Tip tip_of(const Cutter& cutter) {
    Tip tip{.radius_mm = cutter.radius_mm()};
    if (cutter.shape == CutterShape::ball) {
        tip.corner_mm = tip.radius_mm;
    } else if (cutter.shape == CutterShape::bull) {
        tip.corner_mm = std::min(cutter.corner_radius_mm, tip.radius_mm);
    } else if (cutter.shape != CutterShape::flat && cutter.angle_deg > 0 && cutter.angle_deg < 180) {
        tip.slope = 1 / std::tan(to_radians(cutter.angle_deg / 2));
    }
    return tip;
}

Box2 Sweep::bounds() const {
    Box2 box{glm::min(Vec2(from), Vec2(to)), glm::max(Vec2(from), Vec2(to))};
    if (turn != 0) {
        const Vec2 start = Vec2(from) - centre;
        const Vec2 end = Vec2(to) - centre;
        const double arm = glm::length(start);
        if (start.y * end.y < 0) {
            box.include(centre + Vec2(std::copysign(arm, start.x + end.x), 0));
        }
        if (start.x * end.x < 0) {
            box.include(centre + Vec2(0, std::copysign(arm, start.y + end.y)));
        }
    }
    return box.grown(tip.radius_mm);
}

Vec3 Sweep::at(double fraction) const {
    if (fraction <= 0 || fraction >= 1) {
        return fraction <= 0 ? from : to;
    }
    const Vec3 straight = from + (to - from) * fraction;
    if (turn == 0) {
        return straight;
    }
    const Vec2 arm = Vec2(from) - centre;
    const double angle = fraction * angle_between(arm, Vec2(to) - centre);
    return {centre + arm * std::cos(angle) + left_of(arm) * std::sin(angle), straight.z};
}

Sweep Sweep::portion(double begin, double end) const {
    Sweep piece = *this;
    piece.from = at(begin);
    piece.to = at(end);
    if (glm::distance(Vec2(piece.from), Vec2(piece.to)) < 100 * negligible_mm) {
        piece.turn = 0;
    }
    return piece;
}

std::optional<Sweep> Sweep::below(double z) const {
    if (lowest() > z) {
        return std::nullopt;
    }
    if (from.z <= z && to.z <= z) {
        return *this;
    }
    const double crossing = (z - from.z) / (to.z - from.z);
    return from.z > z ? portion(crossing, 1) : portion(0, crossing);
}

Vec2 Sweep::nearest(Vec2 point) const {
    const Vec2 start = from;
    const Vec2 end = to;
    if (turn == 0) {
        const Vec2 run = end - start;
        const double along = glm::dot(point - start, run);
        return along <= 0 ? start : start + run * std::min(1.0, along / glm::dot(run, run));
    }
    const Vec2 offset = point - centre;
    if (turn * cross(start - centre, offset) > 0 && turn * cross(offset, end - centre) > 0) {
        return centre +
               offset * std::sqrt(glm::dot(start - centre, start - centre) / glm::dot(offset, offset));
    }
    return glm::dot(point - (start + end) / 2.0, end - start) <= 0 ? start : end;
}

double Sweep::height_at(Vec2 point) const {
    if (from.z != to.z && std::abs(to.x - from.x) + std::abs(to.y - from.y) > negligible_mm) {
        return turn == 0 ? ramp_height(*this, point) : helix_height(*this, point);
    }
    const double distance = glm::distance(point, nearest(point));
    return distance <= tip.radius_mm ? lowest() + tip.rise_at(distance) : infinity;
}

void Sweep::add_spans(Vec3 origin, Vec2 direction, std::vector<Span>& spans) const {
    const std::optional<Sweep> deep = below(origin.z);
    if (!deep) {
        return;
    }
    const double widest = tip.radius_at(std::max(0.0, origin.z - deep->lowest()));
    const double narrowest = tip.radius_at(std::max(0.0, origin.z - std::max(deep->from.z, deep->to.z)));
    if (widest == narrowest || Vec2(from) == Vec2(to)) {
        add_outline_spans(*deep, widest, origin, direction, spans);
    } else {
        add_ramp_span(*deep, origin, direction, spans);
    }
}

Sweep Sweep::widened(double mm) const {
    Sweep wider = *this;
    wider.tip.radius_mm = std::max(0.0, tip.radius_mm + mm);
    double drop = mm * tip.slope;
    if (tip.corner_mm > 0 && (tip.corner_mm >= tip.radius_mm || tip.corner_mm > wider.tip.radius_mm)) {
        wider.tip.corner_mm = wider.tip.radius_mm;  // a ball about the same centre
        drop = wider.tip.corner_mm - tip.corner_mm;
    }
    wider.from.z -= drop;
    wider.to.z -= drop;
    return wider;
}

Sweep Sweep::grown(double mm) const {
    Sweep larger = *this;
    larger.tip.radius_mm = std::max(0.0, tip.radius_mm + mm);
    if (tip.corner_mm > 0) {
        larger.tip.corner_mm = std::max(0.0, tip.corner_mm + mm);
    }
    const double drop = mm * std::sqrt(1 + square(tip.slope));
    larger.from.z -= drop;
    larger.to.z -= drop;
    return larger;
}

void add_sweeps(const gcode::Motion& motion, const Tip& tip, std::vector<Sweep>& sweeps, int line,
                std::uint32_t move) {
    Sweep piece{.from = motion.from.xyz, .to = motion.to.xyz, .tip = tip, .line = line, .move = move};
    if (!motion.is_arc()) {
        sweeps.push_back(piece);
        return;
    }
    const bool stays_curved = motion.plane == gcode::Plane::xy && (tip.flat() || piece.from.z == piece.to.z);
    int pieces = gcode::chord_count(motion, chord_tolerance_mm);
    if (stays_curved) {
        // A circle through three points of a spiral strays by about growth x angle^2 / 125.
        const gcode::ArcShape arc = gcode::arc_shape(motion);
        const double growth = std::abs(arc.end_radius - arc.start_radius);
        const double for_spiral = std::cbrt(growth * square(arc.sweep) / (60 * chord_tolerance_mm));
        const double for_turn = std::abs(arc.sweep) / (pi / 2) - 1e-3;
        pieces = static_cast<int>(std::ceil(std::max({1.0, for_spiral, for_turn})));
    }
    for (int index = 1; index <= pieces; ++index) {
        piece.to = gcode::point_at(motion, static_cast<double>(index) / pieces).xyz;
        piece.turn = 0;
        if (stays_curved) {
            bend_through(piece, gcode::point_at(motion, (index - 0.5) / pieces).xyz);
        }
        sweeps.push_back(piece);
        piece.from = piece.to;
    }
}

}  // namespace stanok::sim
