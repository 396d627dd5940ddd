// The exact questions that one cut answers: what it takes from a line, and how far it is from a point.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/rotary/cut.hpp"

namespace stanok::sim::rotary {

/// In place of a cut's index: the blank's own surface.
inline constexpr std::uint32_t uncut = 0xffffffff;

/// A stretch of wood on a line, and the cuts that made its ends.
struct WoodSpan {
    double from = 0;
    double to = 0;
    std::uint32_t from_cut = uncut;
    std::uint32_t to_cut = uncut;
};

/// In order and apart.
using Wood = std::vector<WoodSpan>;

/// What would be left thinner than 0.0002 mm goes too.
void remove(Wood& wood, Span gap, std::uint32_t cut);

struct Line {
    Vec3 origin{0};
    Vec3 direction{0};  ///< Of length 1.

    Vec3 at(double distance) const { return origin + direction * distance; }
};

/// The distance from a solid, negative inside it, and the way in which that grows.
struct Clearance {
    double mm = infinity;
    Vec3 normal{0};
};

/// Of a point, given from the very tip, from a cutter that stands still.
Clearance clearance(const Tip& tip, Vec3 point);

/// A stretch of a cut, in which the bar turns by 30 degrees at most. Its time runs from -1 to 1.
struct Passage {
    Tip tip;
    Vec3 middle{0};     ///< The tip at time 0.
    Vec3 half_move{0};  ///< From there to the end.
    Vec3 upright{0};    ///< The radius that stands upright at time 0.
    double half_turn = 0;

    /// Takes what the cutter sweeps out of `wood`, within `limits`. Surfaces are found to `tolerance_mm`.
    void subtract(const Line& line, Span limits, double tolerance_mm, Wood& wood, std::uint32_t cut) const;
    /// Lowers `least` to the point's clearance from what the cutter sweeps, within 0.0002 mm. Inside, that is
    /// the depth in the cutter at the moment when it is greatest. True if it did.
    bool lower(Vec3 point, Clearance& least) const;
};

/// Calls `visit` with the passages that make up the stretch `times` of `cut`.
template <class Visit>
void for_each_passage(const Cut& cut, Span times, Visit visit) {
    const int count = 1 + static_cast<int>(std::abs(cut.angle.length()) * times.length() / (pi / 6));
    const double half = times.length() / (2 * count);
    for (int index = 0; index < count; ++index) {
        const double time = times.from + half * (2 * index + 1);
        visit(Passage{cut.tip, glm::mix(cut.from, cut.to, time), (cut.to - cut.from) * half,
                      radial(cut.angle.from + cut.angle.length() * time), cut.angle.length() * half});
    }
}

/// The same for all the stretches in which it may be in `sector`.
template <class Visit>
void for_each_passage(const Cut& cut, const Sector& sector, Visit visit) {
    cut.for_each_visit(sector, [&](Span times, double) { for_each_passage(cut, times, visit); });
}

}  // namespace stanok::sim::rotary
