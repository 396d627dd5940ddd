// Cuts the rays of a tile: by a screw section where there is one, and else exactly, ray by ray.
#include <bit>
#include <map>
#include <mutex>
#include <numeric>

#include "sim/rotary/rays.hpp"
#include "sim/rotary/screw_section.hpp"
#include "sim/stock/stock.hpp"

namespace stanok::sim::rotary {
namespace {

constexpr std::size_t rays_in_tile = flat_index(0, tile_rays, tile_rays);
constexpr double tolerance_mm = 0.0003;
constexpr double core_mm = 0.02;  // this near the axis, a ray is as the axis is
constexpr std::size_t most_screw_sections = 4000;

static_assert(tile_rays == ScrewSection::row_length);
constexpr auto column_bits = [] {
    std::array<std::uint32_t, tile_rays> bits{};
    for (unsigned column = 0; column < bits.size(); ++column) {
        bits[column] = 1U << column;
    }
    return bits;
}();

/// The rays of one tile while they are being cut.
class Canvas {
public:
    void load(const RayTile& tile, const RayGrid& grid, glm::ivec2 corner) {
        grid_ = grid;
        corner_ = corner;
        for (int row = 0; row < tile_rays; ++row) {
            rows_[static_cast<std::size_t>(row)] = {
                flat_index(0, row, tile_rays), grid.x(corner.x, corner.y + row), grid.angle(corner.y + row)};
        }
        columns_ = std::min(tile_rays, grid.columns - corner.x);
        for (std::size_t ray = 0; ray < rays_in_tile; ++ray) {
            Wood& wood = wood_[ray];
            wood.clear();
            std::size_t at = tile.starts[ray];
            if ((tile.starts[ray + 1] - at) % 2 == 1) {
                wood.push_back({0, tile.crossings[at].radius_mm, uncut, tile.crossings[at].cut});
                ++at;
            }
            for (; at < tile.starts[ray + 1]; at += 2) {
                const Crossing from = tile.crossings[at];
                wood.push_back(
                    {from.radius_mm, tile.crossings[at + 1].radius_mm, from.cut, tile.crossings[at + 1].cut});
            }
            note_top(ray);
        }
    }

    RayTile store() const {
        RayTile tile;
        tile.starts.reserve(rays_in_tile + 1);
        tile.crossings.reserve(rays_in_tile + rays_in_tile / 16);
        for (const Wood& wood : wood_) {
            tile.starts.push_back(static_cast<std::uint32_t>(tile.crossings.size()));
            for (const WoodSpan& span : wood) {
                if (span.from > 0) {
                    tile.crossings.push_back({static_cast<float>(span.from), span.from_cut});
                }
                tile.crossings.push_back({static_cast<float>(span.to), span.to_cut});
            }
        }
        tile.starts.push_back(static_cast<std::uint32_t>(tile.crossings.size()));
        return tile;
    }

    void paint(const Bar& bar, std::uint32_t index, const ScrewSection* section) {
        const Cut& cut = bar[index];
        if (cut.least_radius_mm < core_mm / 20) {
            cut_core(bar, index);
        }
        cut_ = index;
        if (section != nullptr) {
            paint_screw(cut, *section);
            return;
        }
        for (const Row& row : rows_) {
            cut.for_each_visit(
                {{row.x, row.angle, 0}, {row.x + grid_.step_mm * (columns_ - 1), row.angle, 0}},
                [&](Span times, double) { solve(cut, row, times, {0, columns_}); });
        }
    }

private:
    struct Row {
        std::size_t first_ray = 0;
        double x = 0;
        double angle = 0;
    };

    void note_top(std::size_t ray) {
        tops_[ray] = wood_[ray].empty() ? 0 : static_cast<float>(wood_[ray].back().to);
    }

    /// One answer for each column, so that every tile round the axis gets the same.
    void cut_core(const Bar& bar, std::uint32_t index) {
        for (int column = 0; column < columns_; ++column) {
            Nearest least;
            bar.lower({&index, 1}, {grid_.x(corner_.x + column), 0, 0}, 0, least);
            for (int row = 0; row < tile_rays && least.mm <= 0; ++row) {
                remove(wood_[flat_index(column, row, tile_rays)], {0, core_mm}, index);
                note_top(flat_index(column, row, tile_rays));
            }
        }
    }

    /// The columns, from the first up to but not including the second, that lie within `along`.
    glm::ivec2 columns_in(const Row& row, Span along, glm::ivec2 limits) const {
        const Vec2 columns(std::ceil((along.from - row.x) / grid_.step_mm),
                           std::floor((along.to - row.x) / grid_.step_mm) + 1);
        return glm::clamp(columns, Vec2(limits.x), Vec2(limits.y));
    }

    void solve(const Cut& cut, const Row& row, Span times, glm::ivec2 limits) {
        const Vec3 direction = radial(row.angle);
        const double radius = cut.tip.radius_mm;
        for_each_passage(cut, times, [&](const Passage& passage) {
            // Most rays are spared the exact work, by the least height that the cutter can have over them.
            const Vec3 seen = seen_at(direction, passage.upright);
            const Vec3 slack = glm::abs(passage.half_move);
            const double turned = std::abs(passage.half_turn);
            const double lowest = passage.middle.y - slack.y;
            const double least = std::max(cut.least_radius_mm, core_mm);
            const double aside =
                std::max(0.0, std::max(0.0, std::abs(seen.z) - turned) * std::max(lowest, least) -
                                  std::abs(passage.middle.z) - slack.z);
            const double upward = std::clamp(seen.y + turned * (std::abs(seen.z) + turned), 0.0, 1.0);
            const Span along{passage.middle.x - slack.x - radius, passage.middle.x + slack.x + radius};
            const glm::ivec2 columns = columns_in(row, along, limits);
            for (int column = columns.x; column < columns.y; ++column) {
                const std::size_t ray = row.first_ray + static_cast<std::size_t>(column);
                const double x = row.x + grid_.step_mm * column;
                const double ahead = std::max(0.0, std::abs(x - passage.middle.x) - slack.x);
                const double off = std::sqrt(ahead * ahead + aside * aside);
                if (off <= radius && tops_[ray] * upward > lowest + cut.tip.rise_at(off) + tolerance_mm) {
                    passage.subtract({{x, 0, 0}, direction}, {std::max(lowest, least), infinity},
                                     tolerance_mm, wood_[ray], cut_);
                    note_top(ray);
                }
            }
        });
    }

    /// The columns that the cutter would not meet before its start or after its end, if it went on.
    glm::ivec2 clear_of_ends(const Cut& cut, const Row& row, double upright) const {
        glm::ivec2 middle(0, columns_);
        const auto keep_clear = [&](double x, double way) {
            const double edge = x + std::copysign(cut.tip.radius_mm, way);
            const Span clear = way > 0 ? Span{edge, infinity} : Span{-infinity, edge};
            middle = way == 0 ? glm::ivec2(0) : columns_in(row, clear, middle);
        };
        const Span angles{upright - cut.reach.to, upright - cut.reach.from};
        const bool rises = cut.angle.length() > 0;
        if (rises ? angles.from < cut.angle.from : angles.to > cut.angle.from) {
            keep_clear(cut.from.x, cut.to.x - cut.from.x);
        }
        if (rises ? angles.to > cut.angle.to : angles.from < cut.angle.to) {
            keep_clear(cut.to.x, cut.from.x - cut.to.x);
        }
        return middle;
    }

    void paint_screw(const Cut& cut, const ScrewSection& section) {
        const double lead = ScrewSection::lead_of(cut);
        const double first_x = grid_.first_x + grid_.step_mm * corner_.x;
        const Span times = cut.times_at({first_x, first_x + grid_.step_mm * columns_});
        const auto [least, most] = std::minmax({cut.angle.from + cut.angle.length() * times.from,
                                                cut.angle.from + cut.angle.length() * times.to});
        const auto last = static_cast<long>(std::floor((most + cut.reach.to - rows_.front().angle) / turn));
        for (auto turns = static_cast<long>(std::ceil((least + cut.reach.from - rows_.back().angle) / turn));
             turns <= last; ++turns) {
            for (const Row& row : rows_) {
                const double upright = row.angle + turn * static_cast<double>(turns);
                const auto gaps = section.row(row.x - cut.from.x - lead * (upright - cut.angle.from));
                if (const std::uint32_t columns = gaps ? columns_cut(*gaps, row) : 0; columns != 0) {
                    take_gaps(cut, *gaps, row, columns, upright);
                }
            }
        }
    }

    /// A bit for each column that the gaps may reach into. With no branch, it takes vector instructions.
    std::uint32_t columns_cut(const ScrewSection::Row& gaps, const Row& row) const {
        std::uint32_t columns = 0;
        for (std::size_t column = 0; column < column_bits.size(); ++column) {
            columns |= column_bits[column] &
                       (0U - static_cast<unsigned>(gaps.froms[column] < tops_[row.first_ray + column]));
        }
        return columns & (~0U >> static_cast<unsigned>(tile_rays - columns_));
    }

    /// `upright` is the angle of A at which this row stands upright.
    void take_gaps(const Cut& cut, const ScrewSection::Row& gaps, const Row& row, std::uint32_t columns,
                   double upright) {
        const glm::ivec2 middle = clear_of_ends(cut, row, upright);
        glm::ivec2 unsure(columns_, 0);
        for (; columns != 0; columns &= columns - 1) {
            const int column = std::countr_zero(columns);
            const auto gap = static_cast<std::size_t>(column);
            const std::size_t ray = row.first_ray + gap;
            if (gaps.froms[gap] < 0 || column < middle.x || column >= middle.y) {
                unsure = {std::min(unsure.x, column), column + 1};
            } else {
                remove(wood_[ray], {std::max<double>(gaps.froms[gap], core_mm), gaps.tos[gap]}, cut_);
                note_top(ray);
            }
        }
        if (unsure.x < unsure.y) {
            const auto [enter, leave] =
                std::minmax({(upright - cut.reach.to - cut.angle.from) / cut.angle.length(),
                             (upright - cut.reach.from - cut.angle.from) / cut.angle.length()});
            if (enter <= 1 && leave >= 0) {
                solve(cut, row, {std::max(enter, 0.0), std::min(leave, 1.0)}, unsure);
            }
        }
    }

    RayGrid grid_;
    glm::ivec2 corner_{0};
    int columns_ = 0;
    std::array<Row, tile_rays> rows_;
    std::uint32_t cut_ = uncut;  ///< The one being painted.
    std::array<Wood, rays_in_tile> wood_;
    std::array<float, rays_in_tile> tops_{};
};

}  // namespace

/// Passes with the same cutter, height and lead share a section.
struct RayPainter::Screws {
    struct Entry {
        std::once_flag made;
        std::optional<ScrewSection> section;
    };

    std::mutex mutex;
    std::map<std::array<double, 6>, Entry> entries;
};

RayPainter::RayPainter(const Bar& bar, const RayGrid& grid)
    : bar_(bar), grid_(grid), screws_(std::make_unique<Screws>()) {}

RayPainter::~RayPainter() = default;

const ScrewSection* RayPainter::section_of(const Cut& cut) const {
    if (!ScrewSection::suits(cut, grid_.step_mm, grid_.step_angle())) {
        return nullptr;
    }
    const double lead = std::round(ScrewSection::lead_of(cut) * 1e4) / 1e4;
    const std::array key{cut.tip.radius_mm, cut.tip.corner_mm, cut.tip.slope, cut.from.y, cut.from.z, lead};
    std::unique_lock lock(screws_->mutex);
    if (screws_->entries.size() >= most_screw_sections && !screws_->entries.contains(key)) {
        return nullptr;
    }
    Screws::Entry& entry = screws_->entries[key];
    lock.unlock();
    std::call_once(entry.made, [&] { entry.section.emplace(cut, lead, bar_.radii().to, grid_.step_mm); });
    return entry.section ? &*entry.section : nullptr;
}

RayTile RayPainter::painted(const RayTile& base, std::size_t tile,
                            std::span<const std::uint32_t> cuts) const {
    thread_local const auto canvas = std::make_unique<Canvas>();
    canvas->load(base, grid_, grid_.corner_of(tile));
    // In a scattered order the surface is soon near its last shape, and most cuts then change nothing.
    auto stride = static_cast<std::size_t>(static_cast<double>(cuts.size()) / std::numbers::phi);
    while (std::gcd(stride, cuts.size()) > 1) {
        ++stride;
    }
    for (std::size_t count = 0; count < cuts.size(); ++count) {
        const std::uint32_t index = cuts[cuts.size() - 1 - count * stride % cuts.size()];
        canvas->paint(bar_, index, section_of(bar_[index]));
    }
    return canvas->store();
}

}  // namespace stanok::sim::rotary
