// Finds, by their boxes, which shapes can have to do with each other.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "cam/drawing/line_index.hpp"
#include "cam/milling/areas/region.hpp"

namespace stanok::cam {

/// Of the boxes that `box_in` finds in `items`, by their numbers.
template <class Item, class BoxIn = std::identity>
LineIndex index_of(const std::vector<Item>& items, BoxIn box_in = {}) {
    Chain diagonals;
    for (const Item& item : items) {
        const Box2& box = std::invoke(box_in, item);
        diagonals.push_back({box.min, box.max});
    }
    return LineIndex(std::move(diagonals));
}

/// The boxes before `inner` that hold its middle, the last first.
std::vector<std::size_t> earlier_round(const LineIndex& boxes, std::size_t inner);
/// The numbers of the boxes that meet, directly or through others, each cluster in order.
std::vector<std::vector<std::size_t>> clusters_of(const std::vector<Box2>& boxes);

/// Clipper's time grows with the square of what it is given at once, so things whose boxes lie apart are
/// worked on separately, side by side. `work` gets the numbers of the boxes in one cluster, in order.
Region by_clusters(const std::vector<Box2>& boxes,
                   const std::function<Region(std::span<const std::size_t>)>& work);
void add_boxes(std::span<const Patch> region, double margin_mm, std::vector<Box2>& boxes);

}  // namespace stanok::cam
