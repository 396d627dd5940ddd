#include "sim/lathe/band_outline.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "base/segments.hpp"

namespace stanok::sim {
namespace {

/// An edge of a band with the wood on its left: outer edges run up, and inner ones down.
struct Run {
    BandEdge edge;
    Vec2 from{0};
    Vec2 to{0};
};

void add_points(const Run& run, double tolerance_mm, ProfileLoop& loop) {
    loop.push_back(run.from);
    const BandEdge& edge = run.edge;
    if (const double size = std::abs(edge.bulge); size > 0) {
        const auto angle_at = [&](double z) { return std::asin(std::clamp((z - edge.z) / size, -1.0, 1.0)); };
        const double first = angle_at(run.from.y);
        const double turn = angle_at(run.to.y) - first;
        const int steps = static_cast<int>(std::ceil(std::abs(turn) / std::sqrt(8 * tolerance_mm / size)));
        for (int step = 1; step < steps; ++step) {
            const double angle = first + turn * step / steps;
            loop.emplace_back(edge.radius + edge.bulge * std::cos(angle), edge.z + size * std::sin(angle));
        }
    }
    loop.push_back(run.to);
}

/// Keeps the point farthest from each chord until none is too far (Douglas and Peucker).
ProfileLoop thinned(ProfileLoop loop, double tolerance_mm) {
    const auto lowest = [](Vec2 a, Vec2 b) { return std::tie(a.y, a.x) < std::tie(b.y, b.x); };
    std::ranges::rotate(loop, std::ranges::min_element(loop, lowest));
    loop.push_back(loop.front());
    ProfileLoop kept;
    std::size_t from = 0;
    std::vector<std::size_t> ends{loop.size() - 1};
    while (!ends.empty()) {
        const std::size_t to = ends.back();
        std::size_t farthest = from;
        double most = tolerance_mm;
        for (std::size_t index = from + 1; index < to; ++index) {
            // Among the equal steps of a staircase the middle one wins, or the work would grow as a square.
            const double share = static_cast<double>(index - from) / static_cast<double>(to - from);
            const double distance = distance_to_segment(loop[index], loop[from], loop[to]);
            const double weighed = distance * (1 + 0.01 * share * (1 - share));
            if (weighed > most) {
                most = weighed;
                farthest = index;
            }
        }
        if (farthest == from) {
            kept.push_back(loop[from]);
            from = to;
            ends.pop_back();
        } else {
            ends.push_back(farthest);
        }
    }
    return kept;
}

}  // namespace

std::vector<ProfileLoop> outline_of(std::span<const Band> bands, double tolerance_mm) {
    std::vector<Run> runs;
    runs.reserve(2 * bands.size());
    const auto add_run = [&](const BandEdge& edge, double from, double to) {
        runs.push_back({edge, {std::max(edge.at(from), 0.0), from}, {std::max(edge.at(to), 0.0), to}});
    };
    for (const Band& band : bands) {
        add_run(band.outer, band.low, band.high);
        add_run(band.inner, band.high, band.low);
    }
    // As many runs leave each level as arrive at it, and from the axis outward they pair off in order.
    const auto sorted_by = [&](Vec2 Run::* end) {
        std::vector<std::size_t> order(runs.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [&](std::size_t index) {
            return std::tuple((runs[index].*end).y, (runs[index].*end).x, index);
        });
        return order;
    };
    const std::vector<std::size_t> arriving = sorted_by(&Run::to);
    const std::vector<std::size_t> leaving = sorted_by(&Run::from);
    std::vector<std::size_t> next(runs.size());
    for (std::size_t rank = 0; rank < runs.size(); ++rank) {
        next[arriving[rank]] = leaving[rank];
    }
    std::vector<ProfileLoop> loops;
    std::vector<bool> used(runs.size());
    for (const std::size_t first : leaving) {
        ProfileLoop loop;
        for (std::size_t index = first; !used[index]; index = next[index]) {
            used[index] = true;
            add_points(runs[index], tolerance_mm / 2, loop);
        }
        if (!loop.empty()) {
            loop = thinned(std::move(loop), tolerance_mm / 2);
        }
        if (loop.size() > 2) {
            loops.push_back(std::move(loop));
        }
    }
    return loops;
}

}  // namespace stanok::sim
