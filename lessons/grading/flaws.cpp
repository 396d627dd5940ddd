// Whether a part passes is decided before this; here samples along the exact boundary of each flaw say which
// sort it is and how large.
#include "lessons/grading/flaws.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::lessons {
namespace {

/// How far a sample is moved off a rim, to be surely on one side of it.
constexpr double nudge_mm = 0.004;

/// The ends of each piece and points between, about 400 in all.
std::vector<Vec2> samples_of(const Edges& pieces) {
    constexpr std::size_t most_pieces = 120;
    const std::size_t stride = pieces.size() / most_pieces + 1;
    const int steps = pieces.size() < most_pieces / 3 ? 8 : 2;
    std::vector<Vec2> points;
    for (std::size_t index = 0; index < pieces.size(); index += stride) {
        for (int step = 0; step <= steps; ++step) {
            points.push_back(pieces[index].at(static_cast<double>(step) / steps));
        }
    }
    return points;
}

bool about(double value, double expected, double tolerance_mm) {
    return std::abs(value - expected) <= std::min(tolerance_mm, 0.1 * expected);
}

/// On a seam, a point is as far inside one cavity as it is outside the other, but for their overlap.
bool is_on_seam(const Target& target, const Cavity& cavity, const Vec3& place, double tolerance_mm) {
    return std::ranges::any_of(target.cavities, [&](const auto& other) {
        if (other.get() == &cavity || other->is_edge() || other->floor_z() > place.z) {
            return false;
        }
        const double apart =
            cavity.wall_distance(Vec2(place), place.z) + other->wall_distance(Vec2(place), place.z);
        return apart < nudge_mm && apart > -2 * tolerance_mm;
    });
}

}  // namespace

void Flaws::add(const Cavity* cavity, Sort sort, const Flaw& flaw) {
    const auto [known, fresh] = worst_.try_emplace({cavity, sort}, flaw);
    Flaw& old = known->second;
    const bool worse = flaw.amount_mm > old.amount_mm + nudge_mm ||
                       (flaw.amount_mm > old.amount_mm - nudge_mm && flaw.line < old.line);
    if (!fresh && worse) {
        old = flaw;
    }
}

/// The cavity, open at this height, that the swath runs in or beside: all along, or at least somewhere.
const Cavity* Flaws::cavity_along(const Swath& swath, double z, bool all_along) const {
    const Cavity* nearest = nullptr;
    double least = infinity;
    for (const auto& cavity : target_.cavities) {
        if (z < cavity->floor_z() - tolerance_mm_) {
            continue;
        }
        const auto [closest, farthest] = std::minmax({cavity->wall_distance(swath.core.from, z),
                                                      cavity->wall_distance(swath.core.at(0.5), z),
                                                      cavity->wall_distance(swath.core.to, z)});
        const double away = all_along ? farthest : closest;
        if (away <= swath.radius + tolerance_mm_ && away < least) {
            least = away;
            nearest = cavity.get();
        }
    }
    return nearest;
}

/// Whether the wall that faces `point` is off by as much.
bool Flaws::mirrored(const Cavity& cavity, Vec2 point, double z, bool cut) const {
    const std::optional<Vec2> facing = cavity.across(point);
    if (!facing || *facing == point ||
        std::abs(cavity.wall_distance(*facing, z) - cavity.wall_distance(point, z)) > nudge_mm) {
        return false;
    }
    const Vec2 inward = glm::normalize(point - *facing) * (tolerance_mm_ / 2);
    const bool cut_within = part_.height_at(*facing + inward) <= z;
    return cut ? cut_within : cut_within && part_.height_at(*facing - inward) > z;
}

void Flaws::add_wall_gouge(const Cavity& cavity, const Swath& swath, double z,
                           const std::vector<Vec2>& points) {
    const Vec2 worst =
        std::ranges::max(points, {}, [&](Vec2 point) { return cavity.wall_distance(point, z); });
    const double amount = cavity.wall_distance(worst, z);
    const bool both_sides = std::ranges::any_of(points, [&](Vec2 point) {
        return cavity.wall_distance(point, z) > amount - nudge_mm && mirrored(cavity, point, z, true);
    });
    const sim::Sweep sweep = part_.sweep(swath.sweep);
    add(&cavity, Sort::wall_cut,
        {.amount_mm = amount + slack_mm,
         .place = {worst, z},
         .line = sweep.line,
         .cutter_radius_mm = sweep.tip.flat() ? sweep.tip.radius_mm : 0,
         .both_sides = both_sides});
}

void Flaws::add_gouge(const Swath& swath, double z, const Edges& pieces) {
    const std::vector<Vec2> points = samples_of(pieces);
    const sim::Sweep sweep = part_.sweep(swath.sweep);
    // The deepest the sweep gets over the wood that it should have left.
    Vec3 deepest{points.front(), z};
    for (const Vec2 point : points) {
        const Vec2 axis = swath.core.nearest(point);
        const double height = std::max(sweep.height_at(axis), target_.blank.bottom());
        if (height < deepest.z) {
            deepest = {target_.height_at(axis) > z ? axis : point, height};
        }
    }
    const Cavity* below = target_.cavity_at(Vec2(deepest));
    const bool too_deep =
        below != nullptr && !below->is_edge() && deepest.z < below->floor_z() - tolerance_mm_;
    const Cavity* beside = cavity_along(swath, z, true);
    if (beside == nullptr && !too_deep) {
        beside = cavity_along(swath, z, false);
    }
    if (too_deep && (beside == nullptr || (beside == below && !sweep.tip.flat()))) {
        add(below, Sort::deep,
            {.amount_mm = below->floor_z() - deepest.z, .place = deepest, .line = sweep.line});
    } else if (beside != nullptr) {
        add_wall_gouge(*beside, swath, z, points);
    } else {
        const double depth = std::max(target_.height_at(Vec2(deepest)), z + tolerance_mm_) - deepest.z;
        add(nullptr, Sort::stray, {.amount_mm = depth, .place = deepest, .line = sweep.line});
    }
}

/// Whether nothing has cut at any of the points, beyond what the other features take.
bool Flaws::is_untouched(const Cavity& cavity, const std::vector<Vec2>& points) const {
    return std::ranges::all_of(points, [&](Vec2 point) {
        double expected = target_.blank.top();
        for (const auto& other : target_.cavities) {
            if (other.get() != &cavity && other->floor_z() > cavity.floor_z()) {
                expected = std::min(expected, other->height_at(point));
            }
        }
        return part_.height_at(point) >= expected - tolerance_mm_;
    });
}

/// If most of the points lie on a floor that a cutter has made.
bool Flaws::add_shallow(const Cavity& cavity, const std::vector<Vec2>& points) {
    Flaw worst;
    std::size_t count = 0;
    for (const Vec2 point : points) {
        const sim::Surface surface = part_.surface_at(point);
        if (!surface.sweep) {
            continue;
        }
        const sim::Sweep sweep = part_.sweep(*surface.sweep);
        const double tip_z = sweep.height_at(sweep.nearest(point));
        // A cut goes through only once the cutter's whole point is out.
        const double point_mm = cavity.is_waste() ? sweep.tip.rise_at(sweep.tip.radius_mm) : 0;
        const double amount = tip_z + point_mm - cavity.floor_z();
        if (amount > tolerance_mm_) {
            ++count;
            if (amount > worst.amount_mm + nudge_mm ||
                (amount > worst.amount_mm - nudge_mm && sweep.line < worst.line)) {
                worst = {.amount_mm = amount,
                         .place = {point, surface.z},
                         .line = sweep.line,
                         .by_point = point_mm > 0};
            }
        }
    }
    if (2 * count <= points.size()) {
        return false;
    }
    add(&cavity, Sort::shallow, worst);
    return true;
}

/// If the points lie between a wall and a cut that runs along it.
bool Flaws::add_wall_leftover(const Cavity& cavity, double z, const std::vector<Vec2>& points,
                              const std::vector<Swath>& swaths) {
    if (swaths.empty()) {
        return false;
    }
    std::vector<Flaw> gaps;
    for (const Vec2 point : points) {
        const auto gap_to = [&](const Swath& swath) { return swath.core.distance(point) - swath.radius; };
        const Swath& nearest = *std::ranges::min_element(swaths, {}, gap_to);
        const sim::Sweep sweep = part_.sweep(nearest.sweep);
        const double gap = gap_to(nearest);
        const double from_wall = -cavity.wall_distance(point, z);
        if (gap > 2 * sweep.tip.radius_mm + tolerance_mm_ || (cavity.is_edge() && sweep.tip.flat())) {
            return false;
        }
        if (from_wall < 3 * tolerance_mm_ && gap > 0) {
            const Vec2 edge = point + glm::normalize(nearest.core.nearest(point) - point) * gap;
            gaps.push_back({.amount_mm = gap + std::max(from_wall, 0.0),
                            .place = {edge, z},
                            .line = sweep.line,
                            .cutter_radius_mm = sweep.tip.flat() ? sweep.tip.radius_mm : 0});
        }
    }
    if (gaps.empty()) {
        return false;
    }
    // A wall that is off all along is told by its straight stretches; the gap is wider at its corners.
    std::ranges::stable_sort(gaps, {}, &Flaw::amount_mm);
    const double usual = gaps[gaps.size() / 2].amount_mm;
    const bool even = usual - gaps[gaps.size() / 4].amount_mm < nudge_mm;
    Flaw flaw = even ? gaps[gaps.size() / 2] : gaps.back();
    flaw.both_sides = even && mirrored(cavity, Vec2(flaw.place), z, false);
    add(&cavity, Sort::wall_left, flaw);
    return true;
}

void Flaws::add_leftover(const Cavity& cavity, double z, const Edges& pieces,
                         const std::vector<Swath>& swaths) {
    const std::vector<Vec2> points = samples_of(pieces);
    if ((!cavity.is_edge() && add_shallow(cavity, points)) || add_wall_leftover(cavity, z, points, swaths)) {
        return;
    }
    const Vec2 highest = std::ranges::max(points, {}, [&](Vec2 point) { return part_.height_at(point); });
    const Vec3 place{highest, part_.height_at(highest)};
    const bool begun = std::ranges::any_of(swaths, [&](const Swath& swath) {
        return cavity.wall_distance(swath.core.at(0.5), z) < swath.radius / 2;
    });
    const Sort sort =
        (cavity.is_edge() || !begun) && is_untouched(cavity, points) ? Sort::missing : Sort::uncut;
    const auto nearest = std::ranges::min_element(
        swaths, {}, [&](const Swath& swath) { return swath.core.distance(highest) - swath.radius; });
    add(&cavity, sort,
        {.amount_mm = place.z - std::min(std::max(cavity.height_at(highest), target_.blank.bottom()), z),
         .place = place,
         .line = sort == Sort::missing || swaths.empty() ? 0 : part_.sweep(nearest->sweep).line});
}

Message Flaws::wall_cause(const Flaw& flaw, bool gouge) const {
    if (about(flaw.amount_mm, flaw.cutter_radius_mm, tolerance_mm_)) {
        return gouge ? msg("Was the cutter's radius allowed for?")
                     : msg("Was the cutter's radius allowed for twice, or its diameter taken instead?");
    }
    if (gouge && about(flaw.amount_mm, 2 * flaw.cutter_radius_mm, tolerance_mm_)) {
        return msg("Is the cutter on the right side of the line?");
    }
    return flaw.both_sides ? msg("Check the cutter's size, and how far its path is from the wall.")
                           : msg("Compare the coordinates there with the drawing.");
}

Finding Flaws::describe(const Cavity* cavity, Sort sort, const Flaw& flaw) const {
    const Message name = cavity == nullptr ? Message() : cavity->name().message();
    const double amount = flaw.both_sides ? 2 * flaw.amount_mm : flaw.amount_mm;
    const auto finding = [&](const char* code, Message what, Message mend) {
        return Finding{.code = code,
                       .line = flaw.line,
                       .what = std::move(what),
                       .mend = std::move(mend),
                       .place = flaw.place};
    };
    switch (sort) {
        case Sort::missing:
            return finding("feature-missing", msg("{0}: not cut.", name),
                           msg("No cut reaches the wood at X{0:.1f} Y{1:.1f}.", flaw.place.x, flaw.place.y));
        case Sort::deep:
            return finding("too-deep", msg("{0}: {1:.2f} mm too deep.", name, amount),
                           msg("Compare Z with the depth on the drawing."));
        case Sort::shallow:
            return finding("too-shallow", msg("{0}: {1:.2f} mm too shallow.", name, amount),
                           flaw.by_point ? msg("Was the length of the cutter's point allowed for?")
                                         : msg("Compare Z with the depth on the drawing."));
        case Sort::wall_cut:
            return finding("gouge",
                           flaw.both_sides
                               ? msg("{0}: {1:.2f} mm too wide.", name, amount)
                               : msg("{0}: the cutter goes {1:.2f} mm into the wall.", name, amount),
                           wall_cause(flaw, true));
        case Sort::wall_left:
            if (cavity != nullptr && is_on_seam(target_, *cavity, flaw.place, tolerance_mm_)) {
                return finding("leftover",
                               msg("{0}: a wall is left at X{1:.1f} Y{2:.1f}, where the drawing has none.",
                                   name, flaw.place.x, flaw.place.y),
                               msg("The cuts on its two sides must meet or overlap."));
            }
            return finding("leftover",
                           flaw.both_sides
                               ? msg("{0}: {1:.2f} mm too narrow.", name, amount)
                               : msg("{0}: {1:.2f} mm of wood is left on the wall.", name, amount),
                           wall_cause(flaw, false));
        case Sort::uncut:
            return finding("leftover",
                           msg("{0}: wood {1:.2f} mm high is left at X{2:.1f} Y{3:.1f}.", name, amount,
                               flaw.place.x, flaw.place.y),
                           msg("Does the path go all the way, and do its passes overlap?"));
        case Sort::stray:
            break;
    }
    return finding("gouge",
                   msg("The cutter goes {0:.2f} mm deep at X{1:.1f} Y{2:.1f}, where the drawing has no cut.",
                       amount, flaw.place.x, flaw.place.y),
                   msg("Check the coordinates, and lift the cutter before it travels."));
}

Comparison Flaws::conclude() const {
    Comparison result{.share_right = 0};
    std::vector<const Cavity*> subjects;
    for (const auto& cavity : target_.cavities) {
        subjects.push_back(cavity.get());
    }
    if (worst_.contains({nullptr, Sort::stray})) {
        subjects.push_back(nullptr);
    }
    for (const Cavity* cavity : subjects) {
        double credit = 1;
        for (const auto& [key, flaw] : worst_) {
            if (key.first == cavity) {
                result.findings.push_back(describe(cavity, key.second, flaw));
                credit = std::min(credit, key.second == Sort::missing || cavity == nullptr ? 0 : 0.5);
            }
        }
        result.share_right += credit / static_cast<double>(subjects.size());
    }
    return result;
}

}  // namespace stanok::lessons
