// The exact model of the wood: a blank less the sweeps that have cut it, in order, behind a spatial index.
// No grid is involved. Copies are cheap and independent, and a const Part may be read from many threads.
// A round blank hands its cuts to a RoundPart, and has no sweeps: those are for blocks alone.
#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "sim/shop/setup.hpp"
#include "sim/stock/sweep.hpp"

namespace stanok::sim {

class RoundPart;

/// Sweeps from `begin` up to but not including `end`.
struct SweepRange {
    std::size_t begin = 0;
    std::size_t end = std::numeric_limits<std::size_t>::max();
};

struct Surface {
    double z = 0;                      ///< The blank's bottom where it is cut through, and off the blank.
    std::optional<std::size_t> sweep;  ///< The first one to cut this deep; none where nothing has cut.
};

class Part {
public:
    Part() = default;
    explicit Part(Blank blank);

    const Blank& blank() const { return blank_; }
    /// Null for a block.
    const RoundPart* round() const { return round_.get(); }
    /// Ignores a sweep that stays clear of the blank's box.
    void cut(const Sweep& sweep);
    /// Cuts all the sweeps of a motion, with no checks.
    void cut(const gcode::Motion& motion, const Cutter& cutter, int line = 0, std::uint32_t move = 0);

    std::size_t size() const { return size_; }
    Sweep sweep(std::size_t index) const;
    /// How many sweeps come from moves before this one.
    std::size_t sweeps_before(std::size_t move) const;
    /// As it was after `count` sweeps.
    Part first(std::size_t count) const;
    /// With only the sweeps that reach into `area`: quicker for many queries there.
    Part within(const Box2& area) const;

    /// Indices, in order, of the sweeps whose bounds meet `area` and whose tip goes to `z` or below.
    std::vector<std::size_t> near(const Box2& area, double z = infinity, SweepRange range = {}) const;
    /// Holds the sweeps of `range` in plan, and perhaps a few of their neighbours.
    Box2 bounds(SweepRange range = {}) const;

    Surface surface_at(Vec2 point, SweepRange range = {}) const;
    double height_at(Vec2 point) const { return surface_at(point).z; }

private:
    struct Chunk;
    template <class Visit>
    void search(const Box2& area, const double& z, SweepRange range, Visit visit) const;

    Blank blank_;
    std::size_t size_ = 0;
    std::vector<std::shared_ptr<Chunk>> chunks_;
    std::vector<Box3> chunk_bounds_;
    std::shared_ptr<RoundPart> round_;  ///< Shared by copies until one of them cuts.
};

}  // namespace stanok::sim
