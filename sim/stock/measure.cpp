#include "sim/stock/measure.hpp"

#include <algorithm>
#include <cmath>

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include "sim/stock/round_part.hpp"

namespace stanok::sim {
namespace {

constexpr double no_wood_mm = 1e-6;  // passes that meet edge to edge leave nothing between them
constexpr double section_tolerance_mm = 0.002;

/// The stretch of a line that lies in `box`, within `limits`.
template <class Point>
std::optional<Span> clip(const Box<Point>& box, Point origin, Point direction, Span limits) {
    for (int axis = 0; axis < Point::length(); ++axis) {
        if (direction[axis] != 0) {
            const double first = (box.min[axis] - origin[axis]) / direction[axis];
            const double second = (box.max[axis] - origin[axis]) / direction[axis];
            limits = {std::max(limits.from, std::min(first, second)),
                      std::min(limits.to, std::max(first, second))};
        } else if (origin[axis] < box.min[axis] || origin[axis] > box.max[axis]) {
            return std::nullopt;
        }
    }
    return limits.from <= limits.to ? std::optional(limits) : std::nullopt;
}

Box2 box_round(Vec2 first, Vec2 second) {
    return {glm::min(first, second), glm::max(first, second)};
}

/// The gap or the wood that holds the origin, looking no further than `limits`.
std::pair<Span, bool> span_round_origin(const Part& part, Vec3 origin, Vec2 direction, Span limits) {
    Span wood = limits;
    for (const Span& gap : cleared_spans(part, origin, direction, limits)) {
        if (gap.from <= 0 && gap.to >= 0) {
            return {gap, false};
        }
        if (gap.to < 0) {
            wood.from = gap.to;
        } else {
            wood.to = std::min(wood.to, gap.from);
        }
    }
    return {wood, true};
}

std::vector<Span> gaps_between(const std::vector<Span>& wood, Span limits) {
    std::vector<Span> gaps;
    for (const Span& span : wood) {
        gaps.push_back({limits.from, span.from});
        limits.from = span.to;
    }
    gaps.push_back(limits);
    std::erase_if(gaps, [](const Span& gap) { return gap.length() <= no_wood_mm; });
    return gaps;
}

/// Least squares on x^2 + y^2 = 2 a x + 2 b y + c.
Hole fit_circle(const std::vector<Vec2>& points, Vec2 near) {
    glm::dmat3 normal(0);
    Vec3 right(0);
    for (const Vec2 point : points) {
        const Vec3 row(2.0 * (point - near), 1);
        normal += glm::outerProduct(row, row);
        right += row * glm::dot(point - near, point - near);
    }
    Hole hole{.centre = near + Vec2(glm::inverse(normal) * right)};
    Span radii{infinity, 0};
    for (const Vec2 point : points) {
        const double radius = glm::distance(point, hole.centre);
        radii = {std::min(radii.from, radius), std::max(radii.to, radius)};
        hole.diameter_mm += 2 * radius / static_cast<double>(points.size());
    }
    hole.roundness_mm = radii.length();
    return hole;
}

/// Appends the surface after `from`, up to and including `to`.
void trace(const Part& part, Vec3 from, Vec3 to, std::vector<Vec3>& points) {
    std::vector<Vec3> ahead{to};
    while (!ahead.empty()) {
        const Vec3 next = ahead.back();
        const Vec3 middle = (from + next) / 2.0;
        const double z = part.height_at(middle);
        if (std::abs(z - middle.z) > section_tolerance_mm / 2 &&
            glm::distance(Vec2(from), Vec2(next)) > section_tolerance_mm / 20) {
            ahead.emplace_back(middle.x, middle.y, z);
            continue;
        }
        const std::size_t count = points.size();
        if (count >= 2 && points[count - 2].z == next.z && points[count - 1].z == next.z) {
            points.pop_back();
        }
        points.push_back(next);
        from = next;
        ahead.pop_back();
    }
}

}  // namespace

std::vector<Span> cleared_spans(const Part& part, Vec3 origin, Vec2 direction, Span limits) {
    const Box2 area = box_round(Vec2(origin) + direction * limits.from, Vec2(origin) + direction * limits.to);
    origin.z += 1e-9;  // a line that lies on a floor is in the clear
    if (part.round() != nullptr) {
        return gaps_between(part.round()->wood_spans(origin, {direction, 0}, limits), limits);
    }
    std::vector<Span> spans;
    for (const std::size_t index : part.near(area, origin.z)) {
        part.sweep(index).add_spans(origin, direction, spans);
    }
    std::ranges::sort(spans, {}, &Span::from);
    std::vector<Span> merged;
    for (const Span& whole : spans) {
        const Span span{std::max(whole.from, limits.from), std::min(whole.to, limits.to)};
        if (span.length() <= 0) {
            continue;
        }
        if (!merged.empty() && span.from <= merged.back().to + no_wood_mm) {
            merged.back().to = std::max(merged.back().to, span.to);
        } else {
            merged.push_back(span);
        }
    }
    return merged;
}

std::optional<Caliper> caliper(const Part& part, Vec3 point, Vec2 direction) {
    const Blank& blank = part.blank();
    if (!blank.outline().contains(point) || direction == Vec2(0)) {
        return std::nullopt;
    }
    direction = glm::normalize(direction);
    const Span edges = clip(blank.outline(), Vec2(point), direction, {-infinity, infinity}).value_or(Span{});
    Span span = edges;
    bool in_wood = false;
    if (point.z >= blank.bottom() && point.z <= blank.top()) {
        for (double reach = 8;; reach *= 4) {  // most walls are near, and a long look costs more
            std::tie(span, in_wood) = span_round_origin(
                part, point, direction, {std::max(edges.from, -reach), std::min(edges.to, reach)});
            if (span.from > -reach && span.to < reach) {
                break;
            }
        }
    }
    return Caliper{.from = point + Vec3(direction * span.from, 0),
                   .to = point + Vec3(direction * span.to, 0),
                   .in_wood = in_wood,
                   .open = !in_wood && (span.from <= edges.from || span.to >= edges.to)};
}

std::optional<Hole> measure_hole(const Part& part, Vec3 point) {
    constexpr int diameters = 18;
    Hole hole{.centre = point};
    for (int pass = 0; pass < 2; ++pass) {  // the second looks from the centre, so evenly all round
        std::vector<Vec2> walls;
        for (int index = 0; index < diameters; ++index) {
            const double angle = pi * index / diameters;
            const auto gap = caliper(part, {hole.centre, point.z}, {std::cos(angle), std::sin(angle)});
            if (!gap || gap->in_wood || gap->open) {
                return pass == 0 ? std::nullopt : std::optional(hole);
            }
            walls.insert(walls.end(), {Vec2(gap->from), Vec2(gap->to)});
        }
        hole = fit_circle(walls, hole.centre);
    }
    return hole;
}

std::vector<Vec3> section(const Part& part, Vec2 from, Vec2 to) {
    const auto inside = clip(part.blank().outline().grown(-1e-9), from, to - from, {0, 1});
    if (!inside) {
        return {};
    }
    const Vec2 start = glm::mix(from, to, inside->from);
    const Vec2 end = glm::mix(from, to, inside->to);
    constexpr double stretch_mm = 4;
    constexpr int samples = 80;  // in each stretch
    const int stretches = 1 + static_cast<int>(glm::distance(start, end) / stretch_mm);
    const Vec2 stride = (end - start) / static_cast<double>(stretches * samples);
    std::vector<Vec3> points{{start, part.height_at(start)}};
    for (int stretch = 0; stretch < stretches; ++stretch) {
        const Vec2 first = start + stride * static_cast<double>(stretch * samples);
        const Part local = part.within(box_round(first, first + stride * double{samples}));
        for (int sample = 1; sample <= samples; ++sample) {
            const Vec2 point = first + stride * static_cast<double>(sample);
            trace(local, points.back(), {point, local.height_at(point)}, points);
        }
    }
    return points;
}

std::optional<Vec3> pick(const Part& part, Vec3 origin, Vec3 direction) {
    const auto inside = clip(part.blank().box.grown(-1e-7), origin, direction, {0, infinity});
    if (!inside || direction == Vec3(0)) {
        return std::nullopt;
    }
    if (part.round() != nullptr) {
        const double scale = glm::length(direction);
        const std::vector<Span> wood =
            part.round()->wood_spans(origin, direction / scale, {inside->from * scale, inside->to * scale});
        return wood.empty() ? std::nullopt : std::optional(origin + direction * (wood.front().from / scale));
    }
    const auto in_wood = [&](double distance) {
        const Vec3 point = origin + direction * distance;
        return point.z <= part.height_at(point);
    };
    constexpr double stride_mm = 0.1;
    const int strides = 1 + static_cast<int>(inside->length() * glm::length(Vec2(direction)) / stride_mm);
    double clear = inside->from;
    for (int stride = 0; stride <= strides; ++stride) {
        double hit = std::lerp(inside->from, inside->to, static_cast<double>(stride) / strides);
        if (in_wood(hit)) {
            for (int halving = 0; halving < 30; ++halving) {
                const double middle = (clear + hit) / 2;
                (in_wood(middle) ? hit : clear) = middle;
            }
            return origin + direction * hit;
        }
        clear = hit;
    }
    return std::nullopt;
}

double wall_between(const Part& part, Vec2 high, Vec2 low, double z) {
    const double length = glm::distance(high, low);
    if (length == 0) {
        return 0;
    }
    const std::vector<Span> gaps = cleared_spans(part, {high, z}, (low - high) / length, {0, length});
    return gaps.empty() ? 1 : gaps.front().from / length;
}

}  // namespace stanok::sim
