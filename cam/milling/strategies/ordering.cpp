#include "cam/milling/strategies/ordering.hpp"

#include <algorithm>

namespace stanok::cam {

std::vector<std::size_t> nearest_first(std::span<const Vec2> places, Vec2 start) {
    std::vector<std::pair<Vec2, std::size_t>> left;
    for (const Vec2 place : places) {
        left.emplace_back(place, left.size());
    }
    // Sorted by X, so that the search can stop where X alone is too far.
    const auto x_of = [](const auto& entry) { return entry.first.x; };
    std::ranges::stable_sort(left, {}, x_of);
    std::vector<std::size_t> order;
    while (!left.empty()) {
        const auto middle = std::ranges::lower_bound(left, start.x, {}, x_of) - left.begin();
        auto best = left.end();
        double least = infinity;
        for (const int step : {1, -1}) {
            for (auto index = step > 0 ? middle : middle - 1; index >= 0 && index < std::ssize(left);
                 index += step) {
                const Vec2 way = (left.begin() + index)->first - start;
                if (way.x * way.x >= least) {
                    break;
                }
                if (glm::dot(way, way) < least) {
                    least = glm::dot(way, way);
                    best = left.begin() + index;
                }
            }
        }
        start = best->first;
        order.push_back(best->second);
        left.erase(best);
    }
    return order;
}

void sort_nearest_first(std::vector<Chain>& paths, Vec2 start) {
    sort_nearest_first(paths, start, [](const Chain& path) { return path.front().from; });
}

Chain begun_at(const Chain& loop, double distance_mm) {
    Chain turned = stretch_of(loop, distance_mm, infinity);
    const Chain rest = stretch_of(loop, 0, distance_mm);
    turned.insert(turned.end(), rest.begin(), rest.end());
    if (turned.empty()) {
        return loop;
    }
    turned.back().to = turned.front().from;
    return turned;
}

}  // namespace stanok::cam
