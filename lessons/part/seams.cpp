#include "lessons/part/seams.hpp"

#include <algorithm>
#include <map>

#include "lessons/part/cover.hpp"
#include "lessons/part/section.hpp"

namespace stanok::lessons {
namespace {

/// Walls that meet at a sharp angle leave a point, which each one's own error makes longer. So much of a seam
/// is forgiven at its ends.
constexpr double point_mm = 1;
/// Moved out this far, a wall is inside a cavity that lies across it, and outside one on its own side.
constexpr double nudge_mm = 2 * slack_mm;

/// A cheap look, which rules out most pairs.
bool may_touch(const Cavity& a, const Cavity& b, double top_z) {
    const auto clear_of_wall = [&](const Box2& box, const Cavity& other) {
        const double radius = glm::length(box.size()) / 2;
        return radius < infinity && std::abs(other.wall_distance(box.centre(), top_z)) > radius + nudge_mm;
    };
    return a.bounds().grown(nudge_mm).overlaps(b.bounds()) && !clear_of_wall(a.bounds(), b) &&
           !clear_of_wall(b.bounds(), a);
}

class Seams {
public:
    explicit Seams(double tolerance_mm) : tolerance_mm_(tolerance_mm) {}

    std::optional<Demand> between(const Cavity& a, const Cavity& b) {
        const std::optional<UprightWall>& ours = wall_of(a);
        const std::optional<UprightWall>& theirs = wall_of(b);
        if (!ours || !theirs) {
            return std::nullopt;
        }
        const double z = std::max(ours->foot_z, theirs->foot_z) + tolerance_mm_;
        // Cavities that overlap by more than two tolerances ask for all the wood themselves.
        const Edges apart = outside(ours->edges, strokes_of(theirs->edges, 2 * (tolerance_mm_ + nudge_mm)));
        Edges standing = outside(ours->edges, theirs->pass);
        Shapes no_seam = strokes_of(apart, slack_mm);
        add_strokes(no_seam, standing, slack_mm);
        const Edges seam = outside(ours->edges, std::move(no_seam));
        if (seam.empty()) {
            return std::nullopt;
        }
        std::ranges::copy(outside(theirs->edges, ours->pass), std::back_inserter(standing));
        return Demand{.z = z,
                      .wanted = strokes_of(seam, tolerance_mm_ + nudge_mm),
                      .excused = strokes_of(standing, point_mm + 2 * tolerance_mm_)};
    }

private:
    const std::optional<UprightWall>& wall_of(const Cavity& cavity) {
        const auto [known, fresh] = walls_.try_emplace(&cavity);
        if (fresh) {
            known->second = cavity.upright_wall(nudge_mm);
        }
        return known->second;
    }

    Edges outside(const Edges& edges, Shapes shapes) {
        return Cover(std::move(shapes)).uncovered(strokes_of(edges, 0), effort_);
    }

    double tolerance_mm_;
    std::map<const Cavity*, std::optional<UprightWall>> walls_;
    Effort effort_;
};

}  // namespace

std::vector<std::vector<Demand>> seam_demands(const Target& target, double tolerance_mm) {
    Seams seams(tolerance_mm);
    std::vector<std::vector<Demand>> demands(target.cavities.size());
    for (std::size_t later = 0; later < demands.size(); ++later) {
        for (std::size_t earlier = 0; earlier < later; ++earlier) {
            const Cavity& a = *target.cavities[later];
            const Cavity& b = *target.cavities[earlier];
            if (!may_touch(a, b, target.blank.top())) {
                continue;
            }
            if (std::optional<Demand> demand = seams.between(a, b)) {
                demands[later].push_back(std::move(*demand));
            }
        }
    }
    return demands;
}

}  // namespace stanok::lessons
