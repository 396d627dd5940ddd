// A tool path is its own spatial sort: sweeps that follow each other lie together. So the index is just
// boxes round runs of 8, 64 and 512 sweeps, which costs nothing to build and can be cut off at any moment.
#include "sim/stock/part.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "sim/stock/round_part.hpp"

namespace stanok::sim {
namespace {

constexpr std::size_t leaf_size = 8;
constexpr std::size_t branch_size = 64;
constexpr std::size_t chunk_size = 512;
constexpr double same_depth_mm = 1e-9;

template <class Bounds>
bool meets(const Bounds& box, const Box2& area) {
    return box.min.x <= area.max.x && box.max.x >= area.min.x && box.min.y <= area.max.y &&
           box.max.y >= area.min.y;
}

}  // namespace

struct Part::Chunk {
    /// A million of these must fit in memory, so what is rare or repeated is kept aside.
    struct Entry {
        Vec3 from;
        Vec3 to;
        std::uint32_t move;
        int line;
        std::uint16_t tip;
        std::uint16_t centre;
        std::int8_t turn;
    };

    std::vector<Entry> entries;
    std::vector<Tip> tips;
    std::vector<Vec2> centres;
    std::array<Box3, chunk_size / leaf_size> leaves;
    std::array<Box3, chunk_size / branch_size> branches;

    Sweep sweep(std::size_t index) const {
        const Entry& entry = entries[index];
        return {.from = entry.from,
                .to = entry.to,
                .centre = entry.turn != 0 ? centres[entry.centre] : Vec2(0),
                .turn = entry.turn,
                .tip = tips[entry.tip],
                .line = entry.line,
                .move = entry.move};
    }

    void add(const Sweep& sweep, const Box3& box) {
        if (tips.empty() || tips.back() != sweep.tip) {
            tips.push_back(sweep.tip);
        }
        leaves[entries.size() / leaf_size].include(box);
        branches[entries.size() / branch_size].include(box);
        entries.push_back({sweep.from, sweep.to, sweep.move, sweep.line,
                           static_cast<std::uint16_t>(tips.size() - 1),
                           static_cast<std::uint16_t>(centres.size()), static_cast<std::int8_t>(sweep.turn)});
        if (sweep.turn != 0) {
            centres.push_back(sweep.centre);
        }
    }
};

/// Visits the sweeps in order. `z` is read afresh at each step, so `visit` may lower it.
template <class Visit>
void Part::search(const Box2& area, const double& z, SweepRange range, Visit visit) const {
    const std::size_t end = round_ ? 0 : std::min(range.end, size_);
    const auto misses = [&](const Box3& box) { return !meets(box, area) || box.min.z > z; };
    const auto next = [](std::size_t index, std::size_t run) { return (index / run + 1) * run; };
    for (std::size_t index = range.begin; index < end;) {
        if (misses(chunk_bounds_[index / chunk_size])) {
            index = next(index, chunk_size);
            continue;
        }
        const Chunk& chunk = *chunks_[index / chunk_size];
        if (misses(chunk.branches[index % chunk_size / branch_size])) {
            index = next(index, branch_size);
        } else if (misses(chunk.leaves[index % chunk_size / leaf_size])) {
            index = next(index, leaf_size);
        } else {
            for (const std::size_t stop = std::min(end, next(index, leaf_size)); index < stop; ++index) {
                const Sweep sweep = chunk.sweep(index % chunk_size);
                if (sweep.lowest() <= z && meets(sweep.bounds(), area)) {
                    visit(index, sweep);
                }
            }
        }
    }
}

Part::Part(Blank blank) : blank_(std::move(blank)) {
    if (blank_.is_round()) {
        round_ = blank_.shape == BlankShape::bar ? make_bar_part(blank_) : make_turned_part(blank_);
    }
}

void Part::cut(const Sweep& sweep) {
    if (round_) {
        throw UserError("round-stock", msg("This works only on a block, not on round stock."));
    }
    const Box2 plan = sweep.bounds();
    if (sweep.lowest() >= blank_.top() || !meets(plan, blank_.outline())) {
        return;
    }
    if (size_ % chunk_size == 0) {
        chunks_.push_back(std::make_shared<Chunk>());
        chunks_.back()->entries.reserve(size_ > 0 ? chunk_size : leaf_size);
        chunk_bounds_.emplace_back();
    } else if (chunks_.back().use_count() > 1) {
        chunks_.back() = std::make_shared<Chunk>(*chunks_.back());
    }
    const Box3 box{{plan.min, sweep.lowest()}, {plan.max, blank_.top()}};
    chunks_.back()->add(sweep, box);
    chunk_bounds_.back().include(box);
    ++size_;
}

void Part::cut(const gcode::Motion& motion, const Cutter& cutter, int line, std::uint32_t move) {
    if (round_) {
        if (round_.use_count() > 1) {
            round_ = round_->first(size_);
        }
        round_->cut(motion, cutter, {line, move});
        size_ = round_->size();
        return;
    }
    std::vector<Sweep> sweeps;
    add_sweeps(motion, tip_of(cutter), sweeps, line, move);
    for (const Sweep& sweep : sweeps) {
        cut(sweep);
    }
}

Sweep Part::sweep(std::size_t index) const {
    if (round_) {  // its cuts have no such shape, but they too come from a line and a move
        const CutSource source = round_->source(index);
        return {.line = source.line, .move = source.move};
    }
    return chunks_[index / chunk_size]->sweep(index % chunk_size);
}

std::size_t Part::sweeps_before(std::size_t move) const {
    std::size_t low = 0;
    for (std::size_t high = size_; low < high;) {
        const std::size_t middle = (low + high) / 2;
        if (sweep(middle).move < move) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

Part Part::first(std::size_t count) const {
    if (count >= size_) {
        return *this;
    }
    Part earlier(blank_);
    if (round_) {
        earlier.round_ = round_->first(count);
        earlier.size_ = count;
        return earlier;
    }
    const auto whole = static_cast<std::ptrdiff_t>(count / chunk_size);
    earlier.chunks_.assign(chunks_.begin(), chunks_.begin() + whole);
    earlier.chunk_bounds_.assign(chunk_bounds_.begin(), chunk_bounds_.begin() + whole);
    earlier.size_ = count - count % chunk_size;
    for (std::size_t index = earlier.size_; index < count; ++index) {
        earlier.cut(sweep(index));
    }
    return earlier;
}

Part Part::within(const Box2& area) const {
    if (round_) {
        return *this;
    }
    Part local(blank_);
    search(area, infinity, {}, [&](std::size_t, const Sweep& sweep) { local.cut(sweep); });
    return local;
}

std::vector<std::size_t> Part::near(const Box2& area, double z, SweepRange range) const {
    std::vector<std::size_t> found;
    search(area, z, range, [&](std::size_t index, const Sweep&) { found.push_back(index); });
    return found;
}

Box2 Part::bounds(SweepRange range) const {
    Box3 box;
    const std::size_t end = std::min(range.end, size_);
    if (round_) {
        return range.begin < end ? blank_.outline() : Box2();
    }
    for (std::size_t index = range.begin; index < end; index += leaf_size - index % leaf_size) {
        box.include(chunks_[index / chunk_size]->leaves[index % chunk_size / leaf_size]);
    }
    return {box.min, box.max};
}

Surface Part::surface_at(Vec2 point, SweepRange range) const {
    if (!blank_.outline().contains(point)) {
        return {.z = blank_.bottom()};
    }
    if (round_) {
        const Vec3 middle(point, blank_.box.centre().z);
        const double reach = blank_.box.size().z;
        const std::vector<Span> wood = round_->wood_spans(middle, {0, 0, 1}, {-reach, reach});
        return {.z = wood.empty() ? blank_.bottom() : middle.z + wood.back().to};
    }
    Surface surface{.z = blank_.top()};
    double to_beat = surface.z - same_depth_mm;
    search({point, point}, to_beat, range, [&](std::size_t index, const Sweep& sweep) {
        const double z = sweep.height_at(point);
        if (z <= to_beat) {
            surface = {std::max(z, blank_.bottom()), index};
            to_beat = z > blank_.bottom() ? z - same_depth_mm : -infinity;
        }
    });
    return surface;
}

}  // namespace stanok::sim
