#include "cam/mould/surface/net.hpp"

#include <algorithm>
#include <numeric>

#include <glm/matrix.hpp>

#include "cam/mould/surface/arrangement.hpp"
#include "cam/mould/surface/matching.hpp"
#include "cam/mould/surface/polyline.hpp"

namespace stanok::cam::mould {
namespace {

/// Its rows are the patch's longer direction, the one square to that, and the normal.
glm::dmat3 axes_along(const Patch& patch) {
    const Vec3 along = patch.at({1, 0.5}) - patch.at({0, 0.5});
    const Vec3 across = patch.at({0.5, 1}) - patch.at({0.5, 0});
    const Vec3 first = unit_vector(glm::length(along) > glm::length(across) ? along : across);
    const Vec3 normal = unit_vector(glm::cross(along, across));
    return normal == Vec3(0) ? glm::dmat3(1)
                             : glm::transpose(glm::dmat3(first, glm::cross(normal, first), normal));
}

Vec2 widths_of(const Patch& patch) {
    const auto& [a, b, c, d] = patch.corners;
    const auto gap = [](Vec3 from, Vec3 to, Vec3 other_from, Vec3 other_to) {
        return std::min({distance_to_segment(other_from, from, to), distance_to_segment(other_to, from, to),
                         distance_to_segment(from, other_from, other_to),
                         distance_to_segment(to, other_from, other_to)});
    };
    return {gap(a, c, b, d), gap(a, b, c, d)};
}

}  // namespace

Net::Net(std::vector<Section> sections)
    : sections_(arrange(std::move(sections), findings_)), patches_(match_sections(sections_)) {
    std::ranges::transform(patches_, std::back_inserter(widths_mm_), widths_of);
    std::vector<std::uint32_t> indices(patches_.size());
    std::iota(indices.begin(), indices.end(), 0);
    build(indices);
}

std::size_t Net::point_count() const {
    std::size_t count = 0;
    for (const Section& section : sections_) {
        count += section.points.size();
    }
    return count;
}

void Net::build(std::span<std::uint32_t> indices) {
    const std::size_t half = indices.size() / 2;
    Node node{.to_local = axes_along(patches_[indices[half]]), .patch = indices[half]};
    const auto middle_of = [&](std::uint32_t index) { return node.to_local * patches_[index].at(Vec2(0.5)); };
    Box3 middles;
    for (const std::uint32_t index : indices) {
        middles.include(middle_of(index));
        for (const Vec3 corner : patches_[index].corners) {
            node.box.include(node.to_local * corner);
        }
    }
    const std::size_t place = nodes_.size();
    nodes_.push_back(node);
    if (half == 0) {
        return;
    }
    const Vec3 size = middles.size();
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : 1 + static_cast<int>(size.z > size.y);
    std::ranges::nth_element(indices, indices.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](std::uint32_t index) { return middle_of(index)[axis]; });
    build(indices.first(half));
    nodes_[place].second = static_cast<std::uint32_t>(nodes_.size());
    build(indices.subspan(half));
}

inline double Net::Node::squared_distance(Vec3 point) const {
    const Vec3 local = to_local * point;
    const Vec3 beyond = local - glm::clamp(local, box.min, box.max);
    return glm::dot(beyond, beyond);
}

Foot Net::foot_on(std::uint32_t patch, Vec3 point) const {
    const Vec2 st = patches_[patch].nearest(point);
    return {patch, st, glm::distance(point, patches_[patch].at(st))};
}

Foot Net::nearest(Vec3 point, std::uint32_t hint) const {
    Foot best = foot_on(hint, point);
    // Over the inside of a patch, and much nearer to it than to its sides, no neighbour can be nearer.
    const Vec2 to_sides = glm::min(best.st, 1.0 - best.st) * widths_mm_[hint];
    if (best.distance_mm < 0.5 * std::min({to_sides.x, to_sides.y, 2.0})) {
        return best;
    }
    std::array<std::uint32_t, 24> waiting{};  // deeper than the tree of the most patches
    for (std::size_t count = 1; count > 0;) {
        const std::uint32_t place = waiting[--count];
        const Node& node = nodes_[place];
        if (node.squared_distance(point) >= best.distance_mm * best.distance_mm) {
            continue;
        }
        if (node.second != 0) {
            waiting[count++] = node.second;
            waiting[count++] = place + 1;
        } else if (node.patch != hint) {
            const Foot foot = foot_on(node.patch, point);
            best = foot.distance_mm < best.distance_mm ? foot : best;
        }
    }
    return best;
}

}  // namespace stanok::cam::mould
