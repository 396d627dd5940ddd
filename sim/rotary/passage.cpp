// A cutter is convex, so each of its tangent planes bounds the distance from it everywhere. Seen from the
// cutter, a point of the bar moves on a helix, and its least height over such a plane has a closed bound.
// So a line is walked from both ends in steps that cannot jump over the swept solid. Where the turning makes
// the bound too slack to go on, the passage is halved.
#include "sim/rotary/passage.hpp"

#include <array>

namespace stanok::sim::rotary {
namespace {

constexpr double no_wood_mm = 0.0002;
constexpr double point_tolerance_mm = 0.0001;
constexpr double straight_turn = 0.002;  // half of a turn so small that the motion is as good as straight

/// radial() for angles up to 0.3, to 1e-10.
Vec3 small_turn(double angle) {
    const double square = angle * angle;
    return {0, 1 + square * (-1.0 / 2 + square * (1.0 / 24 + square * (-1.0 / 720 + square * (1.0 / 40320)))),
            angle * (1 + square * (-1.0 / 6 + square * (1.0 / 120 + square * (-1.0 / 5040))))};
}

struct Offset {
    double mm;
    Vec2 normal;
};

Offset from_corner(Vec2 offset) {
    const double length = glm::length(offset);
    return {length, offset / length};
}

/// In the cutter's own section: `point` is (distance from its axis, height above its tip).
Offset from_outline(const Tip& tip, Vec2 point) {
    const Offset side{point.x - tip.radius_mm, {1, 0}};
    if (tip.slope > 0) {
        const Vec2 flank = glm::normalize(Vec2(1, tip.slope));
        const Vec2 rim(tip.radius_mm, tip.radius_mm * tip.slope);
        if (glm::dot(point, flank) < 0) {
            return from_corner(point);
        }
        if (glm::dot(point - rim, flank) > 0 && point.y < rim.y) {
            return from_corner(point - rim);
        }
        const Offset cone{cross(point, flank), {flank.y, -flank.x}};
        return cone.mm > side.mm ? cone : side;
    }
    const Vec2 offset = point - Vec2(tip.radius_mm - tip.corner_mm, tip.corner_mm);
    if (offset.x > 0 && offset.y < 0) {
        const Offset corner = from_corner(offset);
        return {corner.mm - tip.corner_mm, corner.normal};
    }
    return -point.y > side.mm ? Offset{-point.y, {0, -1}} : side;
}

/// The clearance of a point at one time, with the plane normal . p = offset that touches the cutter nearest.
struct Sample {
    double time = 0;
    double mm = 0;
    double slope = 0;  ///< Of `mm`, in time.
    Vec3 normal{0};
    double offset = 0;
};

/// Points and lines here are as the machine sees them at time 0.
Sample sample(const Passage& passage, Vec3 point, double time) {
    const Vec3 seen = seen_at(point, small_turn(passage.half_turn * time));
    const Vec3 from_tip = seen - passage.middle - passage.half_move * time;
    const auto [mm, normal] = clearance(passage.tip, from_tip);
    const Vec3 speed = Vec3(0, seen.z, -seen.y) * passage.half_turn - passage.half_move;
    return {time, mm, glm::dot(normal, speed), normal, glm::dot(normal, from_tip) - mm};
}

/// The point is no nearer to the cutter than this at any time.
double bound(const Passage& passage, const Sample& plane, Vec3 point) {
    const Vec3& normal = plane.normal;
    const double turned = passage.half_turn;
    const double by_cosine = normal.y * point.y + normal.z * point.z;
    const double by_sine = normal.y * point.z - normal.z * point.y;
    const double middle = glm::dot(normal, point - passage.middle) - plane.offset;
    const double slope = std::abs(by_sine * turned - glm::dot(normal, passage.half_move));
    const double square = turned * turned;
    const double bend = -by_cosine * square / 2 * (by_cosine < 0 ? 1 - square / 12 : 1);
    const double least = slope < 2 * bend ? -slope * slope / (4 * bend) : bend - slope;
    const double rest = std::abs(by_sine * turned) * square / 6;
    return middle + least - rest;
}

/// When the point passes the cutter's axis, if the motion were straight.
double passing_time(const Passage& passage, Vec3 point) {
    const Vec2 speed(-passage.half_move.x, -point.y * passage.half_turn - passage.half_move.z);
    const Vec2 offset(point.x - passage.middle.x, point.z - passage.middle.z);
    const double square = glm::dot(speed, speed);
    return square > 1e-18 ? std::clamp(-glm::dot(offset, speed) / square, -1.0, 1.0) : 0;
}

/// The nearest moment. Its plane is the blend of those on either side that the point runs along, which is the
/// swept solid's own even where an edge of the cutter makes it.
Sample nearest(const Passage& passage, Vec3 point, double tolerance_mm, double share) {
    Sample early = sample(passage, point, passing_time(passage, point));
    const auto good = [&](double gap, double mm) { return gap <= tolerance_mm + share * std::abs(mm); };
    const double end = early.slope > 0 ? -1 : 1;
    if (good(early.slope * (early.time - end), early.mm)) {
        return early;
    }
    Sample late = sample(passage, point, end);
    if (late.slope * early.slope >= 0) {
        return late.mm < early.mm ? late : early;
    }
    if (end < 0) {
        std::swap(early, late);
    }
    for (int step = 0; step < 40; ++step) {
        const double length = late.time - early.time;
        const double meeting = (early.mm - late.mm + late.slope * length) / (late.slope - early.slope);
        const double least = std::min(early.mm, late.mm);
        if (good(least - (early.mm + early.slope * meeting), least)) {
            break;
        }
        // The secant suits a smooth minimum, and the tangents' meeting a sharp one.
        const double ahead = step % 2 == 0 ? length * early.slope / (early.slope - late.slope) : meeting;
        const Sample next =
            sample(passage, point, early.time + std::clamp(ahead, 0.001 * length, 0.999 * length));
        (next.slope < 0 ? early : late) = next;
    }
    const double of_late = early.slope / (early.slope - late.slope);
    return {std::lerp(early.time, late.time, of_late), std::min(early.mm, late.mm), 0,
            glm::mix(early.normal, late.normal, of_late), std::lerp(early.offset, late.offset, of_late)};
}

/// The earlier and the later half, with `upright` counted from the whole passage's.
std::array<Passage, 2> halves_of(const Passage& passage) {
    const Vec3 move = passage.half_move / 2.0;
    const double turned = passage.half_turn / 2;
    return {Passage{passage.tip, passage.middle - move, move, small_turn(-turned), turned},
            Passage{passage.tip, passage.middle + move, move, small_turn(turned), turned}};
}

struct Walk {
    enum class End : std::uint8_t { missed, met, stuck };

    End end = End::missed;
    double at = 0;
};

/// Along the line from `from` towards `to`, up to the swept solid.
Walk walk(const Passage& passage, const Line& line, double from, double to, double tolerance_mm) {
    const bool straight = std::abs(passage.half_turn) <= straight_turn;
    for (int step = 0; step < (straight ? 200 : 10); ++step) {
        const Vec3 point = line.at(from);
        const Sample near = nearest(passage, point, tolerance_mm / 4, 0.1);
        double here = bound(passage, near, point);
        const double there = bound(passage, near, line.at(to));
        if (std::max(here, there) > tolerance_mm && std::min(here, there) > -2 * tolerance_mm) {
            return {};
        }
        if (near.mm <= tolerance_mm) {
            return {Walk::End::met, from};
        }
        if (here < near.mm / 4) {
            if (!straight) {
                return {Walk::End::stuck, from};
            }
            here = near.mm;
        }
        if (there >= 0) {
            return {};
        }
        from += (to - from) * here / (here - there);
    }
    return {straight ? Walk::End::missed : Walk::End::stuck, from};
}

/// `whole`: what the passage takes from the line is expected in one piece, as it is from a radius.
void subtract_from(const Passage& passage, const Line& line, Span limits, double tolerance_mm, bool whole,
                   Wood& wood, std::uint32_t cut) {
    const bool straight = std::abs(passage.half_turn) <= straight_turn;
    while (true) {
        const auto span = std::find_if(wood.rbegin(), wood.rend(),
                                       [&](const WoodSpan& each) { return each.from < limits.to; });
        if (span == wood.rend() || span->to <= limits.from || limits.to <= limits.from) {
            return;
        }
        const double start = std::max(span->from, limits.from);
        const Walk down = walk(passage, line, std::min(span->to, limits.to), start, tolerance_mm);
        const Walk up =
            down.end == Walk::End::missed ? down : walk(passage, line, start, down.at, tolerance_mm);
        limits.to = start;
        if (up.end == Walk::End::missed) {
            continue;
        }
        const auto in_one_piece = [&] {  // near the axis, a cutter may leave a radius and come back to it
            return (up.at > passage.tip.radius_mm || std::abs(passage.half_turn) < 8 * straight_turn) &&
                   nearest(passage, line.at((up.at + down.at) / 2), tolerance_mm, 0.5).mm <= 2 * tolerance_mm;
        };
        if (straight || (whole && up.end == Walk::End::met && down.end == Walk::End::met && in_one_piece())) {
            remove(wood, {up.at, down.at}, cut);
            continue;
        }
        for (const Passage& half : halves_of(passage)) {
            subtract_from(half, {seen_at(line.origin, half.upright), seen_at(line.direction, half.upright)},
                          {up.at, down.at}, tolerance_mm, whole, wood, cut);
        }
    }
}

/// The normal that it leaves in `least` is in the frame that `point` was turned from.
bool lower_from(const Passage& passage, Vec3 point, Clearance& least) {
    const Vec3 seen = seen_at(point, passage.upright);
    if (bound(passage, sample(passage, seen, 0), seen) >= least.mm) {
        return false;
    }
    const Sample near = nearest(passage, seen, point_tolerance_mm, 0);
    bool lowered = near.mm < least.mm;
    if (lowered) {
        least = {near.mm, fixed_at(near.normal, small_turn(passage.half_turn * near.time))};
    }
    const double slack = point_tolerance_mm + 0.1 * std::abs(least.mm);
    if (std::abs(passage.half_turn) > straight_turn && bound(passage, near, seen) < least.mm - slack) {
        for (const Passage& half : halves_of(passage)) {
            lowered = lower_from(half, seen, least) || lowered;
        }
    }
    if (lowered) {
        least.normal = fixed_at(least.normal, passage.upright);
    }
    return lowered;
}

}  // namespace

void remove(Wood& wood, Span gap, std::uint32_t cut) {
    for (std::size_t count = wood.size(); count > 0 && wood[count - 1].to > gap.from; --count) {
        const std::size_t index = count - 1;
        WoodSpan& span = wood[index];
        if (span.from >= gap.to || gap.to <= gap.from) {
            continue;
        }
        const auto place = wood.begin() + static_cast<std::ptrdiff_t>(index);
        const WoodSpan upper{gap.to, span.to, cut, span.to_cut};
        const bool keeps_upper = upper.to - upper.from > no_wood_mm;
        if (gap.from - span.from > no_wood_mm) {
            span.to = gap.from;
            span.to_cut = cut;
            if (keeps_upper) {
                wood.insert(place + 1, upper);
            }
        } else if (keeps_upper) {
            span = upper;
        } else {
            wood.erase(place);
        }
    }
}

Clearance clearance(const Tip& tip, Vec3 point) {
    const double aside = std::sqrt(point.x * point.x + point.z * point.z);
    const auto [mm, normal] = from_outline(tip, {aside, point.y});
    const double outward = aside > 0 ? normal.x / aside : 0;
    return {mm, {point.x * outward, normal.y, point.z * outward}};
}

void Passage::subtract(const Line& line, Span limits, double tolerance_mm, Wood& wood,
                       std::uint32_t cut) const {
    const bool is_radius = line.origin.y == 0 && line.origin.z == 0 && line.direction.x == 0;
    subtract_from(*this, {seen_at(line.origin, upright), seen_at(line.direction, upright)}, limits,
                  tolerance_mm, is_radius, wood, cut);
}

bool Passage::lower(Vec3 point, Clearance& least) const {
    return lower_from(*this, point, least);
}

}  // namespace stanok::sim::rotary
