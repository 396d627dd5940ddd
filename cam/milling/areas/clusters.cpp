#include "cam/milling/areas/clusters.hpp"

#include <algorithm>
#include <iterator>

#include "sim/stock/parallel.hpp"

namespace stanok::cam {

std::vector<std::size_t> earlier_round(const LineIndex& boxes, std::size_t inner) {
    const Vec2 middle = boxes.lines()[inner].at(0.5);
    std::vector<std::size_t> found;
    boxes.any_near({middle, middle}, [&](std::size_t outer) {
        if (outer < inner) {
            found.push_back(outer);
        }
        return false;
    });
    std::ranges::sort(found, std::greater());
    return found;
}

std::vector<std::vector<std::size_t>> clusters_of(const std::vector<Box2>& boxes) {
    const LineIndex index = index_of(boxes);
    std::vector<bool> placed(boxes.size());
    std::vector<std::vector<std::size_t>> clusters;
    for (std::size_t seed = 0; seed < boxes.size(); ++seed) {
        if (placed[seed]) {
            continue;
        }
        placed[seed] = true;
        std::vector<std::size_t>& members = clusters.emplace_back(1, seed);
        for (std::size_t next = 0; next < members.size(); ++next) {
            index.any_near(boxes[members[next]], [&](std::size_t other) {
                if (!placed[other]) {
                    placed[other] = true;
                    members.push_back(other);
                }
                return false;
            });
        }
        std::ranges::sort(members);
    }
    return clusters;
}

Region by_clusters(const std::vector<Box2>& boxes,
                   const std::function<Region(std::span<const std::size_t>)>& work) {
    if (boxes.size() == 1) {
        return work(std::vector<std::size_t>{0});
    }
    const std::vector<std::vector<std::size_t>> clusters = clusters_of(boxes);
    std::vector<Region> results(clusters.size());
    sim::for_each_in_parallel(clusters.size(),
                              [&](std::size_t cluster) { results[cluster] = work(clusters[cluster]); });
    Region all;
    for (Region& result : results) {
        std::ranges::move(result, std::back_inserter(all));
    }
    return all;
}

void add_boxes(std::span<const Patch> region, double margin_mm, std::vector<Box2>& boxes) {
    for (const Patch& patch : region) {
        boxes.push_back(box_of(patch.loops[0]).grown(margin_mm));
    }
}

}  // namespace stanok::cam
