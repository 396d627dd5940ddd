#include "interpreter/turning/profile.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::gcode {
namespace {

constexpr double joined_mm = 0.01;
constexpr double overhang_mm = 0.001;
constexpr double widest_joint_mm = 0.05;
constexpr std::size_t most_swallowed = 1000;

/// Adds `piece` where it crosses the chain, dropping what lies beyond. One that crosses nothing is swallowed.
void splice(Profile& chain, Curve piece) {
    for (std::size_t count = chain.size(); count > 0 && chain.size() - count < most_swallowed; --count) {
        Curve& earlier = chain[count - 1];
        std::optional<Vec2> best;
        for (const Vec2 point : crossings(earlier, piece.reversed())) {
            if (earlier.holds(point) && piece.holds(point) &&
                (!best || piece.distance_to(point) > piece.distance_to(*best))) {
                best = point;
            }
        }
        if (best) {
            earlier.to = piece.from = *best;
            chain.resize(glm::distance(earlier.from, earlier.to) < tiny_mm ? count - 1 : count);
            if (glm::distance(piece.from, piece.to) > tiny_mm) {
                chain.push_back(piece);
            }
            return;
        }
    }
}

/// Rounded coordinates leave curves that should touch either crossing or just apart. They are joined where
/// they first cross, or else where they come closest.
Vec2 smooth_joint(const Curve& before, const Curve& after) {
    if (glm::distance(before.to, after.from) < tiny_mm) {
        return before.to;
    }
    std::optional<Vec2> first;
    for (const Vec2 point : crossings(before, after.reversed())) {
        if (glm::distance(point, before.to) < std::min(widest_joint_mm, before.length() / 2) &&
            (!first || before.distance_to(point) < before.distance_to(*first))) {
            first = point;
        }
    }
    if (first || before.is_arc() == after.is_arc()) {
        return first.value_or(before.to);
    }
    const Curve& line = before.is_arc() ? after : before;
    const Vec2 foot = line.from + line.direction_at(line.from) *
                                      line.distance_to(before.is_arc() ? before.centre : after.centre);
    return glm::distance(foot, before.to) < widest_joint_mm ? foot : before.to;
}

void append(Profile& chain, Curve piece) {
    if (chain.empty()) {
        chain.push_back(piece);
    } else if (glm::distance(chain.back().to, piece.from) < joined_mm) {
        piece.from = chain.back().to = smooth_joint(chain.back(), piece);
        chain.push_back(piece);
    } else {
        splice(chain, piece);
    }
}

}  // namespace

ProfileView ProfileView::of(const Profile& profile, Vec2 start, bool facing) {
    ProfileView view{facing};
    const Vec2 first = view.to_view(profile.front().from);
    const Vec2 last = view.to_view(profile.back().to);
    const double above = view.to_view(start).y - first.y;
    view.signs = {last.x < first.x ? -1 : 1, (above == 0 ? last.y - first.y : above) < 0 ? -1 : 1};
    return view;
}

Profile ProfileView::to_view(const Profile& profile) const {
    Profile seen;
    for (const Curve& curve : profile) {
        seen.push_back({to_view(curve.from), to_view(curve.to), to_view(curve.centre), sense(curve.sense)});
    }
    return seen;
}

Profile profile_of(std::span<const Motion> motions) {
    Profile profile;
    for (const Motion& motion : motions.subspan(motions.empty() ? 0 : 1)) {
        const Curve curve = curve_of(motion, axes_of(Plane::xz));
        if (glm::distance(curve.from, curve.to) > tiny_mm) {
            profile.push_back(curve);
        }
    }
    return profile;
}

bool runs_forward(const Profile& profile) {
    return std::ranges::all_of(profile, [](const Curve& curve) {
        constexpr double slack = 0.02;  // of a direction's cosine: an arc's rounded end may overhang a little
        return curve.to.x - curve.from.x > -overhang_mm &&
               (!curve.is_arc() || (curve.sweep() < pi + slack && curve.direction_at(curve.from).x > -slack &&
                                    curve.direction_at(curve.to).x > -slack));
    });
}

Profile offset_profile(const Profile& profile, double distance) {
    if (distance == 0) {
        return profile;
    }
    Profile chain;
    const Curve* before = nullptr;
    for (const Curve& curve : profile) {
        const Curve moved = curve.offset(distance);
        if (before != nullptr) {
            const Curve roll{before->offset(distance).to, moved.from, curve.from, distance > 0 ? -1 : 1};
            const double turn =
                turn_between(before->direction_at(before->to), curve.direction_at(curve.from));
            if (turn * distance < 0 && glm::distance(roll.from, roll.to) >= joined_mm) {
                append(chain, roll);
            }
        }
        if (!curve.collapses(distance) && glm::distance(moved.from, moved.to) > tiny_mm) {
            append(chain, moved);
        }
        before = &curve;
    }
    return chain;
}

Profile shifted_profile(Profile profile, Vec2 shift) {
    for (Curve& curve : profile) {
        curve = {curve.from + shift, curve.to + shift, curve.centre + shift, curve.sense};
    }
    return profile;
}

}  // namespace stanok::gcode
