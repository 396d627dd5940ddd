#include "sim/rotary/rays.hpp"

#include <bit>
#include <map>
#include <mutex>
#include <numeric>

#include "base/error.hpp"
#include "sim/rotary/screw_section.hpp"
#include "sim/stock/parallel.hpp"
#include "sim/stock/stock.hpp"

namespace stanok::sim::rotary {
namespace {

constexpr std::size_t rays_in_tile = flat_index(0, tile_rays, tile_rays);
constexpr double most_rays = 1.5e8;  // under 2 GiB, if every tile is cut
constexpr double volume_rays = 1e5;
constexpr std::size_t most_screw_sections = 4000;
constexpr double tolerance_mm = 0.0003;
constexpr double core_mm = 0.02;  // this near the axis, a ray is as the axis is
constexpr double near_margin_mm = 0.00093;
constexpr double far_margin_mm = 0.00051;

/// Columns less one, and rows.
Vec2 cells_for(const Bar& bar, double step_mm) {
    const Vec2 unit(4, tile_rays);
    const Vec2 size(bar.along().length(), turn * bar.radii().to);
    return glm::max(glm::ceil(size / step_mm / unit - 1e-6), Vec2(1, 2)) * unit;
}

bool fits(const Bar& bar, double step_mm) {
    return step_mm > 0 && (cells_for(bar, step_mm).x + tile_rays) * cells_for(bar, step_mm).y <= most_rays;
}

/// The rays of one tile while they are being cut.
class Canvas {
public:
    void load(const RayTile& tile, const RayGrid& grid, glm::ivec2 corner) {
        grid_ = grid;
        corner_ = corner;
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
        for (int row = 0; row < tile_rays; ++row) {
            const double angle = grid_.angle(corner_.y + row);
            const double x = grid_.x(corner_.x, corner_.y + row);
            const Row rays{flat_index(0, row, tile_rays), x, angle, index};
            cut.for_each_visit({{x, angle, 0}, {x + grid_.step_mm * (columns_ - 1), angle, 0}},
                               [&](Span times, double turns) {
                                   if (section != nullptr) {
                                       look_up(cut, *section, rays, times, angle + turns);
                                   } else {
                                       solve(cut, rays, times, {0, columns_});
                                   }
                               });
        }
    }

private:
    struct Row {
        std::size_t first_ray;
        double x;
        double angle;
        std::uint32_t cut;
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
                                     tolerance_mm, wood_[ray], row.cut);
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

    /// `upright` is the angle of A at which this row stands upright.
    void look_up(const Cut& cut, const ScrewSection& section, const Row& row, Span times, double upright) {
        const double lead = ScrewSection::lead_of(cut);
        const auto [first, gaps] = section.row(row.x - cut.from.x - lead * (upright - cut.angle.from));
        const glm::ivec2 reached(std::max(first, 0), std::min(columns_, first + static_cast<int>(gaps.size())));
        const auto gap_at = [&row_of_gaps = gaps, start = first](int column) {
            return row_of_gaps[static_cast<std::size_t>(column - start)];
        };
        std::uint32_t deeper = 0;  // a bit for each column, since a branch for each would cost more than the test
        for (int column = reached.x; column < reached.y; ++column) {
            const bool cuts = gap_at(column).from < tops_[row.first_ray + static_cast<std::size_t>(column)];
            deeper |= static_cast<std::uint32_t>(cuts) << static_cast<unsigned>(column);
        }
        if (deeper == 0) {
            return;
        }
        const glm::ivec2 middle = clear_of_ends(cut, row, upright);
        glm::ivec2 unsure(columns_, 0);
        for (; deeper != 0; deeper &= deeper - 1) {
            const int column = std::countr_zero(deeper);
            const std::size_t ray = row.first_ray + static_cast<std::size_t>(column);
            const ScrewSection::Gap gap = gap_at(column);
            if (gap.from < 0 || column < middle.x || column >= middle.y) {
                unsure = {std::min(unsure.x, column), column + 1};
            } else {
                remove(wood_[ray], {std::max<double>(gap.from, core_mm), gap.to}, row.cut);
                note_top(ray);
            }
        }
        if (unsure.x < unsure.y) {
            solve(cut, row, times, unsure);
        }
    }

    RayGrid grid_;
    glm::ivec2 corner_{0};
    int columns_ = 0;
    std::array<Wood, rays_in_tile> wood_;
    std::array<float, rays_in_tile> tops_{};
};

/// Half the sum of the squared radii that are wood: times a step and an angle, it is a volume.
double moment_of(std::span<const Crossing> ray) {
    double sum = 0;
    for (const Crossing& crossing : ray) {
        sum = double{crossing.radius_mm} * crossing.radius_mm / 2 - sum;
    }
    return sum;
}

}  // namespace

double RayGrid::x(int column, int row) const {
    return first_x + step_mm * (column + (staggered ? glm::fract(row * std::numbers::phi + 0.5) : 0));
}

std::size_t RayGrid::tile_at(int tile_column, int tile_row) const {
    return flat_index(tile_row, tile_column, tile_rows());
}

glm::ivec2 RayGrid::corner_of(std::size_t tile) const {
    return glm::ivec2(static_cast<int>(tile) / tile_rows(), static_cast<int>(tile) % tile_rows()) * tile_rays;
}

Sector RayGrid::sector_of(std::size_t tile) const {
    const glm::ivec2 corner = corner_of(tile);
    return {{first_x + step_mm * corner.x, angle(corner.y), 0},
            {first_x + step_mm * (corner.x + tile_rays), angle(corner.y + tile_rays - 1), infinity}};
}

RayGrid grid_for(const Bar& bar, double step_mm) {
    if (!fits(bar, step_mm)) {
        int microns = 1;
        while (!fits(bar, microns / 1000.0)) {
            microns += 1 + microns / 1000;
        }
        throw UsageError(
            "grid-too-fine",
            msg("A grid with a step of {0:g} mm does not fit in memory. The finest step that fits "
                "this stock is {1} mm.",
                step_mm, microns / 1000.0));
    }
    const Vec2 cells = cells_for(bar, step_mm);
    return {.first_x = bar.along().from + near_margin_mm,
            .step_mm = (bar.along().length() - near_margin_mm - far_margin_mm) / cells.x,
            .columns = static_cast<int>(cells.x) + 1,
            .rows = static_cast<int>(cells.y)};
}

std::span<const Crossing> RayTile::ray(int column, int row) const {
    const std::size_t index = flat_index(column, row, tile_rays);
    return std::span(crossings).subspan(starts[index], starts[index + 1] - starts[index]);
}

RayTile uncut_tile(const Bar& bar) {
    RayTile tile{{0}, {}};
    for (std::size_t ray = 0; ray < rays_in_tile; ++ray) {
        if (bar.radii().from > 0) {
            tile.crossings.push_back({static_cast<float>(bar.radii().from)});
        }
        tile.crossings.push_back({static_cast<float>(bar.radii().to)});
        tile.starts.push_back(static_cast<std::uint32_t>(tile.crossings.size()));
    }
    return tile;
}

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

double removed_mm3(const Bar& bar) {
    RayGrid grid = grid_for(bar, std::sqrt(bar.along().length() * turn * bar.radii().to / volume_rays));
    grid.staggered = true;
    const RayTile whole = uncut_tile(bar);
    const RayPainter painter(bar, grid);
    std::vector<double> sums(grid.tiles());
    for_each_in_parallel(sums.size(), [&](std::size_t index) {
        const RayTile tile = painter.painted(whole, index, bar.near(grid.sector_of(index)));
        for (int column = 0; column < std::min(tile_rays, grid.columns - 1 - grid.corner_of(index).x);
             ++column) {
            for (int row = 0; row < tile_rays; ++row) {
                sums[index] += moment_of(whole.ray(0, 0)) - moment_of(tile.ray(column, row));
            }
        }
    });
    return std::accumulate(sums.begin(), sums.end(), 0.0) * bar.along().length() / (grid.columns - 1) *
           grid.step_angle();
}

}  // namespace stanok::sim::rotary
