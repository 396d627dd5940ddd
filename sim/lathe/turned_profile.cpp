// The bands lie in a tree of boxes whose nodes never change, so a cut touches only the few bands near the
// tool, and copies share all the rest.
#include "sim/lathe/turned_profile.hpp"

#include <algorithm>
#include <span>

#include "interpreter/path.hpp"
#include "sim/lathe/band_outline.hpp"

namespace stanok::sim {

struct TurnedProfile::Node {
    Box2 box;
    std::size_t size = 0;
    std::shared_ptr<const Node> first;
    std::shared_ptr<const Node> second;
    std::vector<Band> bands;  ///< Of a leaf.
};

namespace {

using Node = TurnedProfile::Node;
using Tree = std::shared_ptr<const Node>;

constexpr std::size_t leaf_bands = 8;
constexpr double hair_mm = 1e-7;

/// Calls `visit` for each band whose box is `wanted`.
template <class Wanted, class Visit>
void search(const Tree& tree, const Wanted& wanted, const Visit& visit) {
    if (tree && wanted(tree->box)) {
        for (const Band& band : tree->bands) {
            if (wanted(band.bounds())) {
                visit(band);
            }
        }
        search(tree->first, wanted, visit);
        search(tree->second, wanted, visit);
    }
}

std::vector<Band> bands_of(const Tree& tree) {
    std::vector<Band> bands;
    search(tree, [](const Box2&) { return true; }, [&](const Band& band) { bands.push_back(band); });
    return bands;
}

Box2 bounds_of(std::span<const Band> bands) {
    Box2 box;
    for (const Band& band : bands) {
        box.include(band.bounds());
    }
    return box;
}

double area_of(Box2 box, const Box2& with = {}) {
    box.include(with);
    return box.size().x * box.size().y;
}

Tree pair_of(Tree first, Tree second) {
    Box2 box = first->box;
    box.include(second->box);
    const std::size_t size = first->size + second->size;
    return std::make_shared<const Node>(Node{box, size, std::move(first), std::move(second)});
}

Tree built(std::span<Band> bands) {
    if (bands.size() <= leaf_bands) {
        return bands.empty() ? nullptr
                             : std::make_shared<const Node>(Node{.box = bounds_of(bands),
                                                                 .size = bands.size(),
                                                                 .bands = {bands.begin(), bands.end()}});
    }
    const std::size_t half = bands.size() / 2;
    const auto halve_by = [&](auto key) {
        std::ranges::nth_element(bands, bands.begin() + static_cast<std::ptrdiff_t>(half), {}, key);
        return area_of(bounds_of(bands.first(half))) + area_of(bounds_of(bands.subspan(half)));
    };
    const auto radius = [](const Band& band) { return band.inner.at(band.low) + band.outer.at(band.low); };
    // By radius only where it pays well, as between a boss and the rim round it.
    const double by_radius = halve_by(radius);
    if (by_radius < 0.8 * halve_by(&Band::low)) {
        halve_by(radius);
    }
    return pair_of(built(bands.first(half)), built(bands.subspan(half)));
}

/// Either may be null. A pair that has grown lopsided is built anew.
Tree joined(Tree first, Tree second) {
    if (!first || !second) {
        return first ? first : second;
    }
    const bool lopsided = std::max(first->size, second->size) > 6 * std::min(first->size, second->size) + 64;
    Tree tree = pair_of(std::move(first), std::move(second));
    if (!lopsided) {
        return tree;
    }
    std::vector<Band> bands = bands_of(tree);
    return built(bands);
}

/// Without the bands that `sweep` may touch, and with `fresh`, each on the side that it enlarges least.
Tree replaced(const Tree& tree, const SweptConvex& sweep, std::span<Band> fresh) {
    if (fresh.empty() && !sweep.may_touch(tree->box)) {
        return tree;
    }
    if (!tree->first) {
        std::vector<Band> bands;
        bands.reserve(tree->size + fresh.size());
        std::ranges::copy_if(tree->bands, std::back_inserter(bands),
                             [&](const Band& band) { return !sweep.may_touch(band.bounds()); });
        bands.insert(bands.end(), fresh.begin(), fresh.end());
        return fresh.empty() && bands.size() == tree->size ? tree : built(bands);
    }
    const Box2& first = tree->first->box;
    const Box2& second = tree->second->box;
    const std::size_t for_second =
        std::ranges::partition(fresh, [&](const Band& band) {
            const Box2 box = band.bounds();
            return area_of(first, box) - area_of(first) <= area_of(second, box) - area_of(second);
        }).size();
    Tree one = replaced(tree->first, sweep, fresh.first(fresh.size() - for_second));
    Tree other = replaced(tree->second, sweep, fresh.last(for_second));
    return one == tree->first && other == tree->second ? tree : joined(std::move(one), std::move(other));
}

/// Gives the bounds of what it takes, and what is left of the bands that it may touch.
Box2 try_cut(const Tree& tree, const SweptConvex& sweep, std::vector<Band>& remains) {
    Box2 taken;
    search(
        tree, [&](const Box2& box) { return sweep.may_touch(box); },
        [&](const Band& band) { taken.include(sweep.cut(band, remains)); });
    return taken;
}

bool cut_tree(Tree& tree, const SweptConvex& sweep) {
    std::vector<Band> remains;
    remains.reserve(2 * leaf_bands);
    if (try_cut(tree, sweep, remains).empty()) {
        return false;
    }
    merge(remains);
    tree = replaced(tree, sweep, remains);
    return true;
}

}  // namespace

TurnedProfile::TurnedProfile(double radius_mm, double low_z, double high_z, double bore_radius_mm) {
    if (radius_mm > bore_radius_mm && high_z > low_z) {
        Band whole{low_z, high_z, {.radius = bore_radius_mm}, {.radius = radius_mm}};
        root_ = built({&whole, 1});
    }
}

TurnedProfile::TurnedProfile(std::span<const Vec2> side) {
    std::vector<Band> bands;
    for (std::size_t index = 1; index < side.size(); ++index) {
        const Vec2 from = side[index - 1];
        const Vec2 to = side[index];
        if (from.y != to.y && (from.x > 0 || to.x > 0)) {
            bands.push_back(band_under(from, to));
        }
    }
    root_ = built(bands);
}

bool TurnedProfile::cut(const Convex& tool, Vec2 from, Vec2 to) {
    const SweptConvex sweep(tool, from, to);
    const bool before_axis = cut_tree(root_, sweep);
    const bool beyond_axis = sweep.crosses_axis() && cut_tree(root_, SweptConvex(tool, from, to, true));
    return before_axis || beyond_axis;
}

bool TurnedProfile::cut(const Convex& tool, const gcode::Motion& motion) {
    const std::vector<Vec2> path = turning_path(motion);
    bool any = false;
    for (std::size_t index = 1; index < path.size(); ++index) {
        any = cut(tool, path[index - 1], path[index]) || any;
    }
    return any;
}

Box2 TurnedProfile::overlap(const Convex& tool, Vec2 from, Vec2 to) const {
    std::vector<Band> remains;
    const SweptConvex sweep(tool, from, to);
    Box2 taken = try_cut(root_, sweep, remains);
    if (sweep.crosses_axis()) {
        taken.include(try_cut(root_, SweptConvex(tool, from, to, true), remains));
    }
    return taken;
}

std::vector<Vec2> TurnedProfile::rings_at(double z) const {
    std::vector<Vec2> found;
    search(
        root_, [&](const Box2& box) { return box.min.y <= z + hair_mm && z - hair_mm <= box.max.y; },
        [&](const Band& band) {
            const double level = std::clamp(z, band.low, band.high);
            found.emplace_back(band.inner.at(level), band.outer.at(level));
        });
    std::ranges::sort(found, {}, [](Vec2 ring) { return ring.x; });
    std::vector<Vec2> rings;
    for (const Vec2 ring : found) {
        if (!rings.empty() && ring.x <= rings.back().y + hair_mm) {
            rings.back().y = std::max(rings.back().y, ring.y);
        } else {
            rings.push_back(ring);
        }
    }
    return rings;
}

double TurnedProfile::radius_at(double z) const {
    const std::vector<Vec2> rings = rings_at(z);
    return rings.empty() ? 0 : rings.back().y;
}

std::optional<double> TurnedProfile::top_at(double radius_mm) const {
    if (!root_) {
        return std::nullopt;
    }
    const Box2 met =
        overlap({{Vec2(0)}, hair_mm}, {radius_mm, root_->box.min.y}, {radius_mm, root_->box.max.y});
    return met.empty() ? std::nullopt : std::optional(met.max.y);
}

Box2 TurnedProfile::bounds() const {
    return root_ ? root_->box : Box2{};
}

double TurnedProfile::volume_mm3() const {
    double volume = 0;
    for (const Band& band : bands_of(root_)) {
        volume += band.outer.volume_mm3(band.low, band.high) - band.inner.volume_mm3(band.low, band.high);
    }
    return volume;
}

std::vector<ProfileLoop> TurnedProfile::outline(double tolerance_mm) const {
    return outline_of(bands_of(root_), tolerance_mm);
}

std::vector<Vec2> turning_path(const gcode::Motion& motion, double axis_x, double tolerance_mm) {
    std::vector<gcode::Position> positions{motion.from};
    gcode::flatten(motion, tolerance_mm, positions);
    std::vector<Vec2> path;
    path.reserve(positions.size());
    for (const gcode::Position& position : positions) {
        path.emplace_back(position.xyz.x - axis_x, position.xyz.z);
    }
    return path;
}

double volume_mm3(const ProfileLoop& loop) {
    double volume = 0;
    for (std::size_t index = 0; index < loop.size(); ++index) {
        const Vec2 from = loop[index];
        const Vec2 to = loop[(index + 1) % loop.size()];
        volume += (to.y - from.y) * (from.x * from.x + from.x * to.x + to.x * to.x);
    }
    return pi * volume / 3;
}

}  // namespace stanok::sim
