// The blank's underside is crossed by close rows. Each row's runs of wood come exactly from the sweeps, and
// runs that overlap in neighbouring rows are one piece.
#include "sim/stock/loose.hpp"

#include <algorithm>
#include <cmath>

namespace stanok::sim {
namespace {

constexpr double row_pitch_mm = 0.2;
constexpr double most_rows = 20'000;
constexpr double skin_mm = 0.001;  // a floor thinner than this holds nothing
constexpr double crumb_mm2 = 10;
constexpr double clamp_reach_mm = 0.5;

struct Run {
    Span x;
    double y = 0;
    std::size_t parent = 0;
};

struct Piece : LoosePiece {
    bool held = false;
};

class Underside {
public:
    /// Of the wood within `area`, after the first `count` sweeps.
    Underside(const Part& part, const Box2& area, std::size_t count)
        : area_(area), outline_(part.blank().outline()) {
        pitch_ = outline_.size().y / std::min(most_rows, std::ceil(outline_.size().y / row_pitch_mm));
        first_row_ = row_from(area.min.y);
        std::vector<std::vector<Span>> gaps(static_cast<std::size_t>(row_from(area.max.y) - first_row_));
        const double z = part.blank().bottom() + skin_mm;
        for (const std::size_t index : part.near(area, z, {.end = count})) {
            const Sweep sweep = part.sweep(index);
            const Box2 box = sweep.bounds();
            const int end = row_from(std::min(box.max.y, area.max.y));
            for (int row = row_from(std::max(box.min.y, area.min.y)); row < end; ++row) {
                sweep.add_spans({0, y_of(row), z}, {1, 0}, gaps[static_cast<std::size_t>(row - first_row_)]);
            }
        }
        std::size_t previous = 0;
        for (std::size_t row = 0; row < gaps.size(); ++row) {
            const std::size_t current = runs_.size();
            add_runs(gaps[row], y_of(first_row_ + static_cast<int>(row)));
            join_rows(previous, current);
            previous = current;
        }
    }

    /// Wood that goes on beyond the area counts as held.
    std::vector<Piece> pieces(std::span<const Clamp> clamps) {
        std::vector<Piece> by_root;
        std::vector<std::size_t> slots(runs_.size());
        for (std::size_t index = 0; index < runs_.size(); ++index) {
            const Run& run = runs_[index];
            const std::size_t first = root(index);
            if (first == index) {
                slots[index] = by_root.size();
                by_root.emplace_back().inside = {(run.x.from + run.x.to) / 2, run.y};
            }
            Piece& piece = by_root[slots[first]];
            const Box2 strip{{run.x.from, run.y - pitch_ / 2}, {run.x.to, run.y + pitch_ / 2}};
            piece.bounds.include(strip);
            piece.area_mm2 += run.x.length() * pitch_;
            piece.held = piece.held || held(strip, clamps);
        }
        return by_root;
    }

    bool is_held(Vec2 point, std::span<const Clamp> clamps) {
        const auto holder = std::ranges::find_if(runs_, [&](const Run& run) {
            return run.y == point.y && run.x.from <= point.x && point.x <= run.x.to;
        });
        const std::size_t wanted =
            holder == runs_.end() ? 0 : root(static_cast<std::size_t>(holder - runs_.begin()));
        for (std::size_t index = 0; index < runs_.size(); ++index) {
            const Run& run = runs_[index];
            if (root(index) == wanted &&
                held({{run.x.from, run.y - pitch_ / 2}, {run.x.to, run.y + pitch_ / 2}}, clamps)) {
                return true;
            }
        }
        return false;
    }

private:
    int row_from(double y) const { return static_cast<int>(std::ceil((y - outline_.min.y) / pitch_ - 0.5)); }
    double y_of(int row) const { return outline_.min.y + (row + 0.5) * pitch_; }

    void add_runs(std::vector<Span>& gaps, double y) {
        gaps.push_back({area_.max.x, infinity});
        std::ranges::sort(gaps, {}, &Span::from);
        double x = area_.min.x;
        for (const Span& gap : gaps) {
            if (gap.from > x + skin_mm) {
                runs_.push_back({{x, gap.from}, y, runs_.size()});
            }
            x = std::max(x, gap.to);
        }
    }

    void join_rows(std::size_t below, std::size_t current) {
        for (std::size_t above = current; below < current && above < runs_.size();) {
            const Span& lower = runs_[below].x;
            const Span& upper = runs_[above].x;
            if (lower.from < upper.to && upper.from < lower.to) {
                const std::size_t first = root(below);
                const std::size_t second = root(above);
                runs_[std::max(first, second)].parent = std::min(first, second);
            }
            ++(lower.to < upper.to ? below : above);
        }
    }

    std::size_t root(std::size_t run) {
        while (runs_[run].parent != run) {
            run = runs_[run].parent = runs_[runs_[run].parent].parent;
        }
        return run;
    }

    bool held(const Box2& strip, std::span<const Clamp> clamps) const {
        const Box2 reach = strip.grown(pitch_ / 2);
        for (int axis = 0; axis < 2; ++axis) {
            if ((reach.min[axis] <= area_.min[axis] &&
                 (clamps.empty() || area_.min[axis] > outline_.min[axis])) ||
                (reach.max[axis] >= area_.max[axis] &&
                 (clamps.empty() || area_.max[axis] < outline_.max[axis]))) {
                return true;
            }
        }
        return std::ranges::any_of(clamps, [&](const Clamp& clamp) {
            return strip.grown(clamp_reach_mm).overlaps({clamp.box.min, clamp.box.max});
        });
    }

    Box2 area_;
    Box2 outline_;
    double pitch_;
    int first_row_;
    std::vector<Run> runs_;
};

std::span<const Clamp> if_any_holds(std::span<const Clamp> clamps, const Blank& blank) {
    const bool holds = std::ranges::any_of(clamps, [&](const Clamp& clamp) {
        return blank.outline().grown(clamp_reach_mm).overlaps({clamp.box.min, clamp.box.max});
    });
    return holds ? clamps : std::span<const Clamp>();
}

}  // namespace

std::vector<LoosePiece> loose_pieces(const Part& part, std::span<const Clamp> clamps) {
    const Blank& blank = part.blank();
    if (part.near(blank.outline(), blank.bottom() + skin_mm).empty()) {
        return {};
    }
    std::vector<Piece> pieces =
        Underside(part, blank.outline(), part.size()).pieces(if_any_holds(clamps, blank));
    std::erase_if(pieces, [](const Piece& piece) { return piece.area_mm2 < crumb_mm2; });
    std::ranges::stable_sort(pieces, std::greater(), &Piece::area_mm2);
    if (clamps.empty() && !pieces.empty() && std::ranges::none_of(pieces, &Piece::held)) {
        pieces.front().held = true;  // all its edges were trimmed, so something else must hold it
    }
    std::erase_if(pieces, [](const Piece& piece) { return piece.held; });
    return {pieces.begin(), pieces.end()};
}

std::size_t freeing_sweep(const Part& part, std::span<const Clamp> clamps, const LoosePiece& piece) {
    const Box2 outline = part.blank().outline();
    const Box2 round = piece.bounds.grown(25);  // wide enough to hold the piece before a finishing pass
    const Box2 area{glm::max(round.min, outline.min), glm::min(round.max, outline.max)};
    const std::vector<std::size_t> through = part.near(area, part.blank().bottom() + skin_mm);
    const auto freeing = std::ranges::partition_point(through, [&](std::size_t index) {
        return Underside(part, area, index + 1).is_held(piece.inside, if_any_holds(clamps, part.blank()));
    });
    return freeing == through.end() ? through.back() : *freeing;
}

}  // namespace stanok::sim
