// In which order paths are cut, and where a loop is begun.
#pragma once

#include <span>
#include <vector>

#include "cam/drawing/contour.hpp"

namespace stanok::cam {

/// An order of visits that always goes on to the nearest place.
std::vector<std::size_t> nearest_first(std::span<const Vec2> places, Vec2 start);

/// Sorts `items` so, by the place that `place_of` gives for each.
template <class Item, class PlaceOf>
void sort_nearest_first(std::vector<Item>& items, Vec2 start, const PlaceOf& place_of) {
    std::vector<Vec2> places;
    for (const Item& item : items) {
        places.push_back(place_of(item));
    }
    std::vector<Item> sorted;
    for (const std::size_t index : nearest_first(places, start)) {
        sorted.push_back(std::move(items[index]));
    }
    items = std::move(sorted);
}

/// By their starts.
void sort_nearest_first(std::vector<Chain>& paths, Vec2 start);

/// The same closed loop, begun `distance_mm` along it.
Chain begun_at(const Chain& loop, double distance_mm);

}  // namespace stanok::cam
