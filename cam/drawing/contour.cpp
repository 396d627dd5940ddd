#include "cam/drawing/contour.hpp"

#include <algorithm>
#include <cmath>

#include "base/segments.hpp"

namespace stanok::cam {
namespace {

constexpr double most_chords = 20'000;  // for one arc, however vast

/// How far round `arc` the ray from its centre through `point` lies; above 1 if it misses the arc.
double turn_fraction(const Segment& arc, Vec2 centre, Vec2 point) {
    const double sweep = arc.sweep_rad();
    const double turn = angle_between(arc.from - centre, point - centre) * (sweep < 0 ? -1 : 1);
    return (turn < 0 ? turn + 2 * pi : turn) / std::abs(sweep);
}

}  // namespace

Vec2 direction_of(double angle_rad) {
    return {std::cos(angle_rad), std::sin(angle_rad)};
}

double angle_between(Vec2 from, Vec2 to) {
    return std::atan2(cross(from, to), glm::dot(from, to));
}

double Segment::sweep_rad() const {
    return 4 * std::atan(bulge);
}

Vec2 Segment::centre() const {
    return (from + to) / 2.0 + left_of(to - from) * ((1 - bulge * bulge) / (4 * bulge));
}

double Segment::radius() const {
    return glm::distance(from, to) * (1 + bulge * bulge) / (4 * std::abs(bulge));
}

double Segment::length() const {
    return is_arc() ? radius() * std::abs(sweep_rad()) : glm::distance(from, to);
}

Box2 Segment::bounds() const {
    Box2 box{glm::min(from, to), glm::max(from, to)};
    if (is_arc()) {
        const Vec2 middle = centre();
        for (const Vec2 axis : {Vec2(1, 0), Vec2(0, 1), Vec2(-1, 0), Vec2(0, -1)}) {
            if (turn_fraction(*this, middle, middle + axis) < 1) {
                box.include(middle + axis * radius());
            }
        }
    }
    return box;
}

Vec2 Segment::at(double fraction) const {
    if (fraction == 0 || fraction == 1) {
        return fraction == 0 ? from : to;
    }
    if (!is_arc()) {
        return from + (to - from) * fraction;
    }
    // By the chord to the point, which stays exact however far off the centre is.
    const double half = sweep_rad() / 2;
    const Vec2 turn = direction_of(half * (fraction - 1)) * (std::sin(half * fraction) / std::sin(half));
    return from + (to - from) * turn.x + left_of(to - from) * turn.y;
}

Vec2 Segment::direction_at(double fraction) const {
    if (from == to) {
        return {1, 0};
    }
    const Vec2 chord = glm::normalize(to - from);
    const Vec2 turn = direction_of(sweep_rad() * (fraction - 0.5));
    return chord * turn.x + left_of(chord) * turn.y;
}

double Segment::nearest_fraction(Vec2 point) const {
    if (!is_arc()) {
        return share_nearest(point, from, to);
    }
    const double fraction = turn_fraction(*this, centre(), point);
    if (fraction <= 1) {
        return fraction;
    }
    return glm::distance(point, from) < glm::distance(point, to) ? 0 : 1;
}

Segment Segment::portion(double begin, double end) const {
    return {at(begin), at(end), std::tan(std::atan(bulge) * (end - begin))};
}

void add_arc(Chain& chain, Vec2 centre, double radius, double start_rad, double sweep_rad) {
    const int pieces = std::abs(sweep_rad) > pi + 1e-9 ? 2 : 1;
    const double step = sweep_rad / pieces;
    for (int piece = 0; piece < pieces; ++piece) {
        chain.push_back({chain.empty() ? centre + radius * direction_of(start_rad) : chain.back().to,
                         centre + radius * direction_of(start_rad + step * (piece + 1)), std::tan(step / 4)});
    }
}

Chain chain_through(std::span<const Vec2> points, bool closed) {
    Chain chain;
    for (std::size_t index = 0; index + (closed ? 0 : 1) < points.size(); ++index) {
        chain.push_back({points[index], points[(index + 1) % points.size()]});
    }
    return chain;
}

double length_of(const Chain& chain) {
    double length = 0;
    for (const Segment& segment : chain) {
        length += segment.length();
    }
    return length;
}

Box2 bounds_of(const Chain& chain) {
    Box2 box;
    for (const Segment& segment : chain) {
        box.include(segment.bounds());
    }
    return box;
}

double area_of(const Chain& chain) {
    double twice = 0;
    for (const Segment& segment : chain) {
        twice += cross(segment.from - chain[0].from, segment.to - chain[0].from);
        if (segment.is_arc()) {
            twice +=
                segment.radius() * segment.radius() * (segment.sweep_rad() - std::sin(segment.sweep_rad()));
        }
    }
    return twice / 2;
}

Chain reversed(Chain chain) {
    std::ranges::reverse(chain);
    for (Segment& segment : chain) {
        segment = segment.reversed();
    }
    return chain;
}

Chain stretch_of(const Chain& chain, double begin_mm, double end_mm) {
    constexpr double nothing_mm = 1e-7;
    Chain stretch;
    double passed = 0;
    for (auto segment = chain.begin(); segment != chain.end() && passed < end_mm; ++segment) {
        const double length = segment->length();
        const double begin = std::max(begin_mm - passed, 0.0);
        const double end = std::min(end_mm - passed, length);
        if (end - begin > nothing_mm) {
            stretch.push_back(segment->portion(begin / length, end / length));
        }
        passed += length;
    }
    return stretch;
}

Vec2 point_along(const Chain& chain, double distance_mm) {
    for (const Segment& segment : chain) {
        const double length = segment.length();
        if (distance_mm < length) {
            return distance_mm > 0 ? segment.at(distance_mm / length) : segment.from;
        }
        distance_mm -= length;
    }
    return chain.back().to;
}

std::vector<Vec2> flatten(const Chain& chain, double tolerance_mm) {
    std::vector<Vec2> points;
    for (const Segment& segment : chain) {
        if (points.empty()) {
            points.push_back(segment.from);
        }
        if (segment.is_arc()) {
            const double step = std::min(std::sqrt(8 * tolerance_mm / segment.radius()), pi / 4);
            const int chords =
                static_cast<int>(std::min(std::ceil(std::abs(segment.sweep_rad()) / step), most_chords));
            for (int chord = 1; chord < chords; ++chord) {
                points.push_back(segment.at(static_cast<double>(chord) / chords));
            }
        }
        points.push_back(segment.to);
    }
    return points;
}

std::optional<Circle> Contour::circle() const {
    constexpr double roundness_mm = 0.02;
    if (!closed) {
        return std::nullopt;
    }
    const Box2 box = bounds_of(segments);
    const Circle round{box.centre(), (box.size().x + box.size().y) / 4};
    const auto on_it = [&](Vec2 point) {
        return std::abs(glm::distance(point, round.centre) - round.radius_mm) <=
               std::min(roundness_mm, round.radius_mm / 20);
    };
    const bool is_round = std::ranges::all_of(
        segments, [&](const Segment& segment) { return on_it(segment.from) && on_it(segment.at(0.5)); });
    return is_round ? std::optional(round) : std::nullopt;
}

Box2 bounds_of(std::span<const Contour> contours) {
    Box2 box;
    for (const Contour& contour : contours) {
        box.include(bounds_of(contour.segments));
    }
    return box;
}

void move_contour(Contour& contour, Vec2 shift, double scale) {
    for (Segment& segment : contour.segments) {
        segment.from = segment.from * scale + shift;
        segment.to = segment.to * scale + shift;
    }
}

}  // namespace stanok::cam
