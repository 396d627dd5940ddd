// A bar and its cuts in order, behind an index. Copies are cheap and independent.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "sim/rotary/passage.hpp"

namespace stanok::sim::rotary {

/// A clearance, and the cut that it is from.
struct Nearest : Clearance {
    std::uint32_t cut = uncut;
};

class Bar {
public:
    explicit Bar(const Blank& blank);

    const RoundAxis& axis() const { return axis_; }
    Span along() const { return {axis_.from_mm, axis_.to_mm}; }
    /// From the bore's, or 0, to the outside.
    Span radii() const { return radii_; }

    /// Ignores a cut that stays clear of the blank.
    void add(Cut cut);
    std::size_t size() const { return size_; }
    const Cut& operator[](std::size_t index) const {
        return chunks_[index / chunk_size]->cuts[index % chunk_size];
    }
    Bar first(std::size_t count) const;
    /// In order, the cuts from `begin` on that may reach into `sector`.
    std::vector<std::uint32_t> near(const Sector& sector, std::size_t begin = 0) const;

    /// The blank's own wood on a radius.
    Wood whole_radius() const { return {{radii_.from, radii_.to}}; }
    /// Exact. `cuts` must hold all that reach it, and is quickest with those first that cut deepest.
    Wood on_radius(double x, double angle, std::span<const std::uint32_t> cuts) const;
    Wood on_line(const Line& line, Span limits) const;

    /// How deep a point is in the blank, its ends aside; negative outside it. Normals here point into the
    /// wood.
    Clearance depth_in_blank(Vec3 point) const;
    /// Lowers `least` by these cuts. It is exact only within `range_mm` of them.
    void lower(std::span<const std::uint32_t> cuts, Vec3 point, double range_mm, Nearest& least) const;
    /// The same by the blank and all the cuts: positive in the wood.
    Nearest depth_in_wood(Vec3 point, double range_mm) const;

private:
    static constexpr std::size_t leaf_size = 16;
    static constexpr std::size_t chunk_size = 256;

    struct Chunk {
        std::vector<Cut> cuts;
        std::array<Sector, chunk_size / leaf_size> leaves;
        Sector bounds;
    };

    RoundAxis axis_;
    Span radii_;
    std::size_t size_ = 0;
    std::vector<std::shared_ptr<Chunk>> chunks_;
};

}  // namespace stanok::sim::rotary
