// The measured surface as a net of patches, and the search for the patch nearest to a point.
#pragma once

#include <cstdint>
#include <vector>

#include <glm/mat3x3.hpp>

#include "cam/mould/surface/patch.hpp"
#include "cam/mould/surface/sections.hpp"

namespace stanok::cam::mould {

/// The place on the net that is nearest to a point.
struct Foot {
    std::uint32_t patch = 0;
    Vec2 st{0};
    double distance_mm = infinity;
};

/// May be read from many threads.
class Net {
public:
    /// The sections may come in any order. Throws what arrange() and match_sections() throw.
    explicit Net(std::vector<Section> sections);

    /// Arranged.
    const std::vector<Section>& sections() const { return sections_; }
    const std::vector<Patch>& patches() const { return patches_; }
    /// About the measurements, with the lines of their file.
    const Findings& findings() const { return findings_; }
    std::size_t point_count() const;

    /// `hint` is a patch that is likely to be near, such as the last answer.
    Foot nearest(Vec3 point, std::uint32_t hint = 0) const;

private:
    /// A box turned to lie along its patches, which are often long, thin and aslant.
    struct Node {
        glm::dmat3 to_local{1};
        Box3 box;
        std::uint32_t second = 0;  ///< The first child follows the node itself; 0 for a leaf.
        std::uint32_t patch = 0;

        double squared_distance(Vec3 point) const;
    };

    void build(std::span<std::uint32_t> indices);
    Foot foot_on(std::uint32_t patch, Vec3 point) const;

    Findings findings_;
    std::vector<Section> sections_;
    std::vector<Patch> patches_;
    std::vector<Vec2> widths_mm_;  ///< Of each patch across s and across t, at the least.
    std::vector<Node> nodes_;
};

}  // namespace stanok::cam::mould
