// The curve winds once more round a strip beside each side and a sector at each corner that juts out. Unlike
// Clipper's own, it has no loop at a gentle inner corner, and untangling those loops is most of Clipper's
// work.
#include "cam/milling/areas/offset_curve.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace stanok::cam {
namespace {

void drop_repeats(Polygon& loop) {
    const auto same = [](Vec2 a, Vec2 b) {
        return glm::dot(a - b, a - b) < region_grid_mm * region_grid_mm / 4;
    };
    loop.erase(std::unique(loop.begin(), loop.end(), same), loop.end());
    while (loop.size() > 1 && same(loop.front(), loop.back())) {
        loop.pop_back();
    }
}

bool shrinks_away(const Polygon& loop, double distance_mm) {
    const double area = signed_area_mm2(loop);
    const Vec2 size = box_of(loop).size();
    return area * distance_mm < 0 && (std::abs(area) < pi * distance_mm * distance_mm ||
                                      std::min(size.x, size.y) < 2 * std::abs(distance_mm));
}

/// Where the tangents meet of the disc that rests on both lips of a notch, if the notch is well deeper.
std::optional<Vec2> shallow_bottom(Vec2 before, Vec2 corner, Vec2 after, double distance_mm) {
    const Vec2 mouth = after - before;
    const double width = glm::length(mouth);
    if (width < 10 * region_grid_mm || width > std::abs(distance_mm)) {
        return std::nullopt;
    }
    const double slope = width / std::sqrt(4 * distance_mm * distance_mm - width * width);
    const Vec2 inward = left_of(mouth) * std::copysign(1.0, distance_mm);
    const double along = glm::dot(corner - before, mouth);
    const bool deep = glm::dot(corner - before, inward) > 2 * slope * std::max(along, width * width - along);
    return deep ? std::optional(before + (mouth + inward * slope) / 2.0) : std::nullopt;
}

}  // namespace

Polygon with_notches_filled(const Polygon& loop, double distance_mm) {
    Polygon filled;
    filled.reserve(loop.size());
    for (std::size_t index = 0; index < loop.size(); ++index) {
        const Vec2 corner = loop[index];
        const Vec2 before = index == 0 ? loop.back() : filled.back();
        const Vec2 after = index + 1 < loop.size() ? loop[index + 1] : (index == 0 ? corner : filled.front());
        if (const auto bottom = shallow_bottom(before, corner, after, distance_mm)) {
            filled.push_back(*bottom);
            continue;
        }
        // A deep notch whose lips are uneven is filled up to the lower one.
        const double in_mm = glm::distance(before, corner);
        const double out_mm = glm::distance(corner, after);
        if (const double depth_mm = std::min(in_mm, out_mm); depth_mm > std::abs(distance_mm)) {
            const Vec2 first = glm::mix(corner, before, depth_mm / in_mm);
            const Vec2 second = glm::mix(corner, after, depth_mm / out_mm);
            if (const auto bottom = shallow_bottom(first, corner, second, distance_mm)) {
                filled.insert(filled.end(),
                              {in_mm > out_mm ? first : *bottom, in_mm > out_mm ? *bottom : second});
                continue;
            }
        }
        filled.push_back(corner);
    }
    return filled;
}

Polygon offset_curve(Polygon loop, double distance_mm, double tolerance_mm) {
    drop_repeats(loop);
    if (loop.size() < 2 || shrinks_away(loop, distance_mm)) {
        return {};
    }
    const double radius = std::abs(distance_mm);
    const double sense = std::copysign(1.0, distance_mm);
    const double step_cos = 2 * std::pow(1 - std::min(tolerance_mm / radius, 0.05), 2) - 1;
    const double step_rad = std::acos(step_cos);
    Polygon curve;
    curve.reserve(loop.size() + 2);
    Vec2 in = glm::normalize(loop.front() - loop.back());
    double in_mm = glm::distance(loop.front(), loop.back());
    for (std::size_t index = 0; index < loop.size(); ++index) {
        const Vec2 corner = loop[index];
        const Vec2 side = loop[index + 1 < loop.size() ? index + 1 : 0] - corner;
        const double out_mm = glm::length(side);
        const Vec2 out = side / out_mm;
        const Vec2 from = left_of(in) * -distance_mm;
        const Vec2 to = left_of(out) * -distance_mm;
        const double sine = cross(in, out) * sense;
        const double cosine = glm::dot(in, out);
        const bool juts = sine >= 0 || (cosine < 0 && sine > -1e-9);
        // A mitre takes away what two strips share, so that must lie within both. One corner goes without,
        // or a place that all the strips share would be left bare.
        if (juts ? cosine > step_cos
                 : index > 0 && cosine > -1e-9 && -sine * radius <= std::min(in_mm, out_mm)) {
            curve.push_back(corner + (from + to) / (1 + cosine));
        } else if (juts) {
            const double turn = std::atan2(std::abs(sine), cosine);
            const int steps = std::max(1, static_cast<int>(std::ceil(turn / step_rad)));
            const Vec2 step = direction_of(sense * turn / steps);
            Vec2 spoke = from;
            for (int done = 0; done <= steps; ++done) {
                curve.push_back(corner + spoke);
                spoke = spoke * step.x + left_of(spoke) * step.y;
            }
        } else {
            curve.insert(curve.end(), {corner + from, corner, corner + to});
        }
        in = out;
        in_mm = out_mm;
    }
    return curve;
}

}  // namespace stanok::cam
